# The handle suite from Fortran with no module, and the library with 64-bit integers.

.PHONY: library64 test-handle-fortran test-c64 test-units64 test-nag-header soak-handle

test: test-handle-fortran test-c64 test-units64 test-nag-header
soak: soak-handle

HANDLE_FFLAGS := -std=f2018 -Wall -Wextra -Werror -ffpe-trap=invalid,zero,overflow

$(BUILD)/handle/%: fortran_examples/%.f90 | library
	@mkdir -p $(@D)
	$(FC) $(HANDLE_FFLAGS) $(FFLAGS) $< -o $@ $(LINK)

# Units must keep step with the program's own whether its streams are files or pipes.
UNITS := $(CURDIR)/fortran_examples/units
test-handle-fortran: $(BUILD)/handle/iso_c_binding $(BUILD)/handle/units
	$(RUNNER) $(BUILD)/handle/iso_c_binding
	cd $(BUILD)/handle && $(RUNNER) ./units < $(UNITS).d > units.out && diff $(UNITS).r units.out
	cd $(BUILD)/handle && cat $(UNITS).d | $(RUNNER) ./units | diff $(UNITS).r -

# Old C and C++ include it too.
test-nag-header:
	$(CC) -std=c89 -Wall -Wextra -Werror -fsyntax-only include/nag.h
	$(CXX) -x c++ -Wall -Wextra -Werror -fsyntax-only include/nag.h

soak-handle: $(BUILD)/c/handle_host
	cd $(<D) && ./handle_host 100000
	PROPTEST_CASES=3000000 $(CARGO) test --locked --package centralpath --lib any_file_is_refused_whole

ILP64_RELEASE := $(TARGET)/ilp64/release
LIBRARY64 := $(ILP64_RELEASE)/$(LIBRARY_$(SYSTEM))
LINK64 := -L$(ILP64_RELEASE) -Wl,-rpath,$(ILP64_RELEASE) -lcentralpath

# It has a target directory of its own, which starts as a copy so that the dependencies are not compiled twice.
library64: | library
	test -d $(ILP64_RELEASE) || { mkdir -p $(ILP64_RELEASE) && cd $(RELEASE) && cp -a .fingerprint build deps $(ILP64_RELEASE); }
	$(CARGO) build --release --locked --package centralpath --lib --features ilp64 --target-dir $(TARGET)/ilp64

test-c64: $(patsubst c_tests/%.c,test-c64-%,$(wildcard c_tests/e04mtf_*.c c_tests/e04mkf.c c_tests/handle_*.c))

test-c64-%: $(BUILD)/c64/%
	cd $(<D) && $(RUNNER) ./$* > /dev/null

$(BUILD)/c64/%: c_tests/%.c $(C_HEADERS) | library64
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -DCENTRALPATH_ILP64 -Iinclude $< -o $@ $(LINK64) $(C_LIBRARIES)

test-units64: library64
	@mkdir -p $(BUILD)/handle64
	cd $(BUILD)/handle64 && $(FC) $(HANDLE_FFLAGS) $(FFLAGS) -fdefault-integer-8 $(UNITS).f90 -o units $(LINK64)
	cd $(BUILD)/handle64 && ./units < $(UNITS).d | diff $(UNITS).r -
