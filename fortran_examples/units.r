read before the options: 1
Task is MAXIMIZE
read after the options: 2
| the library ends a file where it writes
| the program, before
|  ** On entry, the option 'Colour' in optstr is unknown.
|  ** ABNORMAL EXIT from NAG Library routine e04zmf: IFAIL =    11
|  ** NAG soft failure - control returned
| the program, after ifail 11
read on a unit from x04acf: written on a unit from x04acf
writing on it gives ifail 199
| written on a unit from x04acf
|  Simple bounds
|    not defined yet
opening a missing file gives ifail 2
