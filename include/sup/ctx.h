/**
 * @file
 * The context: memory, limits, progress and messages.
 */
#ifndef SUP_CTX_H
#define SUP_CTX_H

#include <sup/online.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup ctx sup_ctx_t: the context
 *
 * Every object belongs to the context that made it, and must be freed before it. A call that fails
 * leaves its cause in that context.
 *
 * Threads: one thread at a time may use a context and its objects, and separate contexts share
 * nothing. The exceptions are in @ref product and @ref online.
 * @{
 */

/** The allocator, the limits, the callbacks and the last error's message. */
typedef struct sup_ctx sup_ctx_t;

/** Setting: the most bytes held at once. By default half of what the process may have. */
#define SUP_LIMIT_MEMORY 0
/** Setting: the most states in one automaton, composition or product. */
#define SUP_LIMIT_STATES 1
/** Setting: the most states in a goal's automaton, before it is minimised. */
#define SUP_LIMIT_GOAL_STATES 2
/** Setting: the most estimates, each counted once for every pattern tried, in the exact method. */
#define SUP_LIMIT_ESTIMATES 3
/** Setting: 1 to put large tables in huge pages, the default where the build can; 0 not to. */
#define SUP_USE_HUGE_PAGES 4
/**
 * Setting: 1 to keep a conjunction of more than 8 formulas in parts; 0, the default, not to.
 *
 * The automaton of such a goal may be vast. It is then made only if the explicit engine needs it,
 * and until then sup_spec_state_count() returns 0.
 * @since 1.1
 */
#define SUP_USE_GOAL_PARTS 5

#define SUP_NOTICE_NOTE 0    /**< Something that the user may want to know. */
#define SUP_NOTICE_WARNING 1 /**< Something that may not be what the user meant. */

/**
 * Allocates (`block` is NULL), resizes, or frees (`new_size` is 0) a block, as `realloc` does.
 *
 * It returns memory aligned for any type, or NULL with the old block kept. It must be thread-safe
 * if supervisors are made or freed in several threads.
 */
typedef void *(*sup_allocator_fn)(void *user, void *block, size_t old_size, size_t new_size);

/**
 * Is called as a phase starts and every so often within it; it returns true to go on.
 *
 * `phase` is a static word such as "reading", "goal", "product", "ranking", "observability" or
 * "estimates"; there are more. `total` is 0 where it is not known. On false, the running call ends
 * with #SUP_ERR_CANCELLED.
 */
typedef bool (*sup_progress_fn)(void *user, const char *phase, uint64_t done, uint64_t total);

/** Receives a note or a warning; `kind` is a `SUP_NOTICE_` value. The text lasts for the call. */
typedef void (*sup_notice_fn)(void *user, int kind, const char *text);

/** Returns a new context on the C library's heap, or NULL. Free it with sup_ctx_free(). */
SUP_API sup_ctx_t *sup_ctx_new(void);

/** Returns a new context that takes all its memory from `allocator`, or NULL. */
SUP_API sup_ctx_t *sup_ctx_new_with_allocator(sup_allocator_fn allocator, void *user);

/** Frees a context after all its objects. Like every `_free` function, it accepts NULL. */
SUP_API void sup_ctx_free(sup_ctx_t *ctx);

/**
 * Changes a `SUP_LIMIT_` or `SUP_USE_` setting.
 * @return 0, #SUP_ERR_ARGUMENT, or #SUP_ERR_UNSUPPORTED for what this build lacks.
 */
SUP_API int sup_ctx_set(sup_ctx_t *ctx, int setting, uint64_t value);

/** Returns a setting; 0 for an unknown one. */
SUP_API uint64_t sup_ctx_get(const sup_ctx_t *ctx, int setting);

/** Sets the progress callback, or removes it with NULL. */
SUP_API void sup_ctx_set_progress(sup_ctx_t *ctx, sup_progress_fn progress, void *user);

/** Sets the callback for notes and warnings. Without one they are dropped. */
SUP_API void sup_ctx_set_notice(sup_ctx_t *ctx, sup_notice_fn notice, void *user);

/**
 * Returns the last error's message, never NULL. Bad input reads `file:line:column: cause`.
 *
 * The text belongs to the context, and the next failure overwrites it.
 */
SUP_API const char *sup_ctx_error(const sup_ctx_t *ctx);

/** Returns the `SUP_LIMIT_` setting behind the last #SUP_ERR_LIMIT; #SUP_NONE for a fixed one. */
SUP_API uint32_t sup_ctx_last_limit(const sup_ctx_t *ctx);

/** Returns the bytes that the context's objects hold now. */
SUP_API size_t sup_ctx_memory_used(const sup_ctx_t *ctx);

/** Returns the most bytes that they have held at once. */
SUP_API size_t sup_ctx_memory_peak(const sup_ctx_t *ctx);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
