/* galahad_c.h: two variants of LPB in one C program. */
#include "check.h"
#include "galahad_c.h"

int main(void) {
    struct lpb_control_type control;
    struct lpb_control_type_s_64 control_s;
    void *data, *data_s;
    int32_t status;
    int64_t status_s;

    lpb_initialize(&data, &control, &status);
    lpb_initialize_s_64(&data_s, &control_s, &status_s);
    CHECK(status == 0 && status_s == 0 && control.maxit == 1000 && control_s.maxit == 1000);
    CHECK(control.stop_abs_p < 1e-7 && control_s.stop_abs_p > 1e-4f);
    lpb_terminate(&data, &control, NULL);
    lpb_terminate_s_64(&data_s, &control_s, NULL);
    CHECK(data == NULL && data_s == NULL);
    return finish();
}
