"""Each way to build from the sources of the last commit, outside the checkout. Each compiles the library again."""

import json
import os
import shutil
import sys

import pytest
from conftest import RELEASE, ROOT, make, run

PLAN = ROOT / "examples" / "plan.mps"


@pytest.fixture
def environment(tmp_path):
    """Saves most of the time: Cargo gets a copy of the compiled dependencies, and does not optimize our crates."""
    (tmp_path / ".cargo").mkdir()
    settings = [f"profile.release.package.{name}.opt-level = 0\n" for name in ("centralpath", "centralpath-solver")]
    (tmp_path / ".cargo" / "config.toml").write_text("".join(settings))
    (tmp_path / "target" / "release").mkdir(parents=True)
    run("cp", "-a", ".fingerprint", "build", "deps", tmp_path / "target" / "release", cwd=RELEASE)
    run("sh", "-c", "rm -r .fingerprint/centralpath-*", cwd=tmp_path / "target" / "release")
    yield os.environ | {"CARGO_TARGET_DIR": str(tmp_path / "target"), "TMPDIR": str(tmp_path)}
    run("rm", "-r", tmp_path / "target")


@pytest.fixture
def repository(tmp_path):
    run("git", "clone", "--quiet", ROOT, tmp_path / "clone")
    return (tmp_path / "clone").as_uri()


def assert_solves(command):
    assert json.loads(run(command, "--json", "--quiet", PLAN))["objective"] == pytest.approx(2170)


def test_the_archive_builds_and_installs(environment, tmp_path):
    make("dist")
    version = run(RELEASE / "centralpath", "--version").split()[1]
    run("tar", "xf", RELEASE.parent / f"centralpath-{version}.tar.gz", cwd=tmp_path)
    run("make", "install", f"PREFIX={tmp_path}/prefix", cwd=tmp_path / f"centralpath-{version}", env=environment)
    assert_solves(tmp_path / "prefix" / "bin" / "centralpath")


def test_cargo_installs_the_command_from_git(environment, repository, tmp_path):
    places = ["--git", repository, "--root", tmp_path, "--config", ".cargo/config.toml"]
    run("cargo", "install", "--locked", *places, cwd=tmp_path, env=environment)
    assert_solves(tmp_path / "bin" / "centralpath")


def test_a_new_rust_project_depends_on_the_solver_by_its_url(environment, repository, tmp_path):
    project = tmp_path / "plan"
    run("cargo", "new", "--vcs", "none", project)
    with open(project / "Cargo.toml", "a") as manifest:
        manifest.write(f'centralpath-solver = {{ git = "{repository}" }}\n')
        # With our profile and our versions, the compiled dependencies fit.
        manifest.write(f"[profile.release]{(ROOT / 'Cargo.toml').read_text().split('[profile.release]')[1]}")
    shutil.copy(ROOT / "Cargo.lock", project)
    shutil.copy(ROOT / "examples" / "tutorial.rs", project / "src" / "main.rs")
    run("cargo", "build", "--release", cwd=project, env=environment)
    assert run(tmp_path / "target" / "release" / "plan") == (ROOT / "examples" / "tutorial.out").read_text()


def test_the_solver_crate_can_be_packaged(environment, repository, tmp_path):
    """Cargo builds the package again, from its own files alone."""
    run("cargo", "package", "--locked", "--package", "centralpath-solver", cwd=tmp_path / "clone", env=environment)
    (crate,) = (tmp_path / "target" / "package").glob("*.crate")
    assert "/LICENSE\n" in run("tar", "tf", crate)


@pytest.mark.parametrize("form", ["git", "sdist"])
def test_pip_installs_the_package(form, environment, repository, tmp_path):
    source = f"git+{repository}"
    if form == "sdist":
        run(sys.executable, "-m", "hatchling", "build", "-t", "sdist", "-d", tmp_path, cwd=tmp_path / "clone")
        (source,) = tmp_path.glob("*.tar.gz")
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    run(tmp_path / "venv" / "bin" / "pip", "install", source, cwd=tmp_path, env=environment)
    assert_solves(tmp_path / "venv" / "bin" / "centralpath")
    program = "import centralpath; print(centralpath.linprog([-1], [[2]], [6]).fun)"
    assert float(run(tmp_path / "venv" / "bin" / "python", "-c", program, cwd=tmp_path)) == pytest.approx(-3)
