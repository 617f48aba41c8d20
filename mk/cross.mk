# Other platforms, from Debian on x86-64. Each target installs what it needs, and none is part of `make test`.
#
# make test-aarch64   the Rust, C and Fortran tests for Linux on ARM, under QEMU
# make test-windows   the DLL and the command, by MinGW-w64, and the C and Fortran tests under Wine
# make check-macos    clippy for macOS on ARM, with the C code compiled against Apple's headers
# make check-cross    clippy for all three
#
# Rust comes from conda-forge, through micromamba, and stays in target/cross. To use a toolchain of rustup's instead,
# add the component rust-src and the two ARM targets to it, and set CROSS_RUST=$(rustc --print sysroot).

CROSS := $(TARGET)/cross
CROSS_RUST ?= $(CROSS)/rust
CROSS_RUST_VERSION := 1.94.0
AARCH64 := aarch64-unknown-linux-gnu
WINDOWS := x86_64-pc-windows-gnu
MACOS := aarch64-apple-darwin

.PHONY: check-cross check-aarch64 check-windows check-macos deps-aarch64 deps-windows build-aarch64 build-windows \
    test-aarch64 test-aarch64-rust test-aarch64-programs test-windows test-windows-command test-windows-programs \
    test-windows-exports test-windows-ilp64 test-windows-install

cross_cargo = PATH="$(CROSS_RUST)/bin:$$PATH" CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 cargo $1 --locked \
    --target-dir $(or $3,$(CROSS)) --target $2

$(CROSS)/rust/bin/cargo:
	micromamba create --quiet --yes --no-deps --prefix $(CROSS)/rust --channel conda-forge $(addsuffix =$(CROSS_RUST_VERSION), \
	    rust rust-src $(addprefix rust-std-,x86_64-unknown-linux-gnu $(AARCH64) $(MACOS)))

# What these packages recommend includes a graphics stack, and a change to how the kernel starts programs.
cross_deps = $(MAKE) --no-print-directory deps APT_FLAGS=--no-install-recommends APT_PACKAGES='$1'

check-cross: check-aarch64 check-windows check-macos

# The programs of the other files, for target $1, by the compilers whose names start with $2.
cross_programs = $(MAKE) --no-print-directory --old-file=library CC=$2gcc FC=$2gfortran \
    RELEASE=$(CROSS)/$1/debug BUILD=$(CROSS)/$1/programs
CROSS_PROGRAMS := test-fortran-nag test-galahad test-handle-fortran test-native-fortran

QEMU := qemu-aarch64 -L /usr/aarch64-linux-gnu
aarch64_cargo = CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='$(QEMU)' $(call cross_cargo,$1,$(AARCH64))
# QEMU ignores a cap on memory, and LLVM's OpenMP runtime is not installed for it.
AARCH64_C_TESTS := $(filter-out %_memory %_two_runtimes,$(C_TESTS))

deps-aarch64: $(CROSS_RUST)/bin/cargo
	$(call cross_deps,gcc-aarch64-linux-gnu gfortran-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)

check-aarch64: deps-aarch64
	$(call aarch64_cargo,clippy) -- -D warnings

build-aarch64: deps-aarch64
	$(call aarch64_cargo,build)

test-aarch64: test-aarch64-programs test-aarch64-rust

# The first starts its own program again, which QEMU cannot do. The others would take it minutes.
AARCH64_SKIPPED := only_the_hosts_own_panics steps_that_drag every_ordering_and_shape

# With fewer seeds, except where a test needs its usual number.
test-aarch64-rust: deps-aarch64
	CENTRALPATH_TRIALS=10 PROPTEST_CASES=20 $(call aarch64_cargo,test) --lib -- \
	    $(addprefix --skip=,$(AARCH64_SKIPPED) api::tests::ranging)
	$(call aarch64_cargo,test) --lib api::tests::ranging

test-aarch64-programs: build-aarch64
	$(call cross_programs,$(AARCH64),aarch64-linux-gnu-) RUNNER='$(QEMU)' CFLAGS='$(CFLAGS) -DEMULATED' \
	    $(AARCH64_C_TESTS) $(CROSS_PROGRAMS)

MINGW := x86_64-w64-mingw32-
WINDOWS_PRODUCTS := $(CROSS)/$(WINDOWS)/debug
WINDOWS_STARTUP := $(addprefix $(CROSS)/startup/,rsbegin.o rsend.o)
# Its standard library is built from source, which a stable compiler does only under RUSTC_BOOTSTRAP.
windows_cargo = RUSTC_BOOTSTRAP=1 CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS=-L$(CROSS)/startup \
    $(call cross_cargo,$1,$(WINDOWS),$2) -Zbuild-std
UNDER_WINE := $(CURDIR)/c_tests/windows/under_wine $(CROSS)/wine
WINE := $(UNDER_WINE) $(WINDOWS_PRODUCTS)
WINE_SUPPLEMENT := $(WINDOWS_PRODUCTS)/bcryptprimitives.dll
# These are about fork, signals, dlopen and glibc's allocator.
WINDOWS_C_TESTS := $(filter-out test-c-guest_% %_memory %_allocations,$(C_TESTS))

deps-windows: $(CROSS_RUST)/bin/cargo
	$(call cross_deps,gcc-mingw-w64-x86-64-win32 gfortran-mingw-w64-x86-64-win32 wine wine64 pkg-config)

$(CROSS)/startup/%.o: $(CROSS_RUST)/bin/cargo
	@mkdir -p $(@D)
	RUSTC_BOOTSTRAP=1 $(CROSS_RUST)/bin/rustc --target $(WINDOWS) --emit obj -o $@ \
	    $(CROSS_RUST)/lib/rustlib/src/rust/library/rtstartup/$*.rs

# The lint that is allowed misreads how this target's standard library makes thread-local variables.
check-windows: deps-windows
	$(call windows_cargo,clippy) --features ilp64 -- -D warnings -A clippy::missing_const_for_thread_local

build-windows: deps-windows $(WINDOWS_STARTUP)
	$(call windows_cargo,build)

$(WINE_SUPPLEMENT): c_tests/windows/bcryptprimitives.c | build-windows
	$(MINGW)gcc $(C_WARNINGS) -shared $< -o $@

test-windows: test-windows-exports test-windows-command test-windows-programs test-windows-ilp64 test-windows-install

test-windows-exports: build-windows
	$(MINGW)nm $(WINDOWS_PRODUCTS)/libcentralpath.dll.a | sed -n 's/.* I __imp_//p' | LC_ALL=C sort | diff tests/exports.txt -

test-windows-command: $(WINE_SUPPLEMENT)
	sh c_tests/windows/command.sh $(CROSS)/$(WINDOWS)/programs/command $(WINE) $(WINDOWS_PRODUCTS)/centralpath.exe

test-windows-programs: $(WINE_SUPPLEMENT)
	$(call cross_programs,$(WINDOWS),$(MINGW)) RUNNER='$(WINE)' LINK=$(WINDOWS_PRODUCTS)/libcentralpath.dll.a \
	    C_LIBRARIES=-pthread $(WINDOWS_C_TESTS) $(CROSS_PROGRAMS)

# Its target directory starts as a copy, so that the standard library is not compiled twice. Cargo remembers that
# library's sources by their path within the directory, hence the link.
WINDOWS_PRODUCTS64 := $(CROSS)/ilp64/$(WINDOWS)/debug
test-windows-ilp64: $(WINE_SUPPLEMENT)
	test -d $(CROSS)/ilp64 || { mkdir $(CROSS)/ilp64 && cd $(CROSS) && ln -s ../rust ilp64 && \
	    cp -a --parents debug $(addprefix $(WINDOWS)/debug/,.fingerprint build deps $(<F)) ilp64; }
	$(call windows_cargo,build,$(CROSS)/ilp64) --package centralpath --lib --features ilp64
	$(call cross_programs,$(WINDOWS),$(MINGW)) --old-file=library64 RUNNER='$(UNDER_WINE) $(WINDOWS_PRODUCTS64)' \
	    LINK64=$(WINDOWS_PRODUCTS64)/libcentralpath.dll.a MODULES64=$(WINDOWS_PRODUCTS64)/modules C_LIBRARIES=-pthread \
	    test-c64 test-fortran-nag64

# A program against each of the installed libraries.
test-windows-install: prefix := $(CROSS)/$(WINDOWS)/prefix
test-windows-install: $(WINE_SUPPLEMENT)
	$(RM) -r $(prefix)
	$(call cross_programs,$(WINDOWS),$(MINGW)) AR=$(MINGW)ar SYSTEM=Windows HAS_CARGO= PREFIX=$(prefix) install
	export PKG_CONFIG_PATH=$(prefix)/lib/pkgconfig && for kind in --libs --variable=static_libs; do \
	    $(MINGW)gcc examples/tutorial.c $$(pkg-config --cflags centralpath) $$(pkg-config $$kind centralpath) -o $(prefix)/bin/tutorial \
	    && $(WINE) $(prefix)/bin/tutorial | diff examples/tutorial.out - || exit 1; \
	done

ZIG := $(CROSS)/zig/ziglang/zig

$(ZIG):
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --target $(CROSS)/zig ziglang==0.15.2

# The crate `cc` probes a compiler by its first word alone.
$(CROSS)/zig/macos-cc: $(ZIG)
	printf '#!/bin/sh\nexec %s cc -target aarch64-macos "$$@"\n' $< > $@ && chmod +x $@

check-macos: $(CROSS_RUST)/bin/cargo $(CROSS)/zig/macos-cc
	CRATE_CC_NO_DEFAULTS=1 CC_aarch64_apple_darwin=$(CROSS)/zig/macos-cc AR_aarch64_apple_darwin='$(ZIG) ar' \
	    $(call cross_cargo,clippy,$(MACOS)) -- -D warnings
