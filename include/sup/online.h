/**
 * @file
 * The on-line supervisor, and the definitions that all of libsup shares.
 *
 * This header stands alone. Everything in it is also in libsup-rt, which needs no heap and no
 * operating system.
 */
#ifndef SUP_ONLINE_H
#define SUP_ONLINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup common Versions, errors and numbers
 *
 * A function that can fail returns 0 or a negative `SUP_ERR_` code. A failed call leaves its
 * objects as they were. Where they have a context, sup_ctx_error() then gives the cause in words.
 * Later releases may add values to any list of constants.
 * @{
 */

/** Marks the functions that the shared library exports. */
#if defined(__GNUC__) && !defined(_WIN32)
#define SUP_API __attribute__((visibility("default")))
#else
#define SUP_API
#endif

#define SUP_VERSION_MAJOR 1 /**< Major version of these headers. */
#define SUP_VERSION_MINOR 1 /**< Minor version: rises when something is added. */
#define SUP_VERSION_PATCH 0 /**< Patch version: rises when something is corrected. */

#define SUP_ERR_ARGUMENT (-1)      /**< An argument is null, out of range or too small. */
#define SUP_ERR_INPUT (-2)         /**< A model, formula or name is not valid. */
#define SUP_ERR_IO (-3)            /**< A file could not be read or written. */
#define SUP_ERR_MEMORY (-4)        /**< The allocator had no memory. */
#define SUP_ERR_LIMIT (-5)         /**< A limit on memory or automaton size was reached. */
#define SUP_ERR_CANCELLED (-6)     /**< The progress callback asked to stop. */
#define SUP_ERR_STATE (-7)         /**< The object does not allow this call now. */
#define SUP_ERR_NO_SUPERVISOR (-8) /**< The product's verdict is not "supervisor". */
#define SUP_ERR_UNSUPPORTED (-9)   /**< This build, format or object cannot do it. */
#define SUP_ERR_CORRUPT (-10)      /**< An image or a saved state is damaged. */
#define SUP_ERR_VERSION (-11)      /**< An image or a saved state needs a later libsup. */
#define SUP_ERR_FOREIGN (-12)      /**< A saved state or a wiring is for another supervisor. */

#define SUP_NONE UINT32_MAX     /**< No such event, state, automaton or number. */
#define SUP_INFINITE UINT32_MAX /**< The rank of what is lost. */

#define SUP_EVENT_UNCONTROLLABLE 1U /**< Event flag: no pattern can disable it. */
#define SUP_EVENT_UNOBSERVABLE 2U   /**< Event flag: the supervisor is not told of it. */
/** Event flag: it is uncontrollable, and is never waited for. @since 1.1 */
#define SUP_EVENT_SPORADIC 4U

#define SUP_TRAIT_LASTING 1U   /**< Trait: requirements bind for ever. @since 1.1 */
#define SUP_TRAIT_FAIR 2U      /**< Trait: goals stay reachable, without a deadline. @since 1.1 */
#define SUP_TRAIT_CLASSICAL 4U /**< Trait: no goal; marked states stay reachable. @since 1.1 */
#define SUP_TRAIT_MEASURED 8U  /**< Trait: the supervisor is told the state. @since 1.1 */

#define SUP_METHOD_AUTO 0  /**< The rank method where it applies, else the exact one. */
#define SUP_METHOD_RANK 1  /**< Polynomial; needs a rank-observable product. */
#define SUP_METHOD_EXACT 2 /**< Complete; exponential at worst. */

/** An event, numbered from 0 in the order of declaration. */
typedef uint32_t sup_event_t;

/** A state of a product or of an image, numbered from 0. */
typedef uint32_t sup_state_t;

/** A task, numbered from 0 in the order of declaration. @since 1.1 */
typedef uint32_t sup_task_t;

/**
 * Something whose value can be told: an input, or any variable or automaton of a measured plant.
 * @since 1.1
 */
typedef uint32_t sup_signal_t;

/** Returns the version of the library in use, such as "1.1.0". The string is static. */
SUP_API const char *sup_version(void);

/** Returns a few words for an error code. The string is static. */
SUP_API const char *sup_strerror(int error);

/** @} */

/**
 * @defgroup pattern sup_pattern_t: control patterns
 *
 * A pattern belongs to its supervisor. Its address and that of its mask stay the same for the
 * supervisor's life, and its content follows the supervisor's state.
 * @{
 */

/** The set of events that the plant may take now. */
typedef struct sup_pattern sup_pattern_t;

/** Tells whether the event is enabled. An unknown event is not. */
SUP_API bool sup_pattern_enables(const sup_pattern_t *pattern, sup_event_t event);

/** Returns the pattern as a mask: event `e` is bit `e % 32` of word `e / 32`. */
SUP_API const uint32_t *sup_pattern_mask(const sup_pattern_t *pattern);

/** Returns the number of words in the mask. Bits past the last event are 0. */
SUP_API size_t sup_pattern_word_count(const sup_pattern_t *pattern);

/** @} */

/**
 * @defgroup online sup_online_t: the on-line supervisor
 *
 * A supervisor comes from an image (sup_online_init()) or from a solved product
 * (sup_online_new()). No function in this group allocates, recurses or blocks, and none takes a
 * null supervisor.
 *
 * Threads: one thread at a time may use a supervisor. Any number of supervisors may share an
 * image or a product, in any threads.
 * @{
 */

/** A running supervisor: its estimate, level and pattern. */
typedef struct sup_online sup_online_t;

#define SUP_STATUS_RUNNING 0 /**< The goal may still be open. */
#define SUP_STATUS_DONE 1    /**< The observations show that the goal is met. */
#define SUP_STATUS_FAULT 2   /**< An observation did not fit the model. */

#define SUP_FAULT_NONE 0         /**< There is no fault. */
#define SUP_FAULT_UNKNOWN 1      /**< The event, task or signal is not in the model. */
#define SUP_FAULT_UNOBSERVABLE 2 /**< The model says that the event cannot be observed. */
#define SUP_FAULT_DISABLED 3     /**< The event was possible, but the pattern disabled it. */
#define SUP_FAULT_IMPOSSIBLE 4   /**< No state that the plant may be in has the event. */
#define SUP_FAULT_TABLES 5       /**< The image contradicts itself. This cannot be cleared. */
/** A damaged record showed a fault. This cannot be cleared. @since 1.1 */
#define SUP_FAULT_STORE 6
#define SUP_FAULT_OPEN 7  /**< An event or a start came before a value was told. @since 1.1 */
#define SUP_FAULT_VALUE 8 /**< The model rules the value out. @since 1.1 */
#define SUP_FAULT_LOST 9  /**< With that value the plant starts in a lost state. @since 1.1 */

#define SUP_POSSIBLE_NOWHERE 0  /**< No state of the reach has the event. */
#define SUP_POSSIBLE_MAYBE 1    /**< Some state of the reach has it. */
#define SUP_POSSIBLE_ESTIMATE 2 /**< Every state of the estimate has it. */
#define SUP_POSSIBLE_REACH 3    /**< So has every state that silent moves may lead to. */

#define SUP_REASON_ENABLED 0    /**< The event is not disabled. @since 1.1 */
#define SUP_REASON_STOPPED 1    /**< A fault, hold or open value stops commands. @since 1.1 */
#define SUP_REASON_IMPOSSIBLE 2 /**< No state of the reach has the event. @since 1.1 */
#define SUP_REASON_LOSES 3      /**< After it, a requirement or a goal is not assured. @since 1.1 */
#define SUP_REASON_LEVEL 4      /**< It is a detour that the level does not allow. @since 1.1 */
#define SUP_REASON_UNSEEN 5     /**< What could then happen unobserved rules it out. @since 1.1 */

/** The alignment, in bytes, of the memory that sup_online_init() takes. */
#define SUP_ONLINE_ALIGNMENT 8

/**
 * Gives the level after `step` observations.
 *
 * The callback must promise that it returns 0 after finitely many steps: until it does, the plant
 * may put the goal off. It must not call the supervisor. A level above the one before is held down
 * to that one. It is called once for each step, and again for step 0 at each reset and start, and
 * when a told value settles the beginning.
 */
typedef uint32_t (*sup_level_fn)(void *user, uint32_t step);

/**
 * Checks an image and gives the bytes of memory that sup_online_init() needs for it.
 *
 * The size depends on the image alone: it is the same on every target and in every later release.
 * @return 0, #SUP_ERR_ARGUMENT, #SUP_ERR_CORRUPT, #SUP_ERR_VERSION, #SUP_ERR_LIMIT if `size_t`
 * cannot hold it, or #SUP_ERR_UNSUPPORTED if the runtime was built without this kind of image.
 */
SUP_API int sup_online_size(const void *image, size_t image_size, size_t *memory_size);

/**
 * Checks an image and starts a supervisor in the caller's memory, at the least deadline.
 *
 * The image is used in place and may have any alignment. It and the memory, aligned to
 * #SUP_ONLINE_ALIGNMENT, stay the caller's and must neither move nor change while the supervisor
 * is in use. There is nothing to free.
 * @return 0, or an error as from sup_online_size().
 */
SUP_API int sup_online_init(void *memory, size_t memory_size, const void *image, size_t image_size,
                            sup_online_t **online);

/**
 * Guarantees the goal no later than with the `deadline`-th observable event.
 *
 * The level after k observations is `max(deadline - k, 0)`, and k starts anew with each task. Like
 * the other sources of the level, it can be set only before the first observation, start or told
 * value, or after a reset, and lasts over resets.
 * @return 0, #SUP_ERR_ARGUMENT below sup_online_least_deadline() or a task's
 * sup_online_worst_deadline(), #SUP_ERR_UNSUPPORTED under fairness, or #SUP_ERR_STATE.
 */
SUP_API int sup_online_set_deadline(sup_online_t *online, uint32_t deadline);

/**
 * Begins each goal's level at the rank of the estimate plus `slack`. The default is a slack of 0.
 * @return 0 or #SUP_ERR_STATE.
 * @since 1.1
 */
SUP_API int sup_online_set_slack(sup_online_t *online, uint32_t slack);

/**
 * Takes the level after k observations from `levels[k]`, and 0 past the end of the table.
 *
 * The table is not copied: it must stay unchanged while the supervisor uses it.
 * @return 0, #SUP_ERR_ARGUMENT if the levels rise, or #SUP_ERR_STATE.
 */
SUP_API int sup_online_set_levels(sup_online_t *online, const uint32_t *levels, size_t count);

/**
 * Takes the level from a callback; #sup_level_fn says what it must promise.
 * @return 0, #SUP_ERR_ARGUMENT or #SUP_ERR_STATE.
 */
SUP_API int sup_online_set_level_callback(sup_online_t *online, sup_level_fn level, void *user);

/**
 * Chooses the pattern at done: with hold, the uncontrollable events alone.
 *
 * Without it, the default, that is every event, or all that lasting requirements allow. Where they
 * last, a command that is observed under hold is a fault.
 */
SUP_API void sup_online_set_hold(sup_online_t *online, bool hold);

/**
 * Reports one observed event and returns the next pattern, never NULL.
 *
 * One call is one step: report each occurrence exactly once, a command included. An event that is
 * unknown, unobservable, disabled or impossible is a fault, and the pattern then enables only the
 * uncontrollable events. At done, further events change nothing unless requirements last.
 */
SUP_API const sup_pattern_t *sup_observe(sup_online_t *online, sup_event_t event);

/**
 * Starts a task, in place of any goal that is pending, and returns the next pattern, never NULL.
 *
 * It can be called at any moment, and costs what an observation does. An unknown task is a fault.
 * During a fault it changes nothing.
 * @since 1.1
 */
SUP_API const sup_pattern_t *sup_online_start(sup_online_t *online, sup_task_t task);

/**
 * Tells a signal's value, and returns the next pattern, never NULL.
 *
 * A value is the number itself, 0 or 1 for a truth value, or the number of an enumeration's value
 * or an automaton's state. It settles a signal that is open, and otherwise reports an input's
 * change, which is an observation. The value that is known already changes nothing, so all inputs
 * may be told in every cycle. Any other value is a fault.
 * @since 1.1
 */
SUP_API const sup_pattern_t *sup_online_tell(sup_online_t *online, sup_signal_t signal,
                                             int32_t value);

/**
 * Tells whether a value must still be told. Until then no command is enabled, and an event or a
 * start is a fault.
 * @since 1.1
 */
SUP_API bool sup_online_is_open(const sup_online_t *online);

/**
 * Stores a signal's value and returns true, unless the signal is open or unknown. `value` may be
 * NULL.
 * @since 1.1
 */
SUP_API bool sup_online_value(const sup_online_t *online, sup_signal_t signal, int32_t *value);

/** Returns the task that is pending; #SUP_NONE at done, and before the first start. @since 1.1 */
SUP_API sup_task_t sup_online_task(const sup_online_t *online);

/** Starts over. This assumes that the plant is back in an initial state. */
SUP_API void sup_online_reset(sup_online_t *online);

/**
 * Declares what caused the fault spurious, and resumes from before it.
 * @return 0, or #SUP_ERR_STATE if there is no fault or a further event has arrived.
 */
SUP_API int sup_online_clear_fault(sup_online_t *online);

/** Returns the current pattern, never NULL. */
SUP_API const sup_pattern_t *sup_online_pattern(const sup_online_t *online);

/** Returns a `SUP_STATUS_` value. */
SUP_API int sup_online_status(const sup_online_t *online);

/** Returns the cause of the fault, a `SUP_FAULT_` value. */
SUP_API int sup_online_fault(const sup_online_t *online);

/**
 * Returns the number of observations accepted since the latest reset or start. It stops at
 * `UINT32_MAX`.
 */
SUP_API uint32_t sup_online_step(const sup_online_t *online);

/**
 * Returns the current level. Where that depends on first values that are still open, diagrams give
 * #SUP_INFINITE.
 */
SUP_API uint32_t sup_online_level(const sup_online_t *online);

/**
 * Returns the observations left until the deadline, or #SUP_NONE under fairness, a table or a
 * callback.
 */
SUP_API uint32_t sup_online_observations_left(const sup_online_t *online);

/** Tells whether the plant may have met the goal already, unobserved or not. */
SUP_API bool sup_online_may_be_done(const sup_online_t *online);

/**
 * Returns the number of states that the plant may be in just after the latest observation.
 *
 * It is 0 for a diagram image or a symbolic product, whose states are not listed.
 */
SUP_API uint32_t sup_online_estimate_size(const sup_online_t *online);

/**
 * Returns a state of the estimate, or #SUP_NONE past the last.
 *
 * At a fault the estimate is the one from before it. An image numbers its states anew.
 */
SUP_API sup_state_t sup_online_estimate_state(const sup_online_t *online, uint32_t index);

/**
 * Lists the enabled controllable events, best first, and returns how many there are.
 *
 * The order is by the worst rank that a command can lead to, then by priority. Under the exact
 * method that is the rank of the next estimate, and for an unobservable command that of the
 * current one. Commands that are possible only once the goal is met come last. At most `capacity`
 * are stored. At worst it takes time in the number of commands times the number stored.
 *
 * The guarantee needs all of them offered to the plant: the first may be impossible in the true
 * state. sup_online_possible() tells which are sure.
 */
SUP_API size_t sup_online_commands(const sup_online_t *online, sup_event_t *commands,
                                   size_t capacity);

/**
 * Tells whether an event is an enabled command that is legal: it brings the pending goal nearer.
 * @since 1.1
 */
SUP_API bool sup_online_makes_progress(const sup_online_t *online, sup_event_t event);

/**
 * Tells why an event is disabled, as a `SUP_REASON_` value. Unlike sup_online_explain(), it works
 * on an image too.
 * @since 1.1
 */
SUP_API int sup_online_reason(const sup_online_t *online, sup_event_t event);

/**
 * Tells where an event is possible, as a `SUP_POSSIBLE_` value.
 *
 * That is nowhere at a fault, while a value is open, and at done unless requirements last. Diagrams
 * know only the reach, and give #SUP_POSSIBLE_MAYBE in place of #SUP_POSSIBLE_ESTIMATE.
 */
SUP_API int sup_online_possible(const sup_online_t *online, sup_event_t event);

/** Returns #SUP_METHOD_RANK or #SUP_METHOD_EXACT. */
SUP_API int sup_online_method(const sup_online_t *online);

/** Returns the `SUP_TRAIT_` flags of the problem that the supervisor solves. @since 1.1 */
SUP_API uint32_t sup_online_traits(const sup_online_t *online);

/** Returns the least deadline for the first goal; #SUP_INFINITE under fairness. */
SUP_API uint32_t sup_online_least_deadline(const sup_online_t *online);

/** Returns the number of events. */
SUP_API uint32_t sup_online_event_count(const sup_online_t *online);

/** Returns an event's `SUP_EVENT_` flags; 0 for an unknown event. */
SUP_API uint32_t sup_online_event_flags(const sup_online_t *online, sup_event_t event);

/** Returns an event's name, owned by the image or product; NULL if unknown or not stored. */
SUP_API const char *sup_online_event_name(const sup_online_t *online, sup_event_t event);

/** Returns the event of that name, or #SUP_NONE. It takes time in the number of events. */
SUP_API sup_event_t sup_online_find_event(const sup_online_t *online, const char *name);

/** Returns the number of tasks. @since 1.1 */
SUP_API uint32_t sup_online_task_count(const sup_online_t *online);

/** Returns a task's name; NULL if unknown or not stored. @since 1.1 */
SUP_API const char *sup_online_task_name(const sup_online_t *online, sup_task_t task);

/** Returns the task of that name, or #SUP_NONE. @since 1.1 */
SUP_API sup_task_t sup_online_find_task(const sup_online_t *online, const char *name);

/** Returns the most observations that a task can need; #SUP_INFINITE under fairness. @since 1.1 */
SUP_API uint32_t sup_online_worst_deadline(const sup_online_t *online, sup_task_t task);

/** Returns the number of signals. @since 1.1 */
SUP_API uint32_t sup_online_signal_count(const sup_online_t *online);

/** Returns a signal's name; NULL if unknown or not stored. @since 1.1 */
SUP_API const char *sup_online_signal_name(const sup_online_t *online, sup_signal_t signal);

/** Returns the signal of that name, or #SUP_NONE. @since 1.1 */
SUP_API sup_signal_t sup_online_find_signal(const sup_online_t *online, const char *name);

/** Tells whether a signal is an input, which changes by itself. @since 1.1 */
SUP_API bool sup_online_signal_is_input(const sup_online_t *online, sup_signal_t signal);

/**
 * Stores a signal's lowest and highest value, or 0 for an unknown signal. Either place may be NULL.
 * @since 1.1
 */
SUP_API void sup_online_signal_range(const sup_online_t *online, sup_signal_t signal, int32_t *low,
                                     int32_t *high);

/** Returns a value's name; NULL if it is a number, unknown or not stored. @since 1.1 */
SUP_API const char *sup_online_value_name(const sup_online_t *online, sup_signal_t signal,
                                          int32_t value);

/**
 * Returns the bytes of retentive memory that sup_online_save() needs: both slots together. It is 0
 * for a supervisor that cannot save.
 */
SUP_API size_t sup_online_store_size(const sup_online_t *online);

/**
 * Saves the supervisor's state into the older of the store's two slots.
 *
 * The other slot is not written, so a power cut during a save leaves the previous save whole. The
 * store may have any alignment and, at first, any content. A record is tied to its image, so a
 * supervisor from sup_online_new() cannot save: compile an image first.
 * @return 0, #SUP_ERR_ARGUMENT or #SUP_ERR_UNSUPPORTED.
 */
SUP_API int sup_online_save(const sup_online_t *online, void *store, size_t store_size);

/**
 * Resumes from the newest whole record in the store.
 *
 * This assumes that no observable event was missed since that save. The pending goal keeps the
 * deadline that it had. The program's own setting applies again from the next start or reset. Set
 * it, and hold, first. Then ask sup_online_fell_back().
 * @return 0, #SUP_ERR_CORRUPT if no record is whole, #SUP_ERR_FOREIGN for one from another image
 * or another kind of level, #SUP_ERR_VERSION, #SUP_ERR_ARGUMENT or #SUP_ERR_UNSUPPORTED.
 */
SUP_API int sup_online_restore(sup_online_t *online, const void *store, size_t store_size);

/**
 * Tells whether the latest restore found the other slot damaged, by a cut save or a flipped bit.
 *
 * That slot may have been the newer, so the supervisor may be a step behind the plant.
 * @since 1.1
 */
SUP_API bool sup_online_fell_back(const sup_online_t *online);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
