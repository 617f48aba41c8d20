# The Fortran modules, and the code behind them, in target/release/modules.
#
# make native-module     centralpath.mod
# make nag-modules       nag_library.mod, and the bridge for other runtimes' units
# make galahad-modules   galahad_*.mod

MODULES := $(RELEASE)/modules
MODULES64 := $(ILP64_RELEASE)/modules
GALAHAD_VARIANTS := double double_64 single single_64
GALAHAD_LPB_OBJECTS := $(GALAHAD_VARIANTS:%=$(MODULES)/galahad_lpb_%.o)
GALAHAD_OBJECTS := $(MODULES)/galahad_common.o $(GALAHAD_LPB_OBJECTS)

INSTALL_MODULES := $(patsubst %,$(MODULES)/%.mod,centralpath nag_library centralpath_units centralpath_kinds \
    centralpath_lpb_support galahad_kinds galahad_kinds_64 galahad_symbols galahad_symbols_64 \
    $(foreach package,kinds smt qpt lpb,$(GALAHAD_VARIANTS:%=galahad_$(package)_%)))
INSTALL_FORTRAN_OBJECTS := $(MODULES)/centralpath.o $(MODULES)/centralpath_units.o $(GALAHAD_OBJECTS)
# The kinds of our own module are C's, so it serves both sizes of NAG's integer.
INSTALL_MODULES64 := $(MODULES64)/nag_library.mod $(MODULES64)/centralpath_units.mod
INSTALL_FORTRAN_OBJECTS64 := $(MODULES)/centralpath.o $(MODULES64)/centralpath_units.o

.PHONY: native-module nag-modules galahad-modules

ifneq ($(shell command -v $(FC)),)
all: native-module nag-modules galahad-modules
endif

native-module: $(MODULES)/centralpath.o
nag-modules: $(MODULES)/nag_library.mod $(MODULES)/centralpath_units.mod
galahad-modules: $(GALAHAD_OBJECTS)

# The compiler leaves an unchanged .mod file alone, so it is touched.
$(MODULES)/%.mod $(MODULES)/%.o: fortran/%.f90
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -Wall -fPIC -Ifortran/generated -J$(@D) -c $< -o $(@D)/$*.o && touch $(@D)/$*.mod

$(MODULES64)/%.mod $(MODULES64)/%.o: fortran/%.f90 | library64
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -Wall -fPIC -fdefault-integer-8 -J$(@D) -c $< -o $(@D)/$*.o && touch $(@D)/$*.mod

# These only copy and call, and optimising them would take longer than it could ever save.
$(MODULES)/galahad_%.o: fortran/galahad_%.f90
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -O0 -Wall -fPIC -frecursive -Ifortran/generated -J$(@D) -c $< -o $@

$(MODULES)/centralpath.o: fortran/generated/centralpath_interfaces.inc
$(MODULES)/galahad_common.o: fortran/galahad_symbols_module.inc
$(GALAHAD_LPB_OBJECTS): $(MODULES)/galahad_common.o $(wildcard fortran/*.inc fortran/generated/*.inc)
