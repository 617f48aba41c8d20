/* A header that CL programs of Mark 26 include. Its contents are in nag.h. */
#include "nag.h"
