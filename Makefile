# make          the libraries and the command, in target/release
# make run      solve NAG's example from C
# make deps     install what the tests need (Debian, Ubuntu)
# make test     the Rust, C, Fortran and Python tests
# make soak     the slow tests, and the C and Fortran ones under Valgrind
# make header   regenerate centralpath.h and nag_routines.h in include/, the C reference and the Fortran interfaces
# make galahad-bindings   regenerate GALAHAD's structs in include/ and fortran/generated/
#
# Each file in mk/ does one job. It may extend `all`, `test-interfaces`, `soak` and APT_PACKAGES.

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
ILP64_RELEASE := $(TARGET)/ilp64/release
LIBRARY64 := $(ILP64_RELEASE)/$(LIBRARY_$(SYSTEM))
LINK64 := -L$(ILP64_RELEASE) -Wl,-rpath,$(ILP64_RELEASE) -lcentralpath
C_LIBRARIES := -lm -ldl -pthread
APT_PACKAGES := build-essential gfortran python3 valgrind

C_HEADERS := $(wildcard include/*.h c_tests/*.h)

.PHONY: all library library64 run deps test test-rust test-interfaces soak header galahad-bindings clean
.SECONDARY:

all: library

library:
	$(CARGO) build --release --locked

# It has a target directory of its own, which starts as a copy so that the dependencies are not compiled twice.
library64: | library
	test -d $(ILP64_RELEASE) || { mkdir -p $(ILP64_RELEASE) && cd $(RELEASE) && cp -a .fingerprint build deps $(ILP64_RELEASE); }
	$(CARGO) build --release --locked --package centralpath --lib --features ilp64 --target-dir $(TARGET)/ilp64

run: test-c-e04mtf_example

# The Rust tests have a build of their own, so the two halves run side by side. Their output is held back until the end.
test: all
	@mkdir -p $(BUILD)
	@$(MAKE) test-rust examples > $(BUILD)/rust.log 2>&1 & \
	    $(MAKE) test-interfaces; status=$$?; wait $$! || status=$$?; cat $(BUILD)/rust.log; exit $$status

test-rust:
	$(CARGO) test --locked --lib
	$(CARGO) test --locked --doc

header:
	CENTRALPATH_WRITE_HEADER=1 $(CARGO) test --locked --package centralpath --lib header_is_current
	$(PYTHON) tools/from_header.py

galahad-bindings:
	CENTRALPATH_WRITE_BINDINGS=1 $(CARGO) test --locked --package centralpath --lib galahad::records::bindings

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

# A file may use the variables of those before it.
include $(patsubst %,mk/%.mk,modules test-c test-fortran python released soak fuzz exact bench install-beside install cross mpi)
