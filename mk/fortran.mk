# The nag_library module, and the Fortran programs that are written as NAG's users write theirs.
#
# make nag-modules    target/release/modules/nag_library.mod, and the bridge for other runtimes' units
# make test-fortran   compare each program's output with its .r file

NAG_MODULES := $(RELEASE)/modules
NAG_MODULES64 := $(TARGET)/ilp64/release/modules
NAG_FFLAGS := -std=f2008 -Wall -Wextra -Werror -ffpe-trap=invalid,zero,overflow
NAG_PROGRAMS := e04mtf_example e04mkf_example e04mff_example e04mfa_example e04mbf_example e04nqf_example \
    nag_library_tour e04mff_externals

INSTALL_MODULES += $(NAG_MODULES)/nag_library.mod $(NAG_MODULES)/centralpath_units.mod
INSTALL_FORTRAN_OBJECTS += $(NAG_MODULES)/centralpath_units.o
INSTALL_MODULES64 += $(NAG_MODULES64)/nag_library.mod $(NAG_MODULES64)/centralpath_units.mod
INSTALL_FORTRAN_OBJECTS64 += $(NAG_MODULES64)/centralpath_units.o

.PHONY: nag-modules test-fortran

ifneq ($(shell command -v $(FC)),)
all: nag-modules
endif
test: test-fortran

nag-modules: $(NAG_MODULES)/nag_library.mod $(NAG_MODULES)/centralpath_units.mod

# The compiler leaves an unchanged .mod file alone, so it is touched.
$(NAG_MODULES)/%.mod $(NAG_MODULES)/%.o: fortran/%.f90
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -Wall -fPIC -J$(@D) -c $< -o $(@D)/$*.o && touch $(@D)/$*.mod

$(NAG_MODULES64)/%.mod $(NAG_MODULES64)/%.o: fortran/%.f90 | library64
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -Wall -fPIC -fdefault-integer-8 -J$(@D) -c $< -o $(@D)/$*.o && touch $(@D)/$*.mod

# Each program is built three ways: as usual, with 64-bit integers, and with a runtime that only the bridge can reach.
nag_source = $(wildcard fortran_examples/$*.f90 fortran_examples/$*.f)
nag_compile = mkdir -p $(@D) && $(FC) $(NAG_FFLAGS) $(FFLAGS) -J$(@D) $(nag_source) -o $@
NAG_SOURCES := $(wildcard $(NAG_PROGRAMS:%=fortran_examples/%.f*))

$(BUILD)/nag/%: $(NAG_SOURCES) $(NAG_MODULES)/nag_library.mod | library
	$(nag_compile) -I$(NAG_MODULES) $(LINK)

$(BUILD)/nag64/%: $(NAG_SOURCES) $(NAG_MODULES64)/nag_library.mod | library64
	$(nag_compile) -fdefault-integer-8 -I$(NAG_MODULES64) $(LINK64)

$(BUILD)/nag_bridge/%: $(NAG_SOURCES) $(NAG_MODULES)/nag_library.mod $(NAG_MODULES)/centralpath_units.o | library
	$(nag_compile) -I$(NAG_MODULES) $(NAG_MODULES)/centralpath_units.o $(LINK) \
	    -static-libgfortran -Wl,-init,centralpath_use_fortran_units

# A .r file is expected output, not Ratfor.
%.f: %.r

# What is compared. The path to the optimum is this library's own, and a slack near 1e-17 is rounding noise.
NAG_FILTER_e04mtf_example := -e '/Result:/!d'
NAG_FILTER_e04mff_example := -e '/^ +[0-9]+ +[0-9]\.[0-9]E/d; /Exit from/d; /^ [VL] /s/ +(\.|-?[0-9.]+E-1[6-9])$$//'
NAG_FILTER_e04mbf_example := -e '/^ [VL] /s/ +(0\.00000|-?[0-9.]+E-1[6-9])$$//'

test-fortran: test-fortran-nag test-fortran-nag64 test-fortran-nag_bridge

test-fortran-%: $(addprefix $(BUILD)/%/,$(NAG_PROGRAMS))
	cd $(BUILD)/$* $(foreach program,$(NAG_PROGRAMS), \
	    && $(RUNNER) ./$(program) < $(CURDIR)/fortran_examples/dense_lp.d > $(program).out \
	    && sed -E -e 's/ +$$//' $(NAG_FILTER_$(program)) $(program).out | diff $(CURDIR)/fortran_examples/$(program).r -)
