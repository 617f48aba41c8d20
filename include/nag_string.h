/* A header that CL programs include for the functions on strings. */
#include <string.h>

#include "nag.h"
