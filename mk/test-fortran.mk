# The tests in Fortran, and LPB's in C, which are built once for each variant as the Fortran ones are.
#
# make test-fortran          programs written as NAG's users write theirs; each one's output is compared with its .r file
# make test-handle-fortran   the handle suite with no module, and units
# make test-native-fortran   our own module
# make test-galahad          LPB

F_WARNINGS := -Wall -Wextra -Werror -ffpe-trap=invalid,zero,overflow

.PHONY: test-fortran test-handle-fortran test-units64 test-native-fortran test-galahad

test-interfaces: test-fortran test-handle-fortran test-units64 test-native-fortran test-galahad

NAG_PROGRAMS := e04mtf_example e04mkf_example e04mff_example e04mfa_example e04mbf_example e04nqf_example \
    nag_library_tour e04mff_externals

# Each program is built three ways: as usual, with 64-bit integers, and with a runtime that only the bridge can reach.
nag_source = $(wildcard fortran_examples/$*.f90 fortran_examples/$*.f)
nag_compile = mkdir -p $(@D) && $(FC) $(F_WARNINGS) -std=f2008 $(FFLAGS) -J$(@D) $(nag_source) -o $@
NAG_SOURCES := $(wildcard $(NAG_PROGRAMS:%=fortran_examples/%.f*))

$(BUILD)/nag/%: $(NAG_SOURCES) $(MODULES)/nag_library.mod | library
	$(nag_compile) -I$(MODULES) $(LINK)

$(BUILD)/nag64/%: $(NAG_SOURCES) $(MODULES64)/nag_library.mod | library64
	$(nag_compile) -fdefault-integer-8 -I$(MODULES64) $(LINK64)

$(BUILD)/nag_bridge/%: $(NAG_SOURCES) $(MODULES)/nag_library.mod $(MODULES)/centralpath_units.o | library
	$(nag_compile) -I$(MODULES) $(MODULES)/centralpath_units.o $(LINK) \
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

$(BUILD)/handle/%: fortran_examples/%.f90 | library
	@mkdir -p $(@D)
	$(FC) $(F_WARNINGS) -std=f2018 $(FFLAGS) $< -o $@ $(LINK)

# Units must keep step with the program's own whether its streams are files or pipes.
UNITS := $(CURDIR)/fortran_examples/units
test-handle-fortran: $(BUILD)/handle/iso_c_binding $(BUILD)/handle/units
	$(RUNNER) $(BUILD)/handle/iso_c_binding
	cd $(BUILD)/handle && $(RUNNER) ./units < $(UNITS).d > units.out && diff $(UNITS).r units.out
	cd $(BUILD)/handle && cat $(UNITS).d | $(RUNNER) ./units | diff $(UNITS).r -

test-units64: library64
	@mkdir -p $(BUILD)/handle64
	cd $(BUILD)/handle64 && $(FC) $(F_WARNINGS) -std=f2018 $(FFLAGS) -fdefault-integer-8 $(UNITS).f90 -o units $(LINK64)
	cd $(BUILD)/handle64 && ./units < $(UNITS).d | diff $(UNITS).r -

$(BUILD)/native/%: fortran_examples/%.f90 $(MODULES)/centralpath.o | library
	@mkdir -p $(@D)
	$(FC) $(F_WARNINGS) -std=f2018 $(FFLAGS) -J$(@D) -I$(MODULES) $^ -o $@ $(LINK)

test-native-fortran: $(BUILD)/native/centralpath_model
	$(RUNNER) $<

galahad_macros = $(if $(findstring single,$1),-DREAL_32) $(if $(findstring 64,$1),-DINTEGER_64)

GALAHAD_PROGRAMS := $(addprefix $(BUILD)/galahad/,lpb_example lpb_two_variants \
    $(GALAHAD_VARIANTS:%=c_%) $(GALAHAD_VARIANTS:%=fortran_%))

test-galahad: $(GALAHAD_PROGRAMS)
	cd $(BUILD)/galahad && for program in $(^F); do $(RUNNER) ./$$program || exit 1; done

$(BUILD)/galahad/c_%: c_tests/lpb_example.c $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) $(call galahad_macros,$*) -Iinclude $< -o $@ $(LINK) -lm

define link_galahad_program
@mkdir -p $(@D)
$(FC) $(F_WARNINGS) -std=f2008 $(FFLAGS) $(call galahad_macros,$*) -Ifortran -I$(MODULES) $^ -o $@ $(LINK)
endef

$(BUILD)/galahad/fortran_%: fortran_examples/lpb_interface.F90 $(GALAHAD_OBJECTS) | library
	$(link_galahad_program)

$(BUILD)/galahad/lpb_%: fortran_examples/lpb_%.F90 $(GALAHAD_OBJECTS) | library
	$(link_galahad_program)
