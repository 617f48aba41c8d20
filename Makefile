# make          the libraries and the command, in target/release
# make run      solve NAG's example from C
# make deps     install what the tests need (Debian, Ubuntu)
# make test     the Rust, C, Fortran and Python tests
# make soak     the slow tests, and the C and Fortran ones under Valgrind
# make header   regenerate include/centralpath.h, and the reference and Fortran interfaces that come from it
#
# A fragment in mk/ may add prerequisites to `all`, `test` and `soak`, and names to APT_PACKAGES.

CARGO ?= cargo
PYTHON ?= python3
ifeq ($(origin FC),default)
FC := gfortran
endif
CFLAGS ?= -O1 -g
FFLAGS ?= -O1 -g
# A command that each C and Fortran test is run under, such as valgrind.
RUNNER ?=

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
# Linux, Darwin or Windows: the system that the library is for.
SYSTEM := $(if $(filter Windows_NT,$(OS)),Windows,$(shell uname -s))
LIBRARY_Linux := libcentralpath.so
LIBRARY_Darwin := libcentralpath.dylib
LIBRARY_Windows := centralpath.dll
LIBRARY := $(RELEASE)/$(LIBRARY_$(SYSTEM))
# Test programs and their scratch files.
BUILD := $(TARGET)/programs
C_WARNINGS := -std=c11 -Wall -Wextra -Wpedantic -Werror
LINK := -L$(RELEASE) -Wl,-rpath,$(RELEASE) -lcentralpath
C_LIBRARIES := -lm -ldl -pthread
APT_PACKAGES := build-essential gfortran python3 valgrind

C_HEADERS := $(wildcard include/*.h c_tests/*.h)
C_TESTS := $(patsubst c_tests/%.c,test-c-%,$(wildcard c_tests/*.c))

.PHONY: all library run deps test test-rust test-c soak soak-valgrind header clean
.SECONDARY:

all: library

library:
	$(CARGO) build --release --locked

run: test-c-e04mtf_example

test: test-rust test-c

test-rust:
	$(CARGO) test --locked --lib
	$(CARGO) test --locked --package centralpath-solver --doc

# Each c_tests/NAME.c is a program that exits with 0. `make test-c-NAME` runs one, in the scratch directory.
test-c: $(C_TESTS)

test-c-%: $(BUILD)/c/%
	cd $(<D) && $(RUNNER) ./$*

$(BUILD)/c/%: c_tests/%.c $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude $< -o $@ $(LINK) $(C_LIBRARIES)

soak: soak-valgrind

soak-valgrind:
	$(MAKE) --old-file=test-rust test RUNNER='valgrind --quiet --leak-check=full --errors-for-leak-kinds=definite --error-exitcode=99'

header:
	CENTRALPATH_WRITE_HEADER=1 $(CARGO) test --locked --package centralpath --lib header_is_current
	$(PYTHON) tools/from_header.py

deps:
	@missing=; for package in $(sort $(APT_PACKAGES)); do \
	    dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || missing="$$missing $$package"; \
	done; \
	if [ -n "$$missing" ]; then \
	    [ "$$(id -u)" = 0 ] && sudo= || sudo=sudo; \
	    $$sudo apt-get update && $$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y $(APT_FLAGS) $$missing; \
	fi

clean:
	$(CARGO) clean

-include mk/*.mk
