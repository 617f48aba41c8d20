/* For programs that keep NAG's headers in a folder. */
#include "../nag.h"
