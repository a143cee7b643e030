/*
 * The branching programs of a diagram image, as doc/image-format.md specifies them. They run on a
 * vector of slots. A program is the address of its first instruction, and every jump goes to a
 * lower address, so each run comes to one of the three ends.
 */
#ifndef SUP_RUNTIME_INSTRUCTIONS_H
#define SUP_RUNTIME_INSTRUCTIONS_H

enum sup_end {
    SUP_END_NO,
    SUP_END_YES,
    SUP_END_BY_RANK, /* ranks give the answer: see enum sup_row_program */
    SUP_FIRST_ADDRESS
};

/* An instruction is an operation on a slot, an operand, and two addresses: `next` and `other`. */
enum sup_operation {
    SUP_IF_LESS,     /* go to `next` if the slot is below the operand, else to `other` */
    SUP_IF_EQUAL,    /* likewise if it equals the operand */
    SUP_DO_SET,      /* the slot becomes the operand; `other` is a further choice, or SUP_END_NO */
    SUP_DO_SHIFT,    /* likewise, but it rises by the operand, modulo its size */
    SUP_DO_ADD,      /* the sum rises by the operand */
    SUP_DO_SUBTRACT, /* the sum falls by the operand */
    SUP_DO_LOAD,     /* the sum becomes the operand */
    SUP_OPERATION_COUNT
};

/* An instruction's code is its slot times this, plus its operation. */
#define SUP_CODES_PER_SLOT 8U

/* Programs come in rows: the first row is the image's own, and then each event has one. */
enum sup_row_program {
    SUP_PROGRAM_MOVE,   /* gives the plant's next values; in the first row, from all zeros */
    SUP_PROGRAM_FOLLOW, /* then brings the goal up to date */
    SUP_PROGRAM_UNMET,  /* of a move with choices, those that leave a goal pending */

    /* In an event's row. */
    SUP_PROGRAM_POSSIBLE, /* NO if nowhere; else SUP_POSSIBLE_REACH less the sum */
    SUP_PROGRAM_VALUE,    /* NO if illegal; the sum, begun at the rank; or BY_RANK: the next rank */
    SUP_PROGRAM_LEGAL,    /* NO, YES, or BY_RANK: legal if its value is below the rank */
    SUP_ROW_PROGRAMS,

    /* In the first row. */
    SUP_PROGRAM_WINNING = SUP_PROGRAM_POSSIBLE, /* of the move's choices, those that win */
    SUP_PROGRAM_RANK,                           /* NO if the vector is lost; else the sum */
    SUP_PROGRAM_MAY_BE_DONE                     /* YES if a state of the reach has met the goal */
};

#endif
