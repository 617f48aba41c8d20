"""Where the things under test are. `make test-tools` builds them and runs these tests."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
RELEASE = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release"
# Public test LPs. They are no part of the project, and the tests that use them are skipped without them.
LP_DATA = Path(os.environ.get("LP_DATA", ROOT.parent / "shared" / "lp"))
needs_lp_data = pytest.mark.skipif(not (LP_DATA / "expected.tsv").exists(), reason="LP_DATA holds no test LPs")


def run(*command, **options):
    """Runs a command that must succeed, and returns what it printed."""
    done = subprocess.run(command, check=False, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert done.returncode == 0, f"{' '.join(map(str, command))}\n{done.stdout}"
    return done.stdout


def make(*arguments):
    return run("make", "--silent", "-C", ROOT, *arguments)


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """A prefix that everything has been installed in."""
    path = tmp_path_factory.mktemp("prefix")
    make("install64", "install-galahad-names", f"PREFIX={path}")
    return path


@pytest.fixture(scope="session")
def installed(prefix):
    """The environment of a user of that prefix."""
    return os.environ | {
        "PATH": f"{prefix}/bin:{os.environ['PATH']}",
        "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig",
        "CMAKE_PREFIX_PATH": str(prefix),
    }
