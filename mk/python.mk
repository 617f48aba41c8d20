# make wheel          the Python package, in target/wheels
# make test-tools     the Python package, the command, the installation and the documentation's snippets
# make lint-python    ruff and mypy
# make test-sources   build from `make dist`, `pip install git+file://` and `cargo install --git`; slow

VENV := $(TARGET)/venv
WHEELS := $(TARGET)/wheels
APT_PACKAGES += python3-venv cmake pkg-config git
# The tests call `make install`, which must not inherit this run's options.
PYTEST := env -u MAKEFLAGS -u MFLAGS $(VENV)/bin/python -m pytest -q

.PHONY: wheel install-test-wheel test-tools lint-python test-sources

test: test-tools

$(VENV)/ready: python/requirements-test.txt
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

wheel: $(VENV)/ready | library
	$(RM) -r $(WHEELS)
	$(VENV)/bin/python -m hatchling build --target wheel --directory $(WHEELS)

install-test-wheel: wheel
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(WHEELS)/*.whl

test-tools: all library64 install-test-wheel
	$(PYTEST) python/tests tests --ignore tests/test_sources.py

test-sources: all $(VENV)/ready
	$(PYTEST) tests/test_sources.py

lint-python: $(VENV)/ready
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/ruff check
	$(VENV)/bin/mypy
