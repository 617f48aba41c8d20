/* The part of a program that declares one of NAG's routines itself. Its flags are centralpath-beside's. */
double x02ajf_(void);

double precision_by_own_declaration(void) { return x02ajf_(); }
