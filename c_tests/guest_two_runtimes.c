/* A host that has loaded two copies of LLVM's OpenMP runtime, as two Python wheels may bring. If both were started,
 * the second would abort the process. The arguments are their files. */
#define _GNU_SOURCE
#include <dlfcn.h>

#include "large_lp.h"

int main(int argc, char **argv) {
    if (!CHECK(argc == 3))
        return finish();
    const int threads = x06acf_();
    void *unused = dlopen(argv[1], RTLD_NOW);
    CHECK_EQUAL(x06acf_(), threads);
    void *used = dlopen(argv[2], RTLD_NOW);
    if (!CHECK(unused && used && unused != used))
        return finish();
    solved(by_lpb, LARGE, LARGE, LARGE);

    void (*set_threads)(int) = __extension__(void (*)(int)) dlsym(used, "omp_set_num_threads");
    set_threads(1);
    CHECK_EQUAL(x06acf_(), 1);
    return finish();
}
