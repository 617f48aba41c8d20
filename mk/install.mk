# make install                 the libraries, headers, Fortran modules, command, and pkg-config and CMake files
# make install64               the same, and the library with 64-bit integers
# make install-galahad-names   the same, and links under the names of GALAHAD's libraries
# make uninstall               remove all of these
# make dist                    a source archive of the last commit

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
OBJCOPY ?= objcopy
NM ?= nm

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# The number in the SONAME, which build.rs sets.
MAJOR := $(firstword $(subst ., ,$(VERSION)))
# What the static library needs from the system.
# In a wholly static program, libgfortran calls the first through a weak reference, which alone would leave it null.
SYSTEM_LIBRARIES_Linux := -Wl,-u,pthread_mutex_destroy -lm -ldl -lpthread
SYSTEM_LIBRARIES_Windows := -lntdll -luserenv -lws2_32 -ldbghelp
SYSTEM_LIBRARIES := $(SYSTEM_LIBRARIES_$(SYSTEM))
COMMAND := centralpath$(if $(filter Windows,$(SYSTEM)),.exe)
# The file in LIBDIR that a program links with, for the library with suffix $1.
linked_Linux = libcentralpath$1.so.$(MAJOR)
linked_Darwin = libcentralpath$1.$(MAJOR).dylib
linked_Windows = libcentralpath$1.dll.a
GALAHAD_NAMES := $(addprefix libgalahad_,double.so double_64.so single.so single_64.so)

HAS_FORTRAN := $(shell command -v $(FC))
# Under sudo there is often no Cargo, and what `make` has built is installed as it is.
HAS_CARGO := $(shell command -v $(CARGO))

lib_dir = $(DESTDIR)$(LIBDIR)
# A directory of our own, since the headers have the names of NAG's and GALAHAD's.
header_dir = $(DESTDIR)$(INCLUDEDIR)/centralpath
cmake_dir = $(lib_dir)/cmake/centralpath
comma := ,
# Programs then run from any prefix with no further setting. The system's own prefix needs none.
RPATH ?= $(if $(filter /usr /usr/,$(PREFIX))$(filter Windows,$(SYSTEM)),,-Wl$(comma)-rpath$(comma)$${libdir})

.PHONY: install install64 install-galahad-names uninstall dist check-prefix

# Copies template $1 to $2, for the package centralpath$3, with the compiler flags $4 and the library libcentralpath$5.
define configure
sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@VERSION@|$(VERSION)|' \
    -e 's|@MAJOR@|$(MAJOR)|; s|@SYSTEM_LIBRARIES@|$(SYSTEM_LIBRARIES)|; s|@RPATH@|$(RPATH)|; s|@CFLAGS@|$(strip $4)|' \
    -e 's|@BINDIR@|$(BINDIR)|; s|@LINKED@|$(call linked_$(SYSTEM),$${suffix})|; s|@RENAMES@|$(RENAMING_FLAGS)|' \
    -e 's|@FORTRAN@|$(if $(HAS_FORTRAN),-lcentralpath@SUFFIX@_fortran)|; s|@PACKAGE@|$3|; s|@SUFFIX@|$5|g' packaging/$1 > "$2"
chmod 644 "$2"
endef

# Describes the package centralpath$1 to pkg-config. It has the folders $2 of our headers, the further flags $3, and
# the library with the suffix $4, by default its own.
describe = $(call configure,centralpath.pc.in,$(lib_dir)/pkgconfig/centralpath$1.pc,$1,$3 $(2:%=-I$${includedir}/%),$(or $4,$1))

# Gives the shared library with the suffix $1 its two shorter names.
define link_names
ln -sf libcentralpath$1.so.$(VERSION) "$(lib_dir)/libcentralpath$1.so.$(MAJOR)"
ln -sf libcentralpath$1.so.$(MAJOR) "$(lib_dir)/libcentralpath$1.so"
endef

# Installs the shared library $1 and its static twin under the suffix $2.
#
# The static library becomes one object in which only the shared library's symbols are global. Its METIS and its Rust
# runtime then cannot clash with a program's own, and the code that nothing calls is dropped.
define install_library_Linux
install -m 755 $1 "$(lib_dir)/libcentralpath$2.so.$(VERSION)"
$(call link_names,$2)
scratch=$$(mktemp -d) && trap 'rm -r "$$scratch"' EXIT && cd "$$scratch" && \
    $(NM) -D --defined-only --format=just-symbols $1 > exports && \
    $(LD) -r --gc-sections --force-group-allocation $$(sed 's/^/-u /' exports) $(1:.so=.a) -o centralpath.o && \
    $(OBJCOPY) --strip-unneeded --keep-global-symbols=exports -R .llvmbc -R .llvmcmd centralpath.o && \
    $(AR) rcsD library.a centralpath.o && install -m 644 library.a "$(lib_dir)/libcentralpath$2.a"
endef

# Elsewhere the linker has no such options, and the static library is installed as it is.
define install_library_Darwin
install -m 755 $1 "$(lib_dir)/$(call linked_Darwin,$2)"
ln -sf $(call linked_Darwin,$2) "$(lib_dir)/libcentralpath$2.dylib"
install -m 644 $(dir $1)libcentralpath.a "$(lib_dir)/libcentralpath$2.a"
endef

define install_library_Windows
$(if $2,$(error both DLLs are called centralpath.dll: take the one with 64-bit integers from $(dir $1)))
install -m 755 $1 "$(DESTDIR)$(BINDIR)"
install -m 644 $(addprefix $(dir $1),libcentralpath.dll.a libcentralpath.a) "$(lib_dir)"
endef

# Installs the modules $1 in directory $2, and the code $3 behind them under the suffix $4.
define install_fortran
install -d "$2"
install -m 644 $1 "$2"
$(RM) "$(lib_dir)/libcentralpath$4_fortran.a"
$(AR) rcs$(if $(filter Darwin,$(SYSTEM)),,D) "$(lib_dir)/libcentralpath$4_fortran.a" $3
chmod 644 "$(lib_dir)/libcentralpath$4_fortran.a"
endef

check-prefix:
	@for path in "$(BINDIR)" "$(LIBDIR)" "$(INCLUDEDIR)"; do case "$$path" in \
	    [!/]* | *[\ \|\&\\]*) echo "cannot install in $$path: give an absolute path with no space, |, & or \\" >&2; exit 1;; \
	esac; done

install: check-prefix $(if $(HAS_CARGO),all) $(if $(HAS_FORTRAN),$(INSTALL_FORTRAN_OBJECTS) nag-modules)
	install -d "$(DESTDIR)$(BINDIR)" "$(header_dir)/nag" "$(lib_dir)/pkgconfig" "$(cmake_dir)"
	install -m 755 $(RELEASE)/$(COMMAND) "$(DESTDIR)$(BINDIR)"
	install -m 644 $(wildcard include/*.h fortran/*.* fortran/generated/*) "$(header_dir)"
	install -m 644 include/nag/*.h "$(header_dir)/nag"
	$(call install_library_$(SYSTEM),$(LIBRARY),)
	$(if $(HAS_FORTRAN),$(call install_fortran,$(INSTALL_MODULES),$(header_dir),$(INSTALL_FORTRAN_OBJECTS),))
	$(call describe,,centralpath)
	$(install_beside_$(SYSTEM))
	$(call configure,centralpathConfig.cmake.in,$(cmake_dir)/centralpathConfig.cmake)
	$(call configure,centralpathConfigVersion.cmake.in,$(cmake_dir)/centralpathConfigVersion.cmake)

install64: install $(if $(HAS_CARGO),library64) $(if $(HAS_FORTRAN),$(INSTALL_FORTRAN_OBJECTS64) $(INSTALL_MODULES64) $(BESIDE_MODULES64))
	$(call install_library_$(SYSTEM),$(LIBRARY64),64)
	$(if $(HAS_FORTRAN),$(call install_fortran,$(INSTALL_MODULES64),$(header_dir)/ilp64,$(INSTALL_FORTRAN_OBJECTS64),64))
	$(call describe,64,centralpath/ilp64 centralpath,-DCENTRALPATH_ILP64)
	$(install_beside64_$(SYSTEM))

is_our_link = [ "$$(readlink "$(lib_dir)/$$name")" = libcentralpath.so.$(MAJOR) ]

install-galahad-names: install
	@[ $(SYSTEM) = Linux ] || { echo "the names of GALAHAD's libraries are offered only on Linux" >&2; exit 1; }
	@for name in $(GALAHAD_NAMES); do \
	    [ ! -e "$(lib_dir)/$$name" ] || $(is_our_link) || { echo "$(lib_dir)/$$name is another library's" >&2; exit 1; }; \
	done
	for name in $(GALAHAD_NAMES); do ln -sf libcentralpath.so.$(MAJOR) "$(lib_dir)/$$name"; done

uninstall: check-prefix
	for name in $(GALAHAD_NAMES); do if $(is_our_link); then rm "$(lib_dir)/$$name"; fi; done
	for name in $(addprefix centralpath,-native -beside 64-beside 64) centralpath; do \
	    $(RM) "$(lib_dir)"/lib$$name.* "$(lib_dir)"/lib$${name}_fortran.a "$(lib_dir)"/pkgconfig/$$name.pc; \
	done
	$(RM) -r "$(DESTDIR)$(BINDIR)/$(COMMAND)" "$(DESTDIR)$(BINDIR)/$(LIBRARY_Windows)" "$(header_dir)" "$(cmake_dir)"

dist:
	@mkdir -p $(TARGET)
	git archive --prefix=centralpath-$(VERSION)/ --output=$(TARGET)/centralpath-$(VERSION).tar.gz HEAD
