# The build with MUMPS over MPI. None of it is part of `make`, `make deps` or `make test`.
#
# make deps-mpi   install Open MPI and MUMPS (Debian, Ubuntu)
# make mpi        the libraries and the command, in target/mpi/release
# make test-mpi   solve with two ranks on this machine

MPI_RELEASE := $(TARGET)/mpi/release
MPI_PACKAGES := build-essential pkg-config python3 time libmumps-dev libopenmpi-dev openmpi-bin libopenblas-serial-dev
MPICC ?= mpicc
MPI_TESTS := $(patsubst c_tests/mpi/%.c,test-mpi-c-%,$(wildcard c_tests/mpi/*.c))
# A rank that is left waiting fails the test, after this many seconds.
TWO_RANKS := $(CURDIR)/c_tests/mpi/local_mpirun --timeout 120 -n 2

.PHONY: deps-mpi mpi test-mpi test-mpi-command

deps-mpi:
	$(MAKE) --no-print-directory deps APT_PACKAGES='$(MPI_PACKAGES)'

# It has a target directory of its own, which starts as a copy so that the dependencies are not compiled twice.
mpi: | library
	test -d $(MPI_RELEASE) || { mkdir -p $(MPI_RELEASE) && cd $(RELEASE) && cp -a .fingerprint build deps $(MPI_RELEASE); }
	$(CARGO) build --release --locked --package centralpath --features mpi --target-dir $(TARGET)/mpi

test-mpi: $(MPI_TESTS) test-mpi-command

test-mpi-c-%: $(BUILD)/mpi/%
	cd $(<D) && $(TWO_RANKS) ./$*

$(BUILD)/mpi/%: c_tests/mpi/%.c $(C_HEADERS) $(wildcard c_tests/mpi/*.h) | mpi
	@mkdir -p $(@D)
	$(MPICC) $(C_WARNINGS) $(CFLAGS) -Iinclude -Ic_tests $< -o $@ -L$(MPI_RELEASE) -Wl,-rpath,$(MPI_RELEASE) -lcentralpath -lm

test-mpi-command: mpi
	$(PYTHON) c_tests/mpi/command.py $(RELEASE)/centralpath $(MPI_RELEASE)/centralpath $(TWO_RANKS)
