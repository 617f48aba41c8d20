# The long trials. `make soak` runs them all, and the fuzzers.
#
# make soak-valgrind        the C and Fortran tests under Valgrind
# make soak-verdicts        many more seeds of the property tests; so too soak-simplex, soak-dense and soak-handle
# make soak-memory          running out of memory at many more places
# make soak-features        the examples of the solver crate's optional features
# make soak-openmp          the test of OpenMP hosts, on LLVM's runtime
# make soak-flang           the Fortran tests of LPB, built by flang as the manual says
# make soak-galahad-wheel   GALAHAD's own Python package on this library, and its own library beside this one

SOAKS := $(addprefix soak-,valgrind verdicts simplex dense handle memory features openmp flang galahad-wheel)

.PHONY: $(SOAKS)

soak: $(SOAKS)

soak-valgrind:
	$(MAKE) test-interfaces examples RUNNER='valgrind --quiet --leak-check=full --errors-for-leak-kinds=definite --error-exitcode=99'

soak-verdicts:
	CENTRALPATH_TRIALS=10000 $(CARGO) test --locked --package centralpath-solver --lib driver::tests::verdicts -- --nocapture

soak-simplex:
	CENTRALPATH_TRIALS=3000 $(CARGO) test --locked --package centralpath-solver --lib api::tests -- --nocapture

soak-dense:
	CENTRALPATH_TRIALS=100000 $(CARGO) test --locked --package centralpath-solver --lib active_set -- --nocapture

soak-handle: $(BUILD)/c/handle_host
	cd $(<D) && ./handle_host 100000
	PROPTEST_CASES=3000000 $(CARGO) test --locked --package centralpath --lib any_file_is_refused_whole

soak-features:
	$(CARGO) test --locked --package centralpath-solver --doc --features serde,sprs,faer

soak-memory: $(BUILD)/c/guest_memory
	$< thorough

# LLVM's runtime has GCC's entry points too.
soak-openmp: | library
	@mkdir -p $(BUILD)/llvm
	cd $(BUILD)/llvm && $(CC) $(C_WARNINGS) $(CFLAGS) -fopenmp -I$(CURDIR)/include -c $(CURDIR)/c_tests/guest_openmp.c
	cd $(BUILD)/llvm && $(CC) guest_openmp.o $(LINK) -l:libomp.so.5 -lm -ldl -pthread && ./a.out && OMP_PLACES=cores ./a.out

FLANG ?= flang-new-19
FLANG_PACKAGE ?= flang-19

# The test reads its log back from a unit that it opened, which the library can only reach through the modules.
soak-flang: | library
	command -v $(FLANG) || $(MAKE) --no-print-directory deps APT_PACKAGES=$(FLANG_PACKAGE)
	$(RM) -r $(BUILD)/flang && mkdir -p $(BUILD)/flang
	cd $(BUILD)/flang && $(FLANG) $(addprefix -I$(CURDIR)/,fortran fortran/generated) $(addprefix $(CURDIR)/, \
	    fortran/galahad_common.f90 fortran/galahad_lpb_double.f90 fortran_examples/lpb_interface.F90) $(LINK)
	cd $(BUILD)/flang && ./a.out && test ! -e fort.21

GALAHAD_VENV := $(TARGET)/galahad-venv

$(GALAHAD_VENV)/ready:
	$(PYTHON) -m venv $(GALAHAD_VENV)
	$(GALAHAD_VENV)/bin/python -m pip install --quiet --disable-pip-version-check --only-binary :all: galahad-optrove==5.5.3
	touch $@

soak-galahad-wheel: $(GALAHAD_VENV)/ready $(VENV)/ready | library
	OMP_CANCELLATION=TRUE OMP_PROC_BIND=TRUE LD_PRELOAD=$(LIBRARY) $(GALAHAD_VENV)/bin/python c_tests/lpb_under_wheel.py
	GALAHAD_LIBRARY=$$(find $(GALAHAD_VENV) -name libgalahad_double.so) $(PYTEST) tests/test_beside.py
