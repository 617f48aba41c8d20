/* A build without the mpi feature: LPB's name is served by the built-in factorisation, and our option is refused. */
#include "lpb_problem.h"

#include <nag.h>

int main(void) {
    static struct run r;
    restart(&r);
    strcpy(r.control.sbls_control.symmetric_linear_solver, "mumps");
    strcpy(r.control.sbls_control.definite_linear_solver, "mumps");
    r.control.prfeas = 10;
    CHECK_EQUAL(solve(&r, &manual_example), 0);
    CHECK_NEAR(r.inform.obj, 6, 1e-6);
    CHECK(r.inform.iter > 0 && strncmp(r.inform.sbls_inform.sls_inform.solver, "centralpath", 11) == 0);
    lpb_terminate(&r.data, &r.control, &r.inform);

    void *handle = NULL;
    NagError fail;
    INIT_FAIL(fail);
    e04rac(&handle, 1, &fail);
    e04zmc(handle, "LPIPM Linear Solver = MUMPS", &fail);
    CHECK(fail.code == NE_INVALID_VALUE && strstr(fail.message, "make deps-mpi mpi"));
    e04rzc(&handle, &fail);
    return finish();
}
