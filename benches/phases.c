/* Prints e04mtf's time by phase and its peak memory: for the MPS files that are named, or else for a generated
 * multi-period LP at three sizes. Each LP is solved in a process of its own, and each time is the best of three. */
#define _DEFAULT_SOURCE
#include <math.h>
#include <nag.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* In each period every product is made, stored or bought in, and every machine may work overtime. */
enum { PRODUCTS = 30, MACHINES = 10, MACHINES_PER_PRODUCT = 3 };
enum { PERIOD_COLUMNS = 3 * PRODUCTS + MACHINES, PERIOD_ROWS = PRODUCTS + MACHINES };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double uniform(double low, double high) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return low + (high - low) * (double)(state >> 11) / 9007199254740992.0;
}

static void *array(Integer count, size_t size) {
    void *memory = calloc((size_t)count + 1, size);
    if (!memory)
        exit(EXIT_FAILURE);
    return memory;
}

struct triplets {
    Integer count, *rows, *columns;
    double *values;
};

static void add(struct triplets *matrix, Integer row, Integer column, double value) {
    matrix->rows[matrix->count] = row + 1;
    matrix->columns[matrix->count] = column + 1;
    matrix->values[matrix->count++] = value;
}

/* Returns the seconds that the library took to build the handle. */
static double generate(void **handle, Integer n) {
    Integer periods = n / PERIOD_COLUMNS, m = periods * PERIOD_ROWS, ifail = 0, last = 0;
    double *cost = array(n, sizeof(double)), *lower = array(n, sizeof(double)), *upper = array(n, sizeof(double));
    double *row_lower = array(m, sizeof(double)), *row_upper = array(m, sizeof(double));
    struct triplets a = {0, array(3 * n, sizeof(Integer)), array(3 * n, sizeof(Integer)), array(3 * n, sizeof(double))};
    for (Integer t = 0, j = 0; t < periods; t++) {
        Integer balance = t * PERIOD_ROWS, capacity = balance + PRODUCTS;
        for (int p = 0; p < PRODUCTS; p++) {
            row_lower[balance + p] = row_upper[balance + p] = uniform(5, 40);
            add(&a, balance + p, j, 1);
            for (int k = 0; k < MACHINES_PER_PRODUCT; k++)
                add(&a, capacity + (p + k * (1 + p / MACHINES)) % MACHINES, j, uniform(0.5, 2));
            cost[j] = uniform(5, 10), upper[j++] = 1e20;
            add(&a, balance + p, j, -1);
            if (t + 1 < periods)
                add(&a, balance + PERIOD_ROWS + p, j, 0.99);
            cost[j] = uniform(0.1, 0.5), upper[j++] = 100;
            add(&a, balance + p, j, 1);
            cost[j] = uniform(15, 25), upper[j++] = 20;
        }
        for (int k = 0; k < MACHINES; k++) {
            row_lower[capacity + k] = -1e20, row_upper[capacity + k] = uniform(150, 300);
            add(&a, capacity + k, j, -1);
            cost[j] = uniform(2, 4), upper[j++] = 1e20;
        }
    }
    double start = now();
    e04raf_(handle, &n, &ifail);
    e04ref_(handle, &n, cost, &ifail);
    e04rhf_(handle, &n, lower, upper, &ifail);
    e04rjf_(handle, &m, row_lower, row_upper, &a.count, a.rows, a.columns, a.values, &last, &ifail);
    return now() - start;
}

enum { BUILD, PRESOLVE, SETUP, FACTOR, SOLVES, TOTAL, PER_ITERATION, PHASES };
enum { RUNS = 3 };

struct result {
    long variables, ifail, iterations, megabytes;
    double seconds[PHASES];
};

/* `file` is null for a generated LP of `n` variables. */
static struct result measure(const char *file, Integer n) {
    void *handle = NULL;
    Integer ifail = 0, none = 0, pinfo[100];
    double build = now(), rinfo[100], stats[100];
    if (file) {
        e04saf_(&handle, file, "MPS", pinfo, &ifail, strlen(file), 3);
        build = now() - build, n = pinfo[0];
    } else {
        build = generate(&handle, n);
    }
    const char *options[] = {"Print Level = 0", "Stats Time = Yes", "LPIPM Iteration Limit = 300"};
    for (size_t k = 0; k < sizeof options / sizeof *options; k++)
        e04zmf_(&handle, options[k], &ifail, strlen(options[k]));
    ifail = 1;
    e04mtf_(&handle, &n, array(n, sizeof(double)), &none, NULL, rinfo, stats, e04mtu_, NULL, NULL, NULL, &ifail);

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    double total = stats[5], presolve = stats[6], setup = stats[11], iterations = stats[0];
    double each = iterations > 0 ? (total - presolve - setup) / iterations : 0;
    return (struct result){n, ifail, (long)iterations, usage.ru_maxrss / 1024,
                           {build, presolve, setup, stats[8], stats[9], total, each}};
}

static void measure_apart(const char *file, Integer n) {
    struct result *runs = mmap(NULL, RUNS * sizeof *runs, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    fflush(stdout);
    for (int run = 0, status; run < RUNS; run++) {
        if (runs != MAP_FAILED && fork() == 0) {
            runs[run] = measure(file, n);
            exit(EXIT_SUCCESS);
        }
        if (wait(&status) < 0 || status != 0) {
            printf("%s: failed\n", file ? file : "multi-period");
            return;
        }
        for (int phase = 0; phase < PHASES; phase++)
            runs->seconds[phase] = fmin(runs->seconds[phase], runs[run].seconds[phase]);
    }
    const char *name = !file ? "multi-period" : strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
    printf("%-24.24s %9ld %5ld %5ld", name, runs->variables, runs->ifail, runs->iterations);
    for (int phase = 0; phase < PHASES; phase++)
        printf(" %9.2f", 1e3 * runs->seconds[phase]);
    printf(" %6ld\n", runs->megabytes);
    munmap(runs, RUNS * sizeof *runs);
}

int main(int argc, char **argv) {
    puts("Times in ms. Setup is scaling, ordering, analysis and the starting point; build includes reading a file.");
    printf("%-24s %9s %5s %5s %9s %9s %9s %9s %9s %9s %9s %6s\n", "LP", "variables", "ifail", "iter", "build",
           "presolve", "setup", "factor", "solves", "total", "per iter", "MB");
    for (int k = 1; k < argc; k++)
        measure_apart(argv[k], 0);
    for (Integer n = 10000; argc == 1 && n <= 1000000; n *= 10)
        measure_apart(NULL, n);
    return 0;
}
