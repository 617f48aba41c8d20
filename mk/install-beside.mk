# The part of `make install` for programs that also link NAG's or GALAHAD's library: the packages centralpath-beside and
# centralpath-native. Their library is the installed one with its symbols renamed, which needs the tools of Linux.

beside_dir = $(header_dir)/beside
# Each line has a vendor's name and ours.
renames = $(beside_dir)/renames.txt
# C programs often declare NAG's Fortran routines themselves, so these are renamed with or without our headers.
RENAMING_FLAGS := $(foreach name,$(FORTRAN_NAMES),-D$(name)=centralpath_$(name))
# The headers that programs include, with the vendors' names.
NAG_HEADERS := $(patsubst include/%,%,$(wildcard include/nag*.h include/nag/*.h))
GALAHAD_HEADERS := $(patsubst %,galahad%.h,_c _cfunctions _lpb _precision) galahad.h
# No module here has a vendor's name, so one Fortran file can use both libraries.
BESIDE_MODULES := $(patsubst %,$(MODULES)/centralpath_%.mod,nag_library units $(GALAHAD_VARIANTS:%=lpb_%))
BESIDE_MODULES64 := $(patsubst %,$(MODULES64)/centralpath_%.mod,nag_library units)

# Installs the renamed copies of the libraries with the suffix $1.
define install_renamed
$(OBJCOPY) --redefine-syms="$(renames)" "$(lib_dir)/libcentralpath$1.a" "$(lib_dir)/libcentralpath$1-beside.a"
$(if $(HAS_FORTRAN),$(OBJCOPY) --redefine-syms="$(renames)" "$(lib_dir)/libcentralpath$1_fortran.a" \
    "$(lib_dir)/libcentralpath$1-beside_fortran.a")
$(CC) -shared -Wl,-soname,libcentralpath$1-beside.so.$(MAJOR),-z,defs,-z,relro,-z,now \
    -Wl,--whole-archive "$(lib_dir)/libcentralpath$1-beside.a" -Wl,--no-whole-archive $(SYSTEM_LIBRARIES) \
    -o "$(lib_dir)/libcentralpath$1-beside.so.$(VERSION)"
chmod a+rX "$(lib_dir)"/libcentralpath$1-beside*.a "$(lib_dir)/libcentralpath$1-beside.so.$(VERSION)"
$(call link_names,$1-beside)
endef

# Writes each of the headers $2 from template $1.
forward_headers = for name in $2; do \
    sed "s|@NAME@|$$name|; s|@UP@|$$(echo $$name | sed 's|[^/]*|..|g')|" packaging/$1 > "$(beside_dir)/$$name" || exit 1; done

define install_beside_Linux
install -d "$(beside_dir)/nag" "$(header_dir)/native"
install -m 644 include/centralpath.h $(if $(HAS_FORTRAN),$(MODULES)/centralpath.mod) "$(header_dir)/native"
$(if $(HAS_FORTRAN),install -m 644 $(BESIDE_MODULES) $(MODULES)/centralpath_nag_library.f90 "$(beside_dir)")
for name in $(VENDORS_NAMES); do echo $$name centralpath_$$name; done > "$(renames)"
sed 's/^/#pragma redefine_extname /' "$(renames)" | cat packaging/centralpath_renames.h.in - > "$(beside_dir)/centralpath_renames.h"
$(call forward_headers,beside_nag.h.in,$(NAG_HEADERS))
$(call forward_headers,beside_galahad.h.in,$(GALAHAD_HEADERS))
chmod -R a+rX "$(beside_dir)"
$(call install_renamed,)
$(call describe,-beside,centralpath/beside centralpath/native,$(RENAMING_FLAGS))
$(call describe,-native,centralpath/native,,-beside)
endef

define install_beside64_Linux
install -d "$(beside_dir)/ilp64"
$(if $(HAS_FORTRAN),install -m 644 $(BESIDE_MODULES64) "$(beside_dir)/ilp64")
$(call install_renamed,64)
$(call describe,64-beside,centralpath/beside/ilp64 centralpath/beside centralpath/native,-DCENTRALPATH_ILP64 $(RENAMING_FLAGS))
endef
