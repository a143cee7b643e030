/**
 * @file
 * The plant: events and automata.
 */
#ifndef SUP_DES_H
#define SUP_DES_H

#include <sup/buffer.h>
#include <sup/ctx.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup des sup_des_t: the plant
 *
 * Automata synchronise on shared events. Events, automata, and the states, labels and transitions
 * of each automaton are numbered from 0 in the order in which they were added, and keep their
 * numbers. Names are copied in. A name that is returned belongs to the plant and lasts until the
 * plant next changes. For a number out of range, a getter returns NULL, #SUP_NONE, 0 or false.
 *
 * An output argument that receives a number may be NULL.
 *
 * Threads: a plant follows the rule of its @ref ctx "context", also in calls that take it as
 * `const`.
 * @{
 */

/** A discrete event system: events, and the automata over them. */
typedef struct sup_des sup_des_t;

#define SUP_KIND_PLANT 0       /**< An automaton that says what can happen. */
#define SUP_KIND_REQUIREMENT 1 /**< One that says what may happen. */
#define SUP_KIND_SUPERVISOR 2  /**< A supervisor stored by another tool: listed, but left out. */
#define SUP_KIND_AS_STATED 3   /**< For reading: each automaton is what its file says. */

#define SUP_STATE_INITIAL 1U   /**< State flag: the automaton may start here. */
#define SUP_STATE_MARKED 2U    /**< State flag: counts for the atom `marked`. */
#define SUP_STATE_FORBIDDEN 4U /**< State flag: entering it loses, while requirements bind. */

#define SUP_MISSING_ALLOWED 0   /**< A requirement ignores the events that it lacks. @since 1.1 */
#define SUP_MISSING_FORBIDDEN 1 /**< It forbids them, as in TCT and DESops. @since 1.1 */

#define SUP_FORMAT_SUP 0 /**< libsup's own text format. */
#define SUP_FORMAT_FSM 1 /**< UMDES, DESUMA and DESops. */
#define SUP_FORMAT_GEN 2 /**< libFAUDES. */
#define SUP_FORMAT_CIF 3 /**< CIF, the language of Eclipse ESCET. @since 1.1 */

/** Makes an empty plant. Free it with sup_des_free(). */
SUP_API int sup_des_new(sup_ctx_t *ctx, sup_des_t **des);

/** Makes a plant from a file, whose content tells its format. Free it with sup_des_free(). */
SUP_API int sup_des_load(sup_ctx_t *ctx, const char *path, sup_des_t **des);

/** Frees a plant. Since 1.1, the problems and products that were made from it keep it meanwhile. */
SUP_API void sup_des_free(sup_des_t *des);

/** Adds a file's automata, as `kind` or with #SUP_KIND_AS_STATED: all of them, or none. */
SUP_API int sup_des_add_file(sup_des_t *des, const char *path, int kind);

/** Adds automata from a file's content. `source` stands for its path, in names and messages. */
SUP_API int sup_des_add_memory(sup_des_t *des, const char *source, const void *data, size_t size,
                               int kind);

/**
 * Declares an event with `SUP_EVENT_` flags. A name that exists must come with the same flags.
 *
 * #SUP_EVENT_SPORADIC implies #SUP_EVENT_UNCONTROLLABLE.
 */
SUP_API int sup_des_add_event(sup_des_t *des, const char *name, uint32_t flags, sup_event_t *event);

/** Adds an automaton of a `SUP_KIND_`, under a name that no other has. */
SUP_API int sup_des_add_automaton(sup_des_t *des, const char *name, int kind, uint32_t *automaton);

/** Adds a state with `SUP_STATE_` flags. A state that exists gains the flags. */
SUP_API int sup_des_add_state(sup_des_t *des, uint32_t automaton, const char *name, uint32_t flags,
                              uint32_t *state);

/** Adds a transition, and its event to the automaton's alphabet. Repeats count once. */
SUP_API int sup_des_add_transition(sup_des_t *des, uint32_t automaton, uint32_t source,
                                   sup_event_t event, uint32_t target);

/** Makes the atom `label` hold in a state. */
SUP_API int sup_des_add_label(sup_des_t *des, uint32_t automaton, uint32_t state,
                              const char *label);

/** Adds an event to an automaton's alphabet, so that states without a transition on it block it. */
SUP_API int sup_des_add_to_alphabet(sup_des_t *des, uint32_t automaton, sup_event_t event);

/** Settles whether an event is controllable, whatever files say before or afterwards. */
SUP_API int sup_des_set_controllable(sup_des_t *des, sup_event_t event, bool controllable);

/** Settles whether an event is observable, whatever files say before or afterwards. */
SUP_API int sup_des_set_observable(sup_des_t *des, sup_event_t event, bool observable);

/**
 * Settles whether an event is sporadic, whatever files say before or afterwards.
 *
 * Making it sporadic also settles it as uncontrollable. A controllable event is never sporadic.
 * @since 1.1
 */
SUP_API int sup_des_set_sporadic(sup_des_t *des, sup_event_t event, bool sporadic);

/**
 * Settles #SUP_TRAIT_LASTING, #SUP_TRAIT_FAIR or #SUP_TRAIT_MEASURED, whatever files say before or
 * afterwards.
 * @since 1.1
 */
SUP_API int sup_des_set_trait(sup_des_t *des, uint32_t trait, bool value);

/**
 * Adds a task that the plant carries with it, under a name that no other has.
 *
 * The formula is kept as one line of text, without comments. It is parsed when the task is used.
 * @since 1.1
 */
SUP_API int sup_des_add_task(sup_des_t *des, const char *name, const char *formula);

/** Leaves out all automata but these. A stored supervisor that is picked acts as a plant. */
SUP_API int sup_des_select(sup_des_t *des, const uint32_t *automata, size_t count);

/**
 * Settles what a requirement means by lacking an event, where its file declares no alphabet.
 *
 * Until then such events are allowed, with a warning. #SUP_MISSING_FORBIDDEN adds the events of all
 * automata in use to the alphabets of those requirements, for good. So call this after loading and
 * sup_des_select().
 * @since 1.1
 */
SUP_API int sup_des_set_missing_events(sup_des_t *des, int reading);

/**
 * Checks that the files agree on every event's flags.
 *
 * Loading does not check this, since a later call may settle it. Composing and writing do.
 * @return 0, or #SUP_ERR_INPUT with a message that names the event and both files.
 */
SUP_API int sup_des_validate(const sup_des_t *des);

/** Counts the reachable states and transitions of the composition of the plants in use. */
SUP_API int sup_des_composition_size(const sup_des_t *des, uint64_t *states, uint64_t *transitions);

/**
 * As sup_des_composition_size(), in decimal digits and into two new buffers.
 *
 * It also counts compositions that are too large to list.
 * @since 1.1
 */
SUP_API int sup_des_count_composition(const sup_des_t *des, sup_buffer_t **states,
                                      sup_buffer_t **transitions);

/**
 * Writes the automata in use, in a `SUP_FORMAT_`, into a new buffer.
 *
 * What the format cannot hold is a warning if the behaviour stays the same, and otherwise
 * #SUP_ERR_UNSUPPORTED. For a format without variables, a plant that has some is expanded into one
 * automaton.
 */
SUP_API int sup_des_write(const sup_des_t *des, int format, sup_buffer_t **text);

/**
 * Returns the `SUP_TRAIT_` flags that the files state or sup_des_set_trait() has settled.
 *
 * Unless it is settled, a plant is measured if it has an input, or a file says so or has a format
 * that assumes it; but not if an event in use is unobservable. Tasks add no trait here.
 * @since 1.1
 */
SUP_API uint32_t sup_des_traits(const sup_des_t *des);

/** Returns the number of tasks. @since 1.1 */
SUP_API uint32_t sup_des_task_count(const sup_des_t *des);

/** Returns a task's name. @since 1.1 */
SUP_API const char *sup_des_task_name(const sup_des_t *des, sup_task_t task);

/** Returns a task's formula. @since 1.1 */
SUP_API const char *sup_des_task_formula(const sup_des_t *des, sup_task_t task);

/** Returns the number of events. */
SUP_API uint32_t sup_des_event_count(const sup_des_t *des);

/** Returns an event's name. */
SUP_API const char *sup_des_event_name(const sup_des_t *des, sup_event_t event);

/** Returns an event's `SUP_EVENT_` flags. */
SUP_API uint32_t sup_des_event_flags(const sup_des_t *des, sup_event_t event);

/** Returns the event of that name, or #SUP_NONE. */
SUP_API sup_event_t sup_des_find_event(const sup_des_t *des, const char *name);

/** Returns the number of automata, those that are left out included. */
SUP_API uint32_t sup_des_automaton_count(const sup_des_t *des);

/** Returns an automaton's name. */
SUP_API const char *sup_des_automaton_name(const sup_des_t *des, uint32_t automaton);

/** Returns an automaton's `SUP_KIND_`, or #SUP_ERR_ARGUMENT. */
SUP_API int sup_des_automaton_kind(const sup_des_t *des, uint32_t automaton);

/** Tells whether an automaton takes part in products: it is not left out. */
SUP_API bool sup_des_automaton_in_use(const sup_des_t *des, uint32_t automaton);

/** Returns the automaton of that name, or that had it in release 1.0.0; else #SUP_NONE. */
SUP_API uint32_t sup_des_find_automaton(const sup_des_t *des, const char *name);

/** Tells whether an event is in an automaton's alphabet. */
SUP_API bool sup_des_in_alphabet(const sup_des_t *des, uint32_t automaton, sup_event_t event);

/** Returns the number of an automaton's states. */
SUP_API uint32_t sup_des_state_count(const sup_des_t *des, uint32_t automaton);

/** Returns a state's name. */
SUP_API const char *sup_des_state_name(const sup_des_t *des, uint32_t automaton, uint32_t state);

/** Returns a state's `SUP_STATE_` flags. */
SUP_API uint32_t sup_des_state_flags(const sup_des_t *des, uint32_t automaton, uint32_t state);

/** Returns an automaton's state of that name, or #SUP_NONE. */
SUP_API uint32_t sup_des_find_state(const sup_des_t *des, uint32_t automaton, const char *name);

/** Returns the number of an automaton's transitions. */
SUP_API uint32_t sup_des_transition_count(const sup_des_t *des, uint32_t automaton);

/** Returns a transition's event, and stores its two states. */
SUP_API sup_event_t sup_des_transition(const sup_des_t *des, uint32_t automaton, uint32_t index,
                                       uint32_t *source, uint32_t *target);

/** Returns the number of an automaton's pairs of a label and a state. */
SUP_API uint32_t sup_des_label_count(const sup_des_t *des, uint32_t automaton);

/** Returns the label of such a pair, and stores its state. */
SUP_API const char *sup_des_label(const sup_des_t *des, uint32_t automaton, uint32_t index,
                                  uint32_t *state);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
