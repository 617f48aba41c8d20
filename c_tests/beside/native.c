/* The part of a program that has NAG's header, and ours for our own functions. Its flags are centralpath-native's. */
#include <centralpath.h>
#include <nag.h>

int uses_our_model_and_their_routines(void) {
    centralpath_model *model;
    Nag_E04_Opt options;
    e04xxc(&options);
    return e04ucc(&options) && !centralpath_model_new(&model) && !centralpath_model_free(model);
}
