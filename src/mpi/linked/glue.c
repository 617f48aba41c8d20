/* Plain functions over MPI's macros and MUMPS's structure, whose forms differ between installations. */

#define _POSIX_C_SOURCE 200809L

#include <dmumps_c.h>
#include <mpi.h>
#include <sched.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

_Static_assert(sizeof(MUMPS_INT) == sizeof(int32_t), "MUMPS must be built with 32-bit indices");

/* A copy of MPI_COMM_WORLD, so that our messages never meet the host's. */
static MPI_Comm world = MPI_COMM_NULL;

enum { UNUSABLE = -1, WRONG_THREAD = -2 };

/* Starts MPI if nobody has. Gives this process's rank, or why this thread cannot use MPI. */
int centralpath_mpi_join(void) {
    int started, finished, level, is_main, rank;
    MPI_Finalized(&finished);
    MPI_Initialized(&started);
    if (finished || (!started && MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &level) != MPI_SUCCESS))
        return UNUSABLE;
    /* Any thread may ask these two, at any level. */
    MPI_Query_thread(&level);
    MPI_Is_thread_main(&is_main);
    if (level < MPI_THREAD_SERIALIZED && !is_main)
        return WRONG_THREAD;
    if (world == MPI_COMM_NULL) {
        if (MPI_Comm_dup(MPI_COMM_WORLD, &world) != MPI_SUCCESS)
            return UNUSABLE;
        /* Ranks that have lost touch cannot agree on an error code, and MUMPS does not survive it either. */
        MPI_Comm_set_errhandler(world, MPI_ERRORS_ARE_FATAL);
    }
    MPI_Comm_rank(world, &rank);
    return rank;
}

void centralpath_mpi_finalise(void) {
    MPI_Comm_free(&world);
    MPI_Finalize();
}

/* The union of every rank's bits. MPI would spin, and a wait here can last as long as presolve: so a long one sleeps. */
uint64_t centralpath_mpi_union(uint64_t bits) {
    enum { POLLS_BEFORE_SLEEP = 2000, SLEEP_NANOSECONDS = 100000 };
    uint64_t all;
    MPI_Request request;
    MPI_Iallreduce(&bits, &all, 1, MPI_UINT64_T, MPI_BOR, world, &request);
    for (int done, polls = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), !done;) {
        if (polls < POLLS_BEFORE_SLEEP) {
            polls++;
            sched_yield();
        } else {
            nanosleep(&(struct timespec){0, SLEEP_NANOSECONDS}, NULL);
        }
    }
    return all;
}

void centralpath_mpi_broadcast(char *bytes, size_t count) {
    /* MPI counts with an int. */
    const size_t most = 1 << 30;
    for (size_t sent = 0; sent < count; sent += most)
        MPI_Bcast(bytes + sent, (int)(count - sent < most ? count - sent : most), MPI_BYTE, 0, world);
}

size_t centralpath_mumps_size(void) { return sizeof(DMUMPS_STRUC_C); }

/* Before the first job. Rank 0 works too. */
void centralpath_mumps_describe(DMUMPS_STRUC_C *mumps, int32_t symmetry) {
    mumps->sym = symmetry;
    mumps->par = 1;
    mumps->comm_fortran = MPI_Comm_c2f(world);
}

/* These three count from 1, as the user guide does. */
int32_t *centralpath_mumps_icntl(DMUMPS_STRUC_C *mumps, int number) { return &mumps->icntl[number - 1]; }
double *centralpath_mumps_cntl(DMUMPS_STRUC_C *mumps, int number) { return &mumps->cntl[number - 1]; }
int32_t *centralpath_mumps_infog(DMUMPS_STRUC_C *mumps, int number) { return &mumps->infog[number - 1]; }

void centralpath_mumps_pattern(DMUMPS_STRUC_C *mumps, int32_t order, int64_t entries, int32_t *rows, int32_t *columns,
                               int32_t *places) {
    mumps->n = order;
    mumps->nnz = entries;
    mumps->irn = rows;
    mumps->jcn = columns;
    mumps->perm_in = places;
}

void centralpath_mumps_run(DMUMPS_STRUC_C *mumps, int32_t job, double *matrix, double *vector) {
    mumps->job = job;
    mumps->a = matrix;
    mumps->rhs = vector;
    dmumps_c(mumps);
}
