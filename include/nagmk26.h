/* NAG's FL interface, under the header name of Mark 26. */
#ifndef NAGMK26_H
#define NAGMK26_H

#include "centralpath.h"
#include "nag_routines.h"

/* The calling convention of callbacks. */
#ifndef NAG_CALL
#define NAG_CALL
#endif

#endif
