/* The unit Controller, which does what runtime/scan.c does, within its own files. */
#ifndef SUP_EXPORT_ST_CONTROLLER_H
#define SUP_EXPORT_ST_CONTROLLER_H

#include "export/st/writer.h"

/* Of a timer, or of an output's pulse. */
struct sup_st_countdown {
    const char *running;
    const char *left;
    const char *expired;
};

struct sup_st_controller {
    const struct sup_st_writer *writer;
    const char **filters; /* per input: the instance that debounces it */
    const char **told;    /* per input that feeds a signal */
    const char **due;     /* per source: a variable if it may have to wait, else an expression */
    const char **given;   /* per command that the scan can give */
    const char **drives;  /* per output */
    struct sup_st_countdown *pulses; /* per output; all NULL if it has none */
    struct sup_st_countdown *timers;
};

/* stages.c: steps 1 and 2 of the scan. It declares the variables that only it uses. */
void sup_st_write_stages(const struct sup_st_controller *controller);

#endif
