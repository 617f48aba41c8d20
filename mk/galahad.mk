# GALAHAD's Fortran modules, and the LPB tests that are built once for each variant.
#
# make galahad-modules    target/release/modules/galahad_*.mod, and their code in galahad_*.o
# make galahad-bindings   regenerate the struct declarations in include/ and fortran/generated/

GALAHAD_MODULES := $(RELEASE)/modules
GALAHAD_FFLAGS := -std=f2008 -Wall -Wextra -Werror -ffpe-trap=invalid,zero,overflow
GALAHAD_VARIANTS := double double_64 single single_64
GALAHAD_LPB_OBJECTS := $(GALAHAD_VARIANTS:%=$(GALAHAD_MODULES)/galahad_lpb_%.o)
GALAHAD_OBJECTS := $(GALAHAD_MODULES)/galahad_common.o $(GALAHAD_LPB_OBJECTS)
galahad_macros = $(if $(findstring single,$1),-DREAL_32) $(if $(findstring 64,$1),-DINTEGER_64)

GALAHAD_PROGRAMS := $(addprefix $(BUILD)/galahad/,lpb_example lpb_two_variants \
    $(GALAHAD_VARIANTS:%=c_%) $(GALAHAD_VARIANTS:%=fortran_%))

INSTALL_FORTRAN_OBJECTS += $(GALAHAD_OBJECTS)
INSTALL_MODULES += $(patsubst %,$(GALAHAD_MODULES)/%.mod,galahad_kinds galahad_symbols centralpath_lpb_support \
    $(GALAHAD_VARIANTS:%=galahad_kinds_%) $(GALAHAD_VARIANTS:%=galahad_lpb_%))

.PHONY: galahad-modules galahad-bindings test-galahad

ifneq ($(shell command -v $(FC)),)
all: galahad-modules
endif
test: test-galahad

galahad-modules: $(GALAHAD_OBJECTS)

# The modules only copy and call, and optimising them would take longer than it could ever save.
$(GALAHAD_MODULES)/galahad_%.o: fortran/galahad_%.f90
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -O0 -Wall -fPIC -frecursive -Ifortran/generated -J$(@D) -c $< -o $@

$(GALAHAD_LPB_OBJECTS): $(GALAHAD_MODULES)/galahad_common.o $(wildcard fortran/*.inc fortran/generated/*.inc)

galahad-bindings:
	CENTRALPATH_WRITE_BINDINGS=1 $(CARGO) test --locked --package centralpath --lib galahad::records::bindings

test-galahad: $(GALAHAD_PROGRAMS)
	cd $(BUILD)/galahad && for program in $(^F); do $(RUNNER) ./$$program || exit 1; done

$(BUILD)/galahad/c_%: c_tests/lpb_example.c $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) $(call galahad_macros,$*) -Iinclude $< -o $@ $(LINK) -lm

define link_galahad_program
@mkdir -p $(@D)
$(FC) $(GALAHAD_FFLAGS) $(FFLAGS) $(call galahad_macros,$*) -I$(GALAHAD_MODULES) $^ -o $@ $(LINK)
endef

$(BUILD)/galahad/fortran_%: fortran_examples/lpb_interface.F90 $(GALAHAD_OBJECTS) | library
	$(link_galahad_program)

$(BUILD)/galahad/lpb_%: fortran_examples/lpb_%.F90 $(GALAHAD_OBJECTS) | library
	$(link_galahad_program)
