# The library's own interface: its Fortran module, and the tutorial's programs.
#
# make native-module   target/release/modules/centralpath.mod, and its code in centralpath.o
# make examples        run examples/tutorial.c and examples/tutorial.rs

NATIVE_MODULE := $(RELEASE)/modules/centralpath

# Its kinds are C's, so the one module serves both sizes of NAG's integer.
INSTALL_MODULES += $(NATIVE_MODULE).mod
INSTALL_FORTRAN_OBJECTS += $(NATIVE_MODULE).o
INSTALL_FORTRAN_OBJECTS64 += $(NATIVE_MODULE).o

.PHONY: native-module examples test-native-fortran

ifneq ($(shell command -v $(FC)),)
all: native-module
endif
test: examples test-native-fortran

native-module: $(NATIVE_MODULE).o

$(NATIVE_MODULE).o: fortran/centralpath.f90 fortran/generated/centralpath_interfaces.inc
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -Wall -fPIC -Ifortran/generated -J$(@D) -c $< -o $@

$(BUILD)/native/%: fortran_examples/%.f90 $(NATIVE_MODULE).o | library
	@mkdir -p $(@D)
	$(FC) $(HANDLE_FFLAGS) $(FFLAGS) -J$(@D) -I$(dir $(NATIVE_MODULE)) $^ -o $@ $(LINK)

test-native-fortran: $(BUILD)/native/centralpath_model
	$(RUNNER) $<

$(BUILD)/native/tutorial: examples/tutorial.c include/centralpath.h | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude $< -o $@ $(LINK)

examples: $(BUILD)/native/tutorial
	$(RUNNER) $< | diff examples/tutorial.out -
	$(CARGO) run --quiet --locked --package centralpath-solver --example tutorial | diff examples/tutorial.out -
