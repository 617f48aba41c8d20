# The benchmark and the long tests of e04mff.

.PHONY: bench bench-warm-start soak-dense

bench: bench-warm-start
soak: soak-dense

bench-warm-start: $(BUILD)/benches/warm_start
	$<

$(BUILD)/benches/warm_start: benches/warm_start.c $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude $< -o $@ $(LINK) -lm

soak-dense:
	CENTRALPATH_TRIALS=100000 $(CARGO) test --locked --lib active_set -- --nocapture
