"""Timings of the Python package. `make bench-python` runs all, and a name from `TIMINGS` runs one."""

import importlib
import itertools
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import centralpath
import numpy as np


def seconds_per_call(call: Callable[[], object]) -> float:
    return min(timeit.repeat(call, number=20, repeat=25, timer=time.process_time)) / 20


def small_calls() -> None:
    """Ten dense LPs of ten bounded variables, with five inequalities and two equations."""
    from scipy import optimize

    ours, theirs = [], []
    for seed in range(10):
        random = np.random.default_rng(seed)
        inside, A_ub, A_eq = random.random(10), random.normal(size=(5, 10)), random.normal(size=(2, 10))
        lp = (random.normal(size=10), A_ub, A_ub @ inside + random.random(5), A_eq, A_eq @ inside, (0, 2))
        found, expected = centralpath.linprog(*lp), optimize.linprog(*lp)
        assert found.fun is not None and abs(found.fun - expected.fun) < 1e-8
        ours.append(seconds_per_call(partial(centralpath.linprog, *lp)))
        theirs.append(seconds_per_call(partial(optimize.linprog, *lp)))
    times = f"{1e6 * np.mean(ours):.0f} us, SciPy {1e6 * np.mean(theirs):.0f} us"
    print(f"linprog, ten variables: {times} of CPU time, ratio {sum(ours) / sum(theirs):.2f}")


def flux_variability() -> None:
    """Every reaction of iJO1366, at 100% of the best growth, in one process."""
    import cobra
    from centralpath import optlang

    def timed(solver: Any) -> tuple[float, Any]:
        model = cobra.io.read_sbml_model(Path(cobra.__file__).parent / "data" / "iJO1366.xml.gz")
        model.solver = solver
        start = time.process_time()
        ranges = cobra.flux_analysis.flux_variability_analysis(model, processes=1)
        return time.process_time() - start, ranges.to_numpy()

    (ours, found), (theirs, expected) = timed(optlang), timed("glpk")
    times = f"{ours:.1f} s, GLPK {theirs:.1f} s of CPU time, {theirs / ours:.1f} times as fast"
    print(f"flux variability of iJO1366: {times}, largest difference {abs(found - expected).max():.1e}")


def flux_scenarios() -> None:
    """The same in one call of `solve_scenarios`, by the wall clock, beside COBRApy with GLPK in one process."""
    import cobra

    network = cobra.io.read_sbml_model(Path(cobra.__file__).parent / "data" / "iJO1366.xml.gz")
    network.solver = "glpk"
    start = time.perf_counter()
    expected = cobra.flux_analysis.flux_variability_analysis(network, processes=1).to_numpy()
    theirs = time.perf_counter() - start
    growth = [reaction.objective_coefficient for reaction in network.reactions]
    lower, upper = np.transpose([reaction.bounds for reaction in network.reactions])
    matrix = cobra.util.create_stoichiometric_matrix(network, "lil")
    for share, threads in itertools.product((1, 1 - 1e-12), (1, None)):
        model = centralpath.Model(growth, matrix, 0, 0, lower, upper, sense="maximize")
        start = time.perf_counter()
        model.add_rows([growth], lower=share * model.solve().objective)
        each = np.eye(model.columns)
        solutions = model.solve_scenarios(costs=np.vstack([-each, each]), threads=threads)
        ours = time.perf_counter() - start
        found = np.reshape([solution.objective for solution in solutions], (2, -1)).T * [-1, 1]
        times = f"{ours:.2f} s, GLPK {theirs:.1f} s, {theirs / ours:.1f} times as fast"
        print(
            f"scenarios of iJO1366, growth {share}, threads {threads}: {times}, largest difference {abs(found - expected).max():.1e}"
        )


def pyomo_loop() -> None:
    """A transport LP of 30 by 60 is solved, and then 50 times more with other demands."""
    import pyomo.environ as pyo

    importlib.import_module("centralpath.pyomo")

    def timed(name: str) -> tuple[float, float]:
        random, model, plants, towns = np.random.default_rng(0), pyo.ConcreteModel(), range(30), range(60)
        model.x, model.demand = pyo.Var(plants, towns, bounds=(0, None)), pyo.Param(towns, default=1, mutable=True)
        model.supply = pyo.Constraint(plants, rule=lambda m, i: sum(m.x[i, j] for j in towns) <= 3)
        model.need = pyo.Constraint(towns, rule=lambda m, j: sum(m.x[i, j] for i in plants) >= m.demand[j])
        model.cost = pyo.Objective(expr=sum(float(random.random()) * x for x in model.x.values()))
        solver, times = pyo.SolverFactory(name), []
        for _ in range(51):
            model.demand.store_values(dict(enumerate(random.uniform(0.9, 1.1, len(towns)).tolist())))
            times.append(timeit.timeit(partial(solver.solve, model), number=1, timer=time.process_time))
        return times[0], sum(times[1:]) / 50

    for name in ("centralpath", "highs", "appsi_highs"):
        first, later = np.min([timed(name) for _ in range(3)], axis=0)
        print(f"Pyomo with {name}: {1e3 * first:.1f} ms of CPU time at first, then {1e3 * later:.1f} ms a solve")


def reading() -> None:
    """Random LPs of five entries a column, at two sizes, in each format that HiGHS reads too."""
    import highspy
    from scipy import sparse

    def by_highs(path: Path) -> None:
        highs = highspy.Highs()
        highs.silent()
        assert highs.readModel(str(path)) == highspy.HighsStatus.kOk

    for columns in (20_000, 200_000):
        random, rows = np.random.default_rng(0), columns // 2
        places = random.integers(rows, size=5 * columns), np.arange(5 * columns) // 5
        matrix = sparse.coo_array((random.uniform(1, 9, 5 * columns).round(4), places), shape=(rows, columns))
        model = centralpath.Model(random.random(columns).round(4), matrix, row_lower=1, column_upper=9)
        with tempfile.TemporaryDirectory() as folder:
            for path in (Path(folder, "model.mps"), Path(folder, "model.lp")):
                model.write(path)
                ours, theirs = (
                    min(timeit.repeat(partial(read, path), number=1, repeat=3, timer=time.process_time))
                    for read in (centralpath.Model.read, by_highs)
                )
                times = f"{ours:.3f} s, HiGHS {theirs:.3f} s of CPU time, {theirs / ours:.1f} times as fast"
                print(f"reading {path.stat().st_size / 1e6:.1f} MB of {path.suffix}: {times}")


if __name__ == "__main__":
    TIMINGS = {
        "linprog": small_calls,
        "fva": flux_variability,
        "scenarios": flux_scenarios,
        "pyomo": pyomo_loop,
        "files": reading,
    }
    for name in sys.argv[1:] or TIMINGS:
        TIMINGS[name]()
