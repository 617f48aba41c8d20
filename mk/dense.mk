# The dense solvers with 64-bit integers, and their long tests.

.PHONY: soak-dense

test-c64: test-c64-e04mfc test-c64-e04mbf
soak: soak-dense

soak-dense:
	CENTRALPATH_TRIALS=100000 $(CARGO) test --locked --package centralpath-solver --lib active_set -- --nocapture
