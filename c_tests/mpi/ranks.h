/* What the tests on several ranks share. */
#ifndef RANKS_H
#define RANKS_H

#include <fcntl.h>
#include <mpi.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "check.h"

/* Only after MPI has started. */
static inline int rank(void) {
    int number;
    MPI_Comm_rank(MPI_COMM_WORLD, &number);
    return number;
}

static inline int is_as_on_rank_0(const void *data, int size) {
    void *first = memcpy(malloc(size), data, size);
    MPI_Bcast(first, size, MPI_BYTE, 0, MPI_COMM_WORLD);
    int same = memcmp(first, data, size) == 0;
    free(first);
    return same;
}

/* Standard output and error go to a scratch file, until `printed` gives the number of bytes. */
static FILE *scratch;
static int streams[2];

static inline void divert(void) {
    fflush(NULL);
    scratch = tmpfile();
    for (int k = 0; k < 2; k++) {
        streams[k] = dup(k + 1);
        dup2(fileno(scratch), k + 1);
    }
}

static inline long printed(void) {
    fflush(NULL);
    for (int k = 0; k < 2; k++) {
        dup2(streams[k], k + 1);
        close(streams[k]);
    }
    long size = lseek(fileno(scratch), 0, SEEK_END);
    fclose(scratch);
    return size;
}

#endif
