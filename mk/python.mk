# make wheel          the Python package with the command, as a manylinux wheel in target/wheels
# make test-tools     the Python package, the command, the installation and the documentation's snippets
# make test-layers    CVXPY, PuLP, Pyomo, linopy with PyPSA, and optlang with COBRApy, which it installs; AMPL's call
# make bench-python   linprog against SciPy's, a flux variability analysis against GLPK's, and reading against HiGHS's
# make lint-python    ruff and mypy
# make test-sources   build from `make dist`, git, the Python source distribution and the packaged crate; slow

VENV := $(TARGET)/venv
WHEELS := $(TARGET)/wheels
# The oldest glibc that the wheel runs on.
GLIBC ?= 2.28
EXTRAS_cobra := cvxpy,optlang,pulp,pyomo
EXTRAS_pypsa := linopy
PIP_INSTALL := bin/python -m pip install --quiet --disable-pip-version-check
APT_PACKAGES += python3-venv cmake pkg-config git glpk-utils coinor-clp libamplsolver-dev
# The tests call `make install`, which must not inherit this run's options.
PYTEST := env -u MAKEFLAGS -u MFLAGS $(VENV)/bin/python -m pytest -q

.PHONY: wheel install-test-wheel test-tools test-layers bench-python lint-python test-sources

test-interfaces: test-tools

$(VENV)/ready: python/requirements-test.txt
	$(PYTHON) -m venv $(VENV)
	$(VENV)/$(PIP_INSTALL) -r $<
	touch $@

wheel: $(VENV)/ready | library
	$(RM) -r $(WHEELS)
	CENTRALPATH_GLIBC=$(GLIBC) $(VENV)/bin/python -m hatchling build --target wheel --directory $(WHEELS)

install-test-wheel: wheel
	$(VENV)/$(PIP_INSTALL) --force-reinstall --no-deps $(WHEELS)/*.whl

test-tools: all library64 install-test-wheel
	$(PYTEST) python/tests tests --ignore tests/test_sources.py

# COBRApy and PyPSA want different versions of pandas, so each has an environment.
$(TARGET)/venv-%/ready: python/layer_tests/requirements-%.txt
	$(PYTHON) -m venv $(@D)
	$(@D)/$(PIP_INSTALL) --no-compile -r $<
	touch $@

# The second install tries the extras.
install-layers-%: $(TARGET)/venv-%/ready wheel
	$(<D)/$(PIP_INSTALL) --force-reinstall --no-deps $(WHEELS)/*.whl
	$(<D)/$(PIP_INSTALL) "$$(echo $(WHEELS)/*.whl)[$(EXTRAS_$*)]"

# The oldest PuLP that pyproject.toml allows.
$(TARGET)/oldest-pulp: | $(TARGET)/venv-cobra/ready
	$(TARGET)/venv-cobra/$(PIP_INSTALL) --no-compile --no-deps --target $@ pulp==3.3.0

test-layers: install-layers-cobra install-layers-pypsa $(TARGET)/oldest-pulp
	PYTHONPATH=$(TARGET)/oldest-pulp $(TARGET)/venv-cobra/bin/python -m pytest -q python/layer_tests/test_pulp.py
	$(TARGET)/venv-cobra/bin/python -m pytest -q python/layer_tests --ignore python/layer_tests/test_linopy.py -k 'not linopy'
	$(TARGET)/venv-pypsa/bin/python -m pytest -q python/layer_tests/test_linopy.py python/layer_tests/test_guide.py -k linopy

bench-python: install-layers-cobra
	$(TARGET)/venv-cobra/bin/python benches/python_calls.py

test-sources: all $(VENV)/ready
	$(PYTEST) tests/test_sources.py

lint-python: $(VENV)/ready
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/ruff check
	$(VENV)/bin/mypy
