# make bench            time the generated LPs, the gain from threads, each call, e04mff's warm starts and the dense kernels
# make bench MPS=DIR    time the MPS files of a folder too
# make profile-picture  draw docs/reference/profile.svg from the recorded races, or from those in RACES
# make speed-picture    draw docs/reference/speed.svg from the first table of performance.md

RACES ?= benches/races.tsv
MODELS = $(sort $(wildcard $(MPS)/*.mps $(MPS)/*.mps.gz))

.PHONY: profile-picture speed-picture bench bench-threads bench-phases bench-calls bench-warm-start bench-dense-front

bench: bench-phases bench-threads bench-calls bench-warm-start bench-dense-front

profile-picture:
	$(PYTHON) benches/profile_picture.py $(RACES) > docs/reference/profile.svg

speed-picture:
	$(PYTHON) tools/speed_picture.py

bench-phases: $(BUILD)/benches/phases
	$<
	$(if $(MPS),$< $(MODELS))

# It needs GLPK's library: libglpk-dev on Debian.
$(BUILD)/benches/calls: LINK += -lglpk

bench-calls: $(BUILD)/benches/calls
	$<

bench-threads:
	$(CARGO) run --release --locked --package centralpath-solver --example threads -- $(if $(MPS),$(MODELS))

bench-warm-start: $(BUILD)/benches/warm_start
	$<

bench-dense-front:
	$(CARGO) run --release --locked --package centralpath-solver --features yardstick --example dense_front

$(BUILD)/benches/%: benches/%.c $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude $< -o $@ $(LINK) -lm
