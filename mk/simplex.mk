# Warm starts, bases and ranging. tests/test_bases.py compares the command with GLPK and Clp.

APT_PACKAGES += glpk-utils coinor-clp

.PHONY: soak-simplex

soak: soak-simplex

soak-simplex:
	CENTRALPATH_TRIALS=3000 $(CARGO) test --locked --package centralpath-solver --lib api::tests -- --nocapture
