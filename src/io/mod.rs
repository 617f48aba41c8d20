//! Text in and out: files, Fortran units and number formats.
