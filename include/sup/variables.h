/**
 * @file
 * The plant's variables, guards, updates and conditions.
 */
#ifndef SUP_VARIABLES_H
#define SUP_VARIABLES_H

#include <sup/des.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup variables Variables and conditions of a plant
 *
 * Expressions and updates are text, as in a `.sup` file, and may name whatever the plant has so
 * far. Variables, definitions and conditions are numbered from 0 in the order in which they were
 * added. A boolean's values are 0 and 1, and an enumeration's are numbered from 0. The rules of
 * @ref des "the plant" hold for names, numbers out of range and threads.
 *
 * @since 1.1
 * @{
 */

#define SUP_TYPE_BOOLEAN 0     /**< False or true. */
#define SUP_TYPE_INTEGER 1     /**< A whole number in a range. */
#define SUP_TYPE_ENUMERATION 2 /**< One of a list of names. */

#define SUP_VARIABLE_ANY 1U      /**< Variable flag: it may start at any value. */
#define SUP_VARIABLE_INPUT 2U    /**< Variable flag: it starts at any value, and changes freely. */
#define SUP_VARIABLE_SPORADIC 4U /**< Variable flag: this input's changes are never waited for. */
/** Variable flag: a move that would leave its range or give it two values does not exist. */
#define SUP_VARIABLE_BLOCKING 8U

#define SUP_CONDITION_REQUIRE 0   /**< A requirement, on events or on all states. */
#define SUP_CONDITION_ASSUME 1    /**< A part of the plant, on events or on all states. */
#define SUP_CONDITION_MARKING 2   /**< A further condition for a state to be marked. */
#define SUP_CONDITION_INITIALLY 3 /**< A further condition for a state to be initial. */

/** @} */

#ifdef __cplusplus
}
#endif

#endif
