# The long tests of e04mff.

.PHONY: soak-dense

soak: soak-dense

soak-dense:
	CENTRALPATH_TRIALS=100000 $(CARGO) test --locked --package centralpath-solver --lib active_set -- --nocapture
