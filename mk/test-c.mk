# The tests in C.
#
# make test-c-NAME   run c_tests/NAME.c, which exits with 0, in a scratch directory; test-c64-NAME with 64-bit integers
# make examples      run examples/tutorial.c and examples/tutorial.rs

C_TESTS := $(patsubst c_tests/%.c,test-c-%,$(wildcard c_tests/*.c))
C_TESTS64 := $(patsubst c_tests/%.c,test-c64-%,$(wildcard $(patsubst %,c_tests/%.c,e04mtf_* handle_* e04mkf e04mfc e04mbf e04nqf)))

.PHONY: test-c test-c64 test-nag-header test-static-host test-openmp examples

test-interfaces: test-c test-c64 test-nag-header test-static-host test-openmp

test-c: $(C_TESTS)
test-c64: $(C_TESTS64)

test-c-%: $(BUILD)/c/%
	cd $(<D) && $(RUNNER) ./$*

$(BUILD)/c/%: c_tests/%.c $(C_HEADERS) | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude $< -o $@ $(LINK) $(C_LIBRARIES)

test-c64-%: $(BUILD)/c64/%
	cd $(<D) && $(RUNNER) ./$* > /dev/null

$(BUILD)/c64/%: c_tests/%.c $(C_HEADERS) | library64
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -DCENTRALPATH_ILP64 -Iinclude $< -o $@ $(LINK64) $(C_LIBRARIES)

# Old C and C++ include it too.
test-nag-header:
	$(CC) -std=c89 -Wall -Wextra -Werror -fsyntax-only include/nag.h
	$(CXX) -x c++ -Wall -Wextra -Werror -fsyntax-only include/nag.h

$(BUILD)/c/guest_reload: LINK := -Wl,-rpath,$(RELEASE)

$(BUILD)/static/guest_host: c_tests/guest_host.c $(C_HEADERS) library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -DCOUNT_DISSECTIONS -Wl,--wrap=METIS_NodeND -Iinclude $< -o $@ \
	    $(RELEASE)/libcentralpath.a -lm -ldl -pthread

test-static-host: $(BUILD)/static/guest_host
	$(RUNNER) $<

$(BUILD)/c/guest_openmp: C_WARNINGS += -fopenmp

APT_PACKAGES += libomp5

test-c-guest_two_runtimes: $(BUILD)/c/guest_two_runtimes
	cd $(<D) && for copy in libomp-first.so libiomp5.so; do cp -L $$($(CC) -print-file-name=libomp.so.5) $$copy; done
	cd $(<D) && ./$(<F) ./libomp-first.so ./libiomp5.so

# An OpenMP runtime reads its environment as the program starts. The argument is the limit that follows from it.
test-openmp: $(BUILD)/c/guest_openmp
	OMP_PROC_BIND=true $<
	OMP_PLACES=cores $<
	OMP_PROC_BIND=true OMP_THREAD_LIMIT=1 $< 1
	OMP_PROC_BIND=true taskset -c $$(taskset -cp $$$$ | sed 's/.*[ ,-]//') $< 1

$(BUILD)/native/tutorial: examples/tutorial.c include/centralpath.h | library
	@mkdir -p $(@D)
	$(CC) $(C_WARNINGS) $(CFLAGS) -Iinclude $< -o $@ $(LINK)

examples: $(BUILD)/native/tutorial
	$(RUNNER) $< | diff examples/tutorial.out -
	$(CARGO) run --quiet --locked --example tutorial | diff examples/tutorial.out -
