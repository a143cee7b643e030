/* The scan as the runtime sees it. It knows the supervisor only by the public calls. */
#ifndef SUP_RUNTIME_SCANNER_H
#define SUP_RUNTIME_SCANNER_H

#include <sup/scan.h>

#include "scan_table.h"

/* The memory's first part, for struct sup_scan on any target. Like the rest, it may never grow. */
#define SUP_SCAN_HANDLE_BYTES 192U

/* A countdown holds the milliseconds left, or one of these. */
#define SUP_COUNTDOWN_IDLE 0xFFFFFFFFU
#define SUP_COUNTDOWN_ENDED 0xFFFFFFFEU /* in this scan */

/* What the scan knows of an event. */
#define SUP_MARK_HAS_REQUEST 1U /* in the wiring */
#define SUP_MARK_GIVEN 2U       /* in this scan */
#define SUP_MARK_REFUSED 4U     /* in this scan */

struct sup_scan_input {
    int32_t sample;
    uint32_t left;  /* until the sample counts; idle if no scan has seen it yet */
    int32_t level;  /* debounced */
    int32_t before; /* the level in the scan before */
    int32_t told;   /* the value that the supervisor has */
};

struct sup_scan {
    sup_online_t *online;
    const uint8_t *records[SUP_PART_COUNT];
    uint32_t counts[SUP_PART_COUNT];
    uint32_t event_count;
    uint32_t command_count;

    struct sup_scan_input *inputs;
    uint32_t *pulses; /* a countdown per output */
    uint32_t *timers; /* a countdown per timer */
    sup_event_t *commands;
    sup_event_t *events; /* of this scan: at most one per source and one per command */
    uint8_t *outputs;    /* as they are without a fault */
    uint8_t *stages;     /* per source: the stage of this scan that it waits for */
    uint8_t *marks;      /* per event */

    uint32_t events_taken;
    uint32_t now;
    sup_event_t fault_event;
    uint32_t fault_input;
    bool has_begun; /* the supervisor has the first values of the model's inputs */
};

/* scan_open.c */

uint32_t sup_scan_field(const sup_scan_t *scan, enum sup_table_part part, uint32_t record,
                        enum sup_table_field field);

uint32_t sup_scan_names_crc(const sup_online_t *online);

/* Tells whether a checked table was made for the events, tasks and signals of this supervisor. */
bool sup_scan_fits(const uint8_t *table, const sup_online_t *online);

/* Forgets the events and the refusals of the latest scan. */
void sup_scan_forget(sup_scan_t *scan);

/* scan.c: the parts of a scan that the search for stalls also calls. */

void sup_scan_tell_first_values(sup_scan_t *scan);

bool sup_scan_can_give(const sup_scan_t *scan, sup_event_t command);

/* Returns the command that the scan would give next of its own accord, or SUP_NONE. */
sup_event_t sup_scan_choose(sup_scan_t *scan);

#endif
