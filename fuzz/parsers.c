/* Feeds mutated files to one of the library's parsers, and solves with whatever it accepts.
 *
 *     parsers TARGET SECONDS SEED SAMPLE
 *
 * It runs in the current folder, for SECONDS of processor time. It stops at a crash, a hang, an internal error or a
 * result that breaks the target's rule, and leaves the input in TARGET.input. What the library prints goes to stdout. */
#define _GNU_SOURCE
#include <ctype.h>
#include <fcntl.h>
#include <time.h>

#include "large_lp.h"
#include "process.h"

enum { ROOM = 1 << 14, UNIT = 50, INTERNAL_ERROR = -99, LPB_INTERNAL_ERROR = -50, HANG_SECONDS = 120 };

typedef struct {
    char bytes[ROOM];
    size_t length;
} Text;

static Text sample, input;
static char path[64];
static uint64_t random_state;
static Network lp;

static size_t below(size_t bound) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (random_state >> 33) % bound;
}

static void splice_in(size_t at, size_t removed, const char *piece, size_t length) {
    if (at + removed > input.length || input.length + length > ROOM)
        return;
    memmove(input.bytes + at + length, input.bytes + at + removed, input.length - at - removed);
    memcpy(input.bytes + at, piece, length);
    input.length += length - removed;
}

/* The start and length of the word, or of the whole line, around a random place. */
static size_t pick(const Text *text, int whole_line, size_t *length) {
    size_t start = below(text->length + 1), end = start;
    const char *stops = whole_line ? "\n" : " =\n";
    while (start > 0 && !strchr(stops, text->bytes[start - 1]))
        start--;
    while (end < text->length && !strchr(stops, text->bytes[end]))
        end++;
    *length = end - start + (whole_line && end < text->length);
    return start;
}

static void replace_a_number(void) {
    static const char *const extremes[] = {
        "0",     "-0",    "-1",    "1",      "2",      "5",          "1e-9",       "1e9",         "1e19", "-1e19",
        "1e20",  "1D+30", "1e300", "-1e308", "1e-300", "4.9e-324",   "1e999",      "nan",         "inf",  "-inf",
        "1e-16", ".",     "1e",    "+",      "0x10",   "2147483647", "2147483648", "-2147483648", "1e15", "99999999999999999999"};
    for (int attempt = 0; attempt < 50; attempt++) {
        size_t length, at = pick(&input, 0, &length);
        if (length > 0 && isdigit((unsigned char)input.bytes[at + (length > 1 && input.bytes[at] == '-')])) {
            const char *number = extremes[below(COUNT(extremes))];
            splice_in(at, length, number, strlen(number));
            return;
        }
    }
}

static void mutate(void) {
    static const char marks[] = " \t\r\n=*!$'\"\0\xff\xc3\x1b";
    char run[2000];
    size_t length, other_length;
    const int whole_line = below(2);
    const size_t at = pick(&input, whole_line, &length), other = pick(&sample, whole_line, &other_length);
    switch (below(10)) {
    case 0: splice_in(at, length, "", 0); break;
    case 1: splice_in(at, length, sample.bytes + other, other_length); break;
    case 2: splice_in(at, 0, sample.bytes + other, other_length); break;
    case 3: splice_in(at + below(length + 1), below(2), &marks[below(sizeof marks)], 1); break;
    case 4: splice_in(at + below(length + 1), below(4), &(char){below(256)}, below(2)); break;
    case 5: splice_in(at + below(length + 1), 0, memset(run, sample.bytes[other], sizeof run), below(sizeof run)); break;
    default: replace_a_number();
    }
}

static void open_input(void) { SUCCEEDS(x04acf_(I(UNIT), path, I(0), &ifail, strlen(path))); }

static void check_solve(void *handle, Network *room) {
    Integer status = solve_loaded(handle, room);
    CHECK(status != INTERNAL_ERROR && status != -999);
    for (int j = 0; status == 0 && j < room->n; j++)
        CHECK(isfinite(room->x[j]));
}

/* Each target tells whether the file was accepted. */
static int mps(void) {
    static double x[ROOM], duals[4 * ROOM];
    void *handle = NULL;
    Integer info[100];
    if (QUIETLY(e04saf_(&handle, path, "MPS", info, &ifail, strlen(path), 3)))
        return CHECK(ifail != INTERNAL_ERROR && handle == NULL), 0;
    set_option(handle, "Print Level = 0");
    set_option(handle, below(2) ? "LPIPM Algorithm = SD" : "LPIPM Algorithm = PD");
    set_option(handle, below(2) ? "LP Presolve = NO" : "LP Presolve = FULL");
    set_option(handle, below(2) ? "LP Crossover = NO" : "LP Crossover = YES");
    check_solve(handle, &(Network){.n = info[0], .m = info[10] / 2 - info[0], .x = x, .duals = duals});
    free_handle(handle);
    return 1;
}

static int handle_options(void) {
    void *handle = quiet_handle(lp.n);
    open_input();
    const Integer status = QUIETLY(e04zpf_(&handle, I(UNIT), &ifail));
    x04adf_(I(UNIT), I(0));
    CHECK(status != INTERNAL_ERROR && load(handle, &lp) == 0);
    /* A unit of its own would become a file. */
    set_option(handle, "Print File = 6"), set_option(handle, "Monitoring File = -1");
    if (status == 0)
        check_solve(handle, &lp);
    free_handle(handle);
    return status == 0;
}

static int dense_options(void) {
    Integer inform, states[4] = {0}, iwork[7];
    double work[40], x[2] = {0};
    e04mhf_("Defaults", 8);
    open_input();
    e04mgf_(I(UNIT), &inform);
    x04adf_(I(UNIT), I(0));
    e04mhf_("Monitoring File = -1", 20);
    const Integer status = QUIETLY(e04mff_(I(2), I(2), REALS(1, 3, 2, -1), I(2), REALS(0, 0, -1e20, 1),
                                           REALS(3, 1e20, 4, 9), REALS(-1, -1), states, x, I(0), R(0), REALS(0, 0),
                                           REALS(0, 0, 0, 0), iwork, I(COUNT(iwork)), work, I(COUNT(work)), &ifail));
    CHECK(inform != INTERNAL_ERROR && status >= 0 && isfinite(x[0] + x[1]));
    return inform == 0;
}

static int specfile(void) {
    struct lpb_control_type control;
    struct lpb_inform_type inform;
    void *data;
    int status;
    lpb_initialize(&data, &control, &status);
    lpb_read_specfile(&control, path);
    /* The solve writes no files. */
    control.error = control.out = 6;
    control.generate_sif_file = control.generate_qplib_file = false;
    control.f_indexing = true;
    memset(lp.x, 0, lp.n * sizeof *lp.x);
    memset(lp.duals, 0, (lp.n + lp.m) * sizeof *lp.duals);
    lpb_import(&control, &data, &status, lp.n, lp.m, "coordinate", lp.entries, lp.rows, lp.columns, NULL);
    if (status >= 0)
        lpb_solve_lp(&data, &status, lp.n, lp.m, lp.cost, 0, lp.entries, lp.values, lp.rhs, lp.rhs, lp.lower, lp.upper,
                     lp.x, lp.activities, lp.duals + lp.n, lp.duals, lp.states, lp.states + lp.n);
    lpb_terminate(&data, &control, &inform);
    CHECK(status != LPB_INTERNAL_ERROR && status != -1 && (status != 0 || isfinite(lp.x[0])));
    return status == 0;
}

static const struct {
    const char *name;
    int (*run)(void);
} targets[] = {{"mps", mps}, {"handle-options", handle_options}, {"dense-options", dense_options}, {"specfile", specfile}};

int main(int argc, char **argv) {
    int target = 0;
    while (argc == 5 && target < COUNT(targets) && strcmp(argv[1], targets[target].name))
        target++;
    FILE *source = argc == 5 && target < COUNT(targets) ? fopen(argv[4], "r") : NULL;
    if (!source)
        return fprintf(stderr, "usage: parsers TARGET SECONDS SEED SAMPLE\n"), 2;
    sample.length = fread(sample.bytes, 1, ROOM, source);
    fclose(source);
    snprintf(path, sizeof path, "%s.input", targets[target].name);
    const int file = open(path, O_WRONLY | O_CREAT, 0644);
    random_state = strtoull(argv[3], NULL, 10);
    lp = network(2, 2, 1);
    long inputs = 0, accepted = 0;
    for (input = sample; !checks_failed && clock() < atof(argv[2]) * CLOCKS_PER_SEC; inputs++) {
        CHECK(pwrite(file, input.bytes, input.length, 0) == (ssize_t)input.length && !ftruncate(file, input.length));
        alarm(HANG_SECONDS);
        const int is_accepted = targets[target].run();
        CHECK(is_accepted || inputs > 0);
        accepted += is_accepted;
        /* Accepted inputs are built on, so that odd values come to meet. */
        if (!is_accepted || below(16) == 0)
            input = sample;
        for (int changes = 1 + below(3); changes > 0; changes--)
            mutate();
    }
    fprintf(stderr, "%s: %ld inputs, %ld accepted, in %.0f s\n", argv[1], inputs, accepted, (double)clock() / CLOCKS_PER_SEC);
    return checks_failed > 0;
}
