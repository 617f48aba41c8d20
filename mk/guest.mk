# The library inside another program: the static form of the host test, and the long trials.

.PHONY: test-static-host test-openmp soak-openmp soak-memory soak-verdicts

test: test-static-host test-openmp
soak: soak-openmp soak-memory soak-verdicts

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
