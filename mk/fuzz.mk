# make fuzz      each parser under cargo-fuzz for FUZZ_SECONDS; `make fuzz-lp` for one, and `make -j fuzz` for all at once
#
# Each fuzz/targets/NAME.rs is a fuzzer, and starts from fuzz/seeds/NAME. Inputs that fail are left in target/fuzz/artifacts.

FUZZ_TARGETS := $(basename $(notdir $(wildcard fuzz/targets/*.rs)))
FUZZ_SECONDS ?= 600
FUZZ_MEGABYTES ?= 512
FUZZ := $(TARGET)/fuzz
# Sanitizers need a nightly compiler. Debug assertions and overflow checks are on.
FUZZ_FLAGS := --fuzz-dir $(FUZZ) --target-dir $(FUZZ)/build --sanitizer none --codegen-units 16

fuzz_seeds = $(CURDIR)/$(or $(seeds_of_$1),fuzz/seeds/$1)
seeds_of_decoder := solver/src/formats/text/samples
seeds_of_solve := fuzz/seeds/mps

.PHONY: fuzz fuzzers

soak: fuzz
fuzz: $(FUZZ_TARGETS:%=fuzz-%)

$(FUZZ)/Cargo.toml: fuzz/manifest.toml fuzz/targets Cargo.lock
	@mkdir -p $(@D)
	cp Cargo.lock $(@D)
	{ cat $<; for name in $(FUZZ_TARGETS); do \
	    printf '\n[[bin]]\nname = "%s"\npath = "@ROOT@/fuzz/targets/%s.rs"\n' $$name $$name; \
	done; } | sed 's|@ROOT@|$(CURDIR)|' > $@

fuzzers: $(FUZZ)/Cargo.toml
	$(CARGO) fuzz --version 2> /dev/null || $(CARGO) install --locked --debug cargo-fuzz
	$(CARGO) fuzz build $(FUZZ_FLAGS)

# In a folder of its own, since an option may name a unit, which becomes a file.
fuzz-%: fuzzers
	@mkdir -p $(FUZZ)/corpus/$* $(FUZZ)/artifacts/$* $(FUZZ)/scratch/$*
	cd $(FUZZ)/scratch/$* && $(FUZZ)/build/*/release/$* $(FUZZ)/corpus/$* $(call fuzz_seeds,$*) \
	    -max_total_time=$(FUZZ_SECONDS) -rss_limit_mb=$(FUZZ_MEGABYTES) -timeout=120 -max_len=10000 \
	    -artifact_prefix=$(FUZZ)/artifacts/$*/ -close_fd_mask=3 -verbosity=0 -print_final_stats=1
