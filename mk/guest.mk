# The library inside another program: the static form of the host test, the long trials, and the fuzzers.
#
# make fuzz            each parser for FUZZ_SECONDS, from FUZZ_SEED; `make fuzz-specfile` for one

FUZZ_TARGETS := mps handle-options dense-options specfile
FUZZ_SECONDS ?= 600
FUZZ_SEED ?= 1

.PHONY: test-static-host test-openmp test-fuzz fuzz soak-openmp soak-memory soak-verdicts

test: test-static-host test-openmp test-fuzz
soak: soak-openmp soak-memory soak-verdicts fuzz

$(BUILD)/c/guest_reload: LINK := -Wl,-rpath,$(RELEASE)

$(BUILD)/static/guest_host: c_tests/guest_host.c $(C_HEADERS) library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -DCOUNT_DISSECTIONS -Wl,--wrap=METIS_NodeND -Iinclude $< -o $@ \
	    $(RELEASE)/libcentralpath.a -lm -ldl -pthread

test-static-host: $(BUILD)/static/guest_host
	$(RUNNER) $<

$(BUILD)/c/guest_openmp: C_WARNINGS += -fopenmp

# An OpenMP runtime reads its environment as the program starts. The argument is the limit that follows from it.
test-openmp: $(BUILD)/c/guest_openmp
	OMP_PROC_BIND=true $<
	OMP_PLACES=cores $<
	OMP_PROC_BIND=true OMP_THREAD_LIMIT=1 $< 1
	OMP_PROC_BIND=true taskset -c $$(taskset -cp $$$$ | sed 's/.*[ ,-]//') $< 1

# LLVM's runtime has GCC's entry points too.
soak-openmp: | library
	$(CC) -print-file-name=libomp.so.5 | grep -q / || $(MAKE) --no-print-directory deps APT_PACKAGES=libomp-dev
	@mkdir -p $(BUILD)/llvm
	cd $(BUILD)/llvm && $(CC) $(C_WARNINGS) $(CFLAGS) -fopenmp -I$(CURDIR)/include -c $(CURDIR)/c_tests/guest_openmp.c
	cd $(BUILD)/llvm && $(CC) guest_openmp.o $(LINK) -l:libomp.so.5 -lm -ldl -pthread && ./a.out && OMP_PLACES=cores ./a.out

soak-memory: $(BUILD)/c/guest_memory
	$< thorough

soak-verdicts:
	CENTRALPATH_TRIALS=10000 $(CARGO) test --locked --package centralpath-solver --lib driver::tests::verdicts -- --nocapture

$(BUILD)/fuzz/%: fuzz/%.c $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude -Ic_tests $< -o $@ $(LINK) -lm -pthread

run_fuzzer = cd $(<D) && $(RUNNER) ./parsers $1 $2 $(FUZZ_SEED) $(CURDIR)/fuzz/$1.sample > /dev/null

test-fuzz: $(BUILD)/fuzz/parsers
	$(foreach target,$(FUZZ_TARGETS),$(call run_fuzzer,$(target),1) &&) true

fuzz: $(FUZZ_TARGETS:%=fuzz-%)

fuzz-%: $(BUILD)/fuzz/parsers
	$(call run_fuzzer,$*,$(FUZZ_SECONDS))
