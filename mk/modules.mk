# The Fortran modules, and the code behind them, in target/release/modules.
#
# make native-module     centralpath.mod
# make nag-modules       nag_library.mod, its twin centralpath_nag_library.mod, and the bridge for other runtimes' units
# make galahad-modules   galahad_*.mod, and centralpath_lpb_*.mod behind them

# The vendors' routines that we export. The library for use beside theirs has centralpath_ before each name.
VENDORS_NAMES := $(shell grep -v ^centralpath_ tests/exports.txt)
FORTRAN_NAMES := $(filter %_,$(VENDORS_NAMES))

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
nag-modules: $(MODULES)/nag_library.mod $(MODULES)/centralpath_nag_library.mod $(MODULES)/centralpath_units.mod
galahad-modules: $(GALAHAD_OBJECTS)

# Compiles with the flags $1. The compiler leaves an unchanged .mod file alone, so it is touched.
compile_module = mkdir -p $(@D) && $(FC) $(FFLAGS) $1 -Wall -fPIC -Ifortran/generated -J$(@D) -c $< -o $(basename $@).o && \
    touch $(basename $@).mod

$(MODULES)/%.mod $(MODULES)/%.o: fortran/%.f90
	$(call compile_module)

$(MODULES64)/%.mod $(MODULES64)/%.o: fortran/%.f90 | library64
	$(call compile_module,-fdefault-integer-8)

# The same interfaces under the same names, for the renamed routines.
$(MODULES)/centralpath_nag_library.f90: fortran/nag_library.f90 tests/exports.txt
	@mkdir -p $(@D)
	names=$$(echo $(FORTRAN_NAMES:_=) | tr ' ' '|') && sed -E \
	    -e 's/centralpath_nag_interfaces/centralpath_renamed/; s/module nag_library/module centralpath_nag_library/' \
	    -e "/^ *use /s/([:,]) ($$names)/\1 \2 => \2/g" -e "s/(=>|::|subroutine|function) ($$names)/\1 centralpath_\2/g" $< > $@

$(MODULES)/centralpath_nag_library.mod: $(MODULES)/centralpath_nag_library.f90
	$(call compile_module)

$(MODULES64)/centralpath_nag_library.mod: $(MODULES)/centralpath_nag_library.f90 | library64
	$(call compile_module,-fdefault-integer-8)

# These only copy and call, and optimising them would take longer than it could ever save.
$(MODULES)/galahad_%.o: fortran/galahad_%.f90
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -O0 -Wall -fPIC -frecursive -Ifortran/generated -J$(@D) -c $< -o $@

$(MODULES)/centralpath.o: fortran/generated/centralpath_interfaces.inc
$(MODULES)/galahad_common.o: fortran/galahad_symbols_module.inc
$(GALAHAD_LPB_OBJECTS): $(MODULES)/galahad_common.o $(wildcard fortran/*.inc fortran/generated/*.inc)
