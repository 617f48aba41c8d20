# NAG's solvers outside the handle suite with 64-bit integers, and the long tests of the dense ones.

.PHONY: soak-dense

test-c64: test-c64-e04mfc test-c64-e04mbf test-c64-e04nqf
soak: soak-dense

soak-dense:
	CENTRALPATH_TRIALS=100000 $(CARGO) test --locked --package centralpath-solver --lib active_set -- --nocapture
