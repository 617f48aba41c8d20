# Verdicts against rational arithmetic, by every route into the library. The exact answers are kept for the next run.
#
# make deps-exact            install the two exact solvers (Debian, Ubuntu)
# make compare-qsopt         QSOPT_LPS LPs of the awkward families, against QSopt_ex
# make compare-glpk          GLPK_LPS degenerate LPs in whole numbers, against GLPK's exact simplex method
# make compare-exact         both, from the seed EXACT_SEED, by every route or by the one named in ROUTE
# make compare-exact-short   the same with fewer LPs, in under a minute

QSOPT_LPS ?= 20000
GLPK_LPS ?= 100000
EXACT_SEED ?= 0

EXACT := $(BUILD)/exact
EXACT_HEADERS := fuzz/exact/families.h fuzz/exact/rational.h
EXACT_LINK := -lqsopt_ex -lgmp -lm

.PHONY: deps-exact compare-exact compare-exact-short compare-qsopt compare-glpk

deps-exact: APT_PACKAGES += libqsopt-ex-dev libgmp-dev libglpk-dev
deps-exact: deps

$(EXACT)/answers: fuzz/exact/answers.c $(EXACT_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) $< -o $@ -lglpk $(EXACT_LINK)

$(EXACT)/compare: fuzz/exact/compare.c fuzz/exact/routes.h fuzz/exact/padded.h $(EXACT_HEADERS) $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude -Ic_tests $< -o $@ $(LINK) $(EXACT_LINK) -pthread

# The name is SOLVER-COUNT-FIRST.
$(EXACT)/%.answers: $(EXACT)/answers
	$< $(subst -, ,$*) > $@.part
	mv $@.part $@

compare-exact: compare-qsopt compare-glpk

compare-exact-short:
	$(MAKE) --no-print-directory compare-exact QSOPT_LPS=2300 GLPK_LPS=2000

compare-qsopt: $(EXACT)/qsopt-$(QSOPT_LPS)-$(EXACT_SEED).answers
compare-glpk: $(EXACT)/glpk-$(GLPK_LPS)-$(EXACT_SEED).answers
compare-qsopt compare-glpk: $(EXACT)/compare | library
	$(EXACT)/compare $(ROUTE) < $(filter %.answers,$^)
