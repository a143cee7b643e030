/* The bytes of a wiring's table, as doc/image-format.md specifies them. */
#ifndef SUP_RUNTIME_SCAN_TABLE_H
#define SUP_RUNTIME_SCAN_TABLE_H

#include "bytes.h"

#define SUP_TABLE_MAGIC 0x57505553U /* "SUPW" */
#define SUP_TABLE_VERSION 1U

/* These keep every size within 32 bits, and every time within IEC 61131-3's TIME. */
#define SUP_TABLE_MAX_COUNT 65535U
#define SUP_TABLE_MAX_TIME 0x7FFFFFFFU

/* A table is its header, the records of each part in this order, and a CRC. All are words. */
enum sup_table_part {
    SUP_PART_INPUTS,
    SUP_PART_OUTPUTS,
    SUP_PART_TIMERS,
    SUP_PART_SOURCES,
    SUP_PART_EFFECTS,
    SUP_PART_COUNT
};

enum sup_table_word {
    SUP_TABLE_WORD_MAGIC,
    SUP_TABLE_WORD_VERSION,
    SUP_TABLE_NAMES,  /* the CRC of the supervisor's */
    SUP_TABLE_EVENTS, /* these four are counts of the supervisor's */
    SUP_TABLE_COMMANDS,
    SUP_TABLE_TASKS,
    SUP_TABLE_SIGNALS,
    SUP_TABLE_RECORDS, /* a count for each part */
    SUP_TABLE_WORDS = SUP_TABLE_RECORDS + SUP_PART_COUNT
};

/* Every record has four words. Those that a part does not use are 0. */
enum sup_table_field {
    SUP_FIELD_TIME = 0,    /* an input's debounce, an output's pulse, or a timer's duration */
    SUP_FIELD_INITIAL = 1, /* an input's first level, or an output's safe one */
    SUP_FIELD_BUTTON = 2,  /* 1 for an input that keeps its level over a reset */

    SUP_FIELD_KIND = 0,   /* a source's sup_trigger, or an effect's sup_effect_kind */
    SUP_FIELD_WIRE = 1,   /* the input, output or timer */
    SUP_FIELD_TARGET = 2, /* the event, task or signal */
    SUP_FIELD_ACTION = 3, /* a source's sup_action */

    SUP_FIELD_COUNT = 4
};

/* A source turns something of an input or a timer into an action of the supervisor. */
enum sup_trigger {
    SUP_ON_RISE,
    SUP_ON_FALL,
    SUP_ON_HIGH,
    SUP_ON_LOW,
    SUP_ON_CHANGE, /* always with SUP_ACTION_TELL */
    SUP_ON_EXPIRY  /* always with SUP_ACTION_REPORT */
};

enum sup_action {
    SUP_ACTION_REPORT,  /* an event */
    SUP_ACTION_START,   /* a task */
    SUP_ACTION_REQUEST, /* a command */
    SUP_ACTION_TELL     /* the input's level, as a signal's value */
};

/* An effect is what an accepted event does to an output or a timer. */
enum sup_effect_kind {
    SUP_EFFECT_SET,
    SUP_EFFECT_CLEAR,
    SUP_EFFECT_PULSE,
    SUP_EFFECT_START,
    SUP_EFFECT_STOP
};

#endif
