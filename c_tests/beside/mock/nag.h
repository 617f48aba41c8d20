/* A mock of the rest of NAG's library. Its types differ from ours, and each routine knows only its own library's data. */
#ifndef MOCK_NAG_H
#define MOCK_NAG_H

#include <stddef.h>

enum { MOCK_MARK = 0x4d4f434b, MOCK_FILE = 77 };

typedef int Integer;
typedef int Nag_FileID;
typedef struct {
    long mark;
} Nag_E04_Opt;
typedef struct {
    char text[16];
    int code;
} NagError;

/* Routines that centralpath has too. */
void e04wbf_(const char *name, char *cwsav, const Integer *lcwsav, Integer *lwsav, const Integer *llwsav, Integer *iwsav,
             const Integer *liwsav, double *rwsav, const Integer *lrwsav, Integer *ifail, size_t, size_t);
void e04raf_(void **handle, const Integer *nvar, Integer *ifail);
void e04rzf_(void **handle, Integer *ifail);
void e04xxc(Nag_E04_Opt *options);
void x04acc(const char *name, Integer mode, Nag_FileID *file, NagError *fail);

/* Routines that it lacks, with only the arguments that matter here. Each tells whether it accepts them. */
int e04uca_(const Integer *iwsav);
int e04stf_(void **handle);
int e04ucc(const Nag_E04_Opt *options);
int x04cac(Nag_FileID file);

#endif
