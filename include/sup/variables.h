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

/**
 * Adds a boolean with `SUP_VARIABLE_` flags, under a name that no variable or definition has.
 * @since 1.1
 */
SUP_API int sup_des_add_boolean(sup_des_t *des, const char *name, bool initial, uint32_t flags,
                                uint32_t *variable);

/** Likewise adds a whole number from `low` to `high`. @since 1.1 */
SUP_API int sup_des_add_integer(sup_des_t *des, const char *name, int32_t low, int32_t high,
                                int32_t initial, uint32_t flags, uint32_t *variable);

/**
 * Likewise adds an enumeration of `count` names. `initial` is the number of one of them.
 * @since 1.1
 */
SUP_API int sup_des_add_enumeration(sup_des_t *des, const char *name, const char *const *values,
                                    size_t count, int32_t initial, uint32_t flags,
                                    uint32_t *variable);

/** Sets or clears #SUP_VARIABLE_SPORADIC on an input. @since 1.1 */
SUP_API int sup_des_set_input_sporadic(sup_des_t *des, uint32_t variable, bool sporadic);

/** Names an expression, for use in later ones and in formulas. @since 1.1 */
SUP_API int sup_des_add_definition(sup_des_t *des, const char *name, const char *expression);

/**
 * Adds a transition with a guard, such as `parts < 3`, and updates, such as `a := b, b := a`.
 *
 * Either may be NULL or empty. It is a repeat only if its guard and updates are the same too.
 * @since 1.1
 */
SUP_API int sup_des_add_guarded_transition(sup_des_t *des, uint32_t automaton, uint32_t source,
                                           sup_event_t event, uint32_t target, const char *guard,
                                           const char *updates);

/**
 * Adds a condition of a `SUP_CONDITION_` kind. `name` may be NULL.
 *
 * A requirement or an assumption with events is what those need in order to occur. Without any it
 * must hold in every state. The other kinds take no events.
 * @since 1.1
 */
SUP_API int sup_des_add_condition(sup_des_t *des, int kind, const char *name,
                                  const sup_event_t *events, size_t count, const char *expression);

/** Returns the number of variables, inputs included. @since 1.1 */
SUP_API uint32_t sup_des_variable_count(const sup_des_t *des);

/** Returns a variable's name. @since 1.1 */
SUP_API const char *sup_des_variable_name(const sup_des_t *des, uint32_t variable);

/** Returns the variable of that name, or #SUP_NONE. @since 1.1 */
SUP_API uint32_t sup_des_find_variable(const sup_des_t *des, const char *name);

/** Returns a variable's `SUP_TYPE_`, or #SUP_ERR_ARGUMENT. @since 1.1 */
SUP_API int sup_des_variable_type(const sup_des_t *des, uint32_t variable);

/** Returns a variable's `SUP_VARIABLE_` flags. Every input has #SUP_VARIABLE_ANY. @since 1.1 */
SUP_API uint32_t sup_des_variable_flags(const sup_des_t *des, uint32_t variable);

/** Returns a variable's lowest value. @since 1.1 */
SUP_API int32_t sup_des_variable_low(const sup_des_t *des, uint32_t variable);

/** Returns a variable's highest value. @since 1.1 */
SUP_API int32_t sup_des_variable_high(const sup_des_t *des, uint32_t variable);

/** Returns a variable's first value, or with #SUP_VARIABLE_ANY its lowest. @since 1.1 */
SUP_API int32_t sup_des_variable_initial(const sup_des_t *des, uint32_t variable);

/**
 * Returns the name of a value of an enumeration or a boolean, and NULL for a whole number.
 * @since 1.1
 */
SUP_API const char *sup_des_value_name(const sup_des_t *des, uint32_t variable, int32_t value);

/** Returns the number of definitions. @since 1.1 */
SUP_API uint32_t sup_des_definition_count(const sup_des_t *des);

/** Returns a definition's name. @since 1.1 */
SUP_API const char *sup_des_definition_name(const sup_des_t *des, uint32_t definition);

/** Writes a definition's expression into a new buffer. @since 1.1 */
SUP_API int sup_des_write_definition(const sup_des_t *des, uint32_t definition,
                                     sup_buffer_t **text);

/** Writes a transition's guard into a new buffer, which is empty if it has none. @since 1.1 */
SUP_API int sup_des_write_guard(const sup_des_t *des, uint32_t automaton, uint32_t index,
                                sup_buffer_t **text);

/** Likewise writes a transition's updates. @since 1.1 */
SUP_API int sup_des_write_updates(const sup_des_t *des, uint32_t automaton, uint32_t index,
                                  sup_buffer_t **text);

/** Returns the number of conditions. @since 1.1 */
SUP_API uint32_t sup_des_condition_count(const sup_des_t *des);

/** Returns a condition's `SUP_CONDITION_` kind, or #SUP_ERR_ARGUMENT. @since 1.1 */
SUP_API int sup_des_condition_kind(const sup_des_t *des, uint32_t condition);

/** Returns a condition's name, or NULL if it has none. @since 1.1 */
SUP_API const char *sup_des_condition_name(const sup_des_t *des, uint32_t condition);

/**
 * Returns the file of a condition, and stores its line. For one that a call added: NULL and 0.
 * @since 1.1
 */
SUP_API const char *sup_des_condition_source(const sup_des_t *des, uint32_t condition,
                                             uint32_t *line);

/** Returns the number of events that need a condition. It is 0 for one on states. @since 1.1 */
SUP_API uint32_t sup_des_condition_event_count(const sup_des_t *des, uint32_t condition);

/** Returns one of those events. @since 1.1 */
SUP_API sup_event_t sup_des_condition_event(const sup_des_t *des, uint32_t condition,
                                            uint32_t index);

/** Writes a condition's expression into a new buffer. @since 1.1 */
SUP_API int sup_des_write_condition(const sup_des_t *des, uint32_t condition, sup_buffer_t **text);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
