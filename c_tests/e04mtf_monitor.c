/* The monitor: when it runs, what it sees, and what it may call. */
#include "suite.h"

typedef struct {
    int calls, stop_at, frequency;
    double factorisations, x[N];
    void *outer;
} Watch;

static void follow(void **handle, const double *rinfo, const double *stats, Integer *iuser, double *ruser,
                   void **cpuser, Integer *inform) {
    static const double cost[N] = {-0.02, -0.2, -0.2, -0.2, -0.2, 0.04, 0.04};
    Watch *watch = *cpuser;
    double u[NNZU], objective = 0;
    CHECK(*iuser == 11 && *ruser == 2.5 && *inform >= 0);
    CHECK_EQUAL(stats[0], ++watch->calls * watch->frequency);
    watch->factorisations += stats[4];
    SUCCEEDS(e04rxf_(handle, " primal  VARIABLES", I(1), I(N), watch->x, &ifail, 18));
    SUCCEEDS(e04rxf_(handle, "U", I(1), I(NNZU), u, &ifail, 1));
    for (int j = 0; j < N; j++)
        objective += cost[j] * watch->x[j];
    /* An early iterate is moved into its bounds before it is shown, which changes the objective a little. */
    CHECK_NEAR(objective, rinfo[0], 1e-9 + 0.1 * fmax(rinfo[5], rinfo[14]));
    if (watch->calls == watch->stop_at)
        *inform = -1;
}

static void frequency_and_stopping(const char *method) {
    void *handle = example();
    Answer answer;
    Watch never = {0}, each = {.frequency = 1}, third = {.frequency = 3}, stopped = {.frequency = 1, .stop_at = 2};
    set_option(handle, method);
    CHECK_EQUAL(solve_watched(handle, &answer, follow, &never), 0);
    CHECK_EQUAL(never.calls, 0);

    set_option(handle, "LPIPM Monitor Frequency = 3");
    CHECK_EQUAL(solve_watched(handle, &answer, follow, &third), 0);
    CHECK_EQUAL(third.calls, (int)answer.stats[0] / 3);

    set_option(handle, "LPIPM Monitor Frequency = 1");
    CHECK_EQUAL(solve_watched(handle, &answer, follow, &each), 0);
    CHECK_EQUAL(each.calls, answer.stats[0]);
    CHECK(memcmp(each.x, answer.x, sizeof each.x) == 0);
    CHECK(each.factorisations >= each.calls && each.factorisations <= answer.stats[4]);
    CHECK_EQUAL(solve_watched(handle, &answer, NULL, NULL), 0);

    CHECK_EQUAL(solve_watched(handle, &answer, follow, &stopped), 20);
    CHECK(stopped.calls == 2 && answer.stats[0] == 2);
    free_handle(handle);
}

/* Solves a second handle from inside the first one's monitor. */
static void meddle(void **handle, const double *rinfo, const double *stats, Integer *iuser, double *ruser,
                   void **cpuser, Integer *inform) {
    (void)rinfo, (void)stats, (void)iuser, (void)ruser, (void)inform;
    Watch *watch = *cpuser, inner = {.outer = *handle};
    Answer answer;
    Integer value, type;
    watch->calls++;
    if (watch->outer) {
        SUCCEEDS(e04rxf_(&watch->outer, "X", I(1), I(N), watch->x, &ifail, 1));
        return;
    }
    SUCCEEDS(e04znf_(handle, "Print Level", &value, NULL, NULL, &type, &ifail, 11, 0));
    CHECK_CONTAINS(described(*handle, "Overview"), "The solver is running");
    CHECK_EQUAL(set_option(*handle, "Print Level = 1"), 2);
    CHECK_EQUAL(QUIETLY(e04tef_(handle, I(1), R(5), &ifail)), 2);
    CHECK_EQUAL(QUIETLY(e04taf_(handle, I(1), &value, &ifail)), 2);
    CHECK_EQUAL(QUIETLY(e04rxf_(handle, "X", I(0), I(N), watch->x, &ifail, 1)), 2);
    CHECK_EQUAL(QUIETLY(e04rzf_(handle, &ifail)), 2);
    CHECK_EQUAL(solve(*handle, &answer), 2);

    void *other = example();
    set_option(other, "LPIPM Monitor Frequency = 2");
    CHECK_EQUAL(solve_watched(other, &answer, meddle, &inner), 0);
    CHECK(inner.calls > 0);
    free_handle(other);
}

static void calling_back(void) {
    void *handle = example();
    Answer alone, meddled;
    Watch watch = {0};
    CHECK_EQUAL(solve(handle, &alone), 0);
    set_option(handle, "LPIPM Monitor Frequency = 1");
    CHECK_EQUAL(solve_watched(handle, &meddled, meddle, &watch), 0);
    CHECK(watch.calls > 0 && memcmp(&alone, &meddled, sizeof alone) == 0);
    free_handle(handle);
}

int main(void) {
    frequency_and_stopping("LPIPM Algorithm = PD");
    frequency_and_stopping("LPIPM Algorithm = SD");
    calling_back();
    return finish();
}
