# GALAHAD's Fortran modules, and the LPB tests that are built once for each variant.
#
# make galahad-modules    target/release/modules/galahad_*.mod, and their code in galahad_*.o
# make galahad-bindings   regenerate the struct declarations in include/ and fortran/generated/
# make soak-flang         the Fortran tests, built by flang as the manual says
# make soak-galahad-wheel GALAHAD's own Python package, on this library

GALAHAD_MODULES := $(RELEASE)/modules
GALAHAD_FFLAGS := -std=f2008 -Wall -Wextra -Werror -ffpe-trap=invalid,zero,overflow
GALAHAD_VARIANTS := double double_64 single single_64
GALAHAD_LPB_OBJECTS := $(GALAHAD_VARIANTS:%=$(GALAHAD_MODULES)/galahad_lpb_%.o)
GALAHAD_OBJECTS := $(GALAHAD_MODULES)/galahad_common.o $(GALAHAD_LPB_OBJECTS)
galahad_macros = $(if $(findstring single,$1),-DREAL_32) $(if $(findstring 64,$1),-DINTEGER_64)

GALAHAD_PROGRAMS := $(addprefix $(BUILD)/galahad/,lpb_example lpb_two_variants \
    $(GALAHAD_VARIANTS:%=c_%) $(GALAHAD_VARIANTS:%=fortran_%))

INSTALL_FORTRAN_OBJECTS += $(GALAHAD_OBJECTS)
INSTALL_MODULES += $(patsubst %,$(GALAHAD_MODULES)/%.mod,centralpath_kinds centralpath_lpb_support \
    galahad_kinds galahad_kinds_64 galahad_symbols galahad_symbols_64 \
    $(foreach package,kinds smt qpt lpb,$(GALAHAD_VARIANTS:%=galahad_$(package)_%)))

.PHONY: galahad-modules galahad-bindings test-galahad soak-flang soak-galahad-wheel

ifneq ($(shell command -v $(FC)),)
all: galahad-modules
endif
test: test-galahad
soak: soak-flang soak-galahad-wheel

galahad-modules: $(GALAHAD_OBJECTS)

# The modules only copy and call, and optimising them would take longer than it could ever save.
$(GALAHAD_MODULES)/galahad_%.o: fortran/galahad_%.f90
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -O0 -Wall -fPIC -frecursive -Ifortran/generated -J$(@D) -c $< -o $@

$(GALAHAD_MODULES)/galahad_common.o: fortran/galahad_symbols_module.inc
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
$(FC) $(GALAHAD_FFLAGS) $(FFLAGS) $(call galahad_macros,$*) -Ifortran -I$(GALAHAD_MODULES) $^ -o $@ $(LINK)
endef

$(BUILD)/galahad/fortran_%: fortran_examples/lpb_interface.F90 $(GALAHAD_OBJECTS) | library
	$(link_galahad_program)

$(BUILD)/galahad/lpb_%: fortran_examples/lpb_%.F90 $(GALAHAD_OBJECTS) | library
	$(link_galahad_program)

FLANG ?= flang-new-19
FLANG_PACKAGE ?= flang-19

# The test reads its log back from a unit that it opened, which the library can only reach through the modules.
soak-flang: | library
	command -v $(FLANG) || $(MAKE) --no-print-directory deps APT_PACKAGES=$(FLANG_PACKAGE)
	$(RM) -r $(BUILD)/flang && mkdir -p $(BUILD)/flang
	cd $(BUILD)/flang && $(FLANG) $(addprefix -I$(CURDIR)/,fortran fortran/generated) $(addprefix $(CURDIR)/, \
	    fortran/galahad_common.f90 fortran/galahad_lpb_double.f90 fortran_examples/lpb_interface.F90) $(LINK)
	cd $(BUILD)/flang && ./a.out && test ! -e fort.21

GALAHAD_VENV := $(TARGET)/galahad-venv

$(GALAHAD_VENV)/ready:
	$(PYTHON) -m venv $(GALAHAD_VENV)
	$(GALAHAD_VENV)/bin/python -m pip install --quiet --disable-pip-version-check --only-binary :all: galahad-optrove==5.5.3
	touch $@

soak-galahad-wheel: $(GALAHAD_VENV)/ready | library
	OMP_CANCELLATION=TRUE OMP_PROC_BIND=TRUE LD_PRELOAD=$(LIBRARY) $(GALAHAD_VENV)/bin/python c_tests/lpb_under_wheel.py
