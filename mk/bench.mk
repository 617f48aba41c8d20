# make bench            time the generated LPs, and e04mff's warm starts
# make bench MPS=DIR    time the MPS files of a folder too

.PHONY: bench bench-phases bench-warm-start

bench: bench-phases bench-warm-start

bench-phases: $(BUILD)/benches/phases
	$<
	$(if $(MPS),$< $(sort $(wildcard $(MPS)/*.mps $(MPS)/*.mps.gz)))

bench-warm-start: $(BUILD)/benches/warm_start
	$<

$(BUILD)/benches/%: benches/%.c $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude $< -o $@ $(LINK) -lm
