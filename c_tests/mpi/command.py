"""The command with MUMPS against the default build. Arguments: that build's command, the MPI one, and the launcher."""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

PLAIN, WITH_MPI, *LAUNCHER = sys.argv[1:]
MUMPS = ["--linear-solver", "mumps"]


def covering_lp(rows, total):
    """Random covering rows, whose factor is dense enough to be split between ranks, and a cap on the sum of x."""
    generator = random.Random(1)
    lines = ["NAME COVER", "ROWS", " N COST", " L TOTAL", *(f" G R{i}" for i in range(rows)), "COLUMNS"]
    for j in range(2 * rows):
        lines.append(f" X{j} COST {generator.uniform(1, 2)} TOTAL 1")
        lines += [f" X{j} R{i} {generator.uniform(1, 2)}" for i in {j % rows, *generator.sample(range(rows), 4)}]
    return "\n".join([*lines, "RHS", f" B TOTAL {total}", *(f" B R{i} 1" for i in range(rows)), "ENDATA", ""])


def run(*command, model=""):
    return subprocess.run(command, check=False, input=model, capture_output=True, text=True)


def compare(status, model, *flags):
    """The model comes on standard input, which only rank 0 has. Two ranks' reports would not parse as one."""
    plain = run(PLAIN, "-", "--json", "--no-explain", *flags, model=model)
    mumps = run(*LAUNCHER, WITH_MPI, "-", "--json", "--no-explain", *MUMPS, *flags, model=model)
    assert mumps.returncode == plain.returncode, (flags, mumps.stderr)
    ours, theirs = json.loads(mumps.stdout), json.loads(plain.stdout)
    assert ours["status"] == theirs["status"] == status, (flags, ours, theirs)
    if theirs["objective"] is not None:
        assert abs(ours["objective"] - theirs["objective"]) <= 1e-6 * abs(theirs["objective"]), (flags, ours, theirs)


def main():
    feasible = covering_lp(800, 800)
    compare("optimal", feasible)
    compare("optimal", feasible, "--method", "self-dual", "--option", "LPIPM System Formulation = AS")
    compare("infeasible", covering_lp(100, 5))
    compare("iteration_limit", feasible, "--method", "primal-dual", "--iteration-limit", "2")
    compare("error", "not a model")

    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "cover.mps")
        model.write_text(covering_lp(20, 20))
        assert run(WITH_MPI, model, *MUMPS).returncode == 0, "one rank needs no launcher"
        refused = run(PLAIN, model, *MUMPS)
        assert refused.returncode == 2 and "make deps-mpi mpi" in refused.stderr, refused.stderr
    for name in "centralpath", "libcentralpath.so":
        libraries = run("ldd", Path(PLAIN).with_name(name)).stdout
        assert "libc.so" in libraries and "libmpi" not in libraries and "mumps" not in libraries, libraries


main()
