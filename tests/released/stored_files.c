/* Reads an option listing and an MPS file that the release wrote. It is built with that release's headers. */
#include "suite.h"

int main(int argc, char **argv) {
    void *handle = NULL;
    Integer size[100], integer, type;
    double x[3], rinfo[100], stats[100], real;
    char word[12];
    if (!CHECK_EQUAL(argc, 3))
        return finish();
    SUCCEEDS(e04saf_(&handle, argv[2], "MPS", size, &ifail, strlen(argv[2]), 3));
    SUCCEEDS(x04acf_(I(20), argv[1], I(0), &ifail, strlen(argv[1])));
    SUCCEEDS(e04zpf_(&handle, I(20), &ifail));
    SUCCEEDS(e04znf_(&handle, "LPIPM Iteration Limit", &integer, &real, word, &type, &ifail, 21, sizeof word));
    CHECK_EQUAL(integer, 77);
    SUCCEEDS(e04znf_(&handle, "LPIPM Algorithm", &integer, &real, word, &type, &ifail, 15, sizeof word));
    CHECK(memcmp(word, "SELF-DUAL ", 10) == 0);
    if (CHECK_EQUAL(size[0], COUNT(x)))
        SUCCEEDS(e04mtf_(&handle, size, x, I(0), NULL, rinfo, stats, e04mtu_, NULL, NULL, NULL, &ifail));
    CHECK_NEAR(rinfo[0], 2170, 1e-5);
    free_handle(handle);
    return finish();
}
