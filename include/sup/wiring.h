/**
 * @file
 * Wiring: how a machine's inputs, outputs and timers stand for the events of its model.
 */
#ifndef SUP_WIRING_H
#define SUP_WIRING_H

#include <sup/image.h>
#include <sup/scan.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup wiring sup_wiring_t: wiring files
 *
 * A wiring is read against a supervisor that has its names, and then serves every supervisor with
 * the same events, tasks and signals, in the same order. It keeps no pointer to that one, and never
 * changes. `doc/plc.md` describes the file. For a number out of range, a getter returns NULL or
 * #SUP_NONE.
 *
 * Threads: any threads may share a wiring's table. All else follows the rule of its
 * @ref ctx "context".
 * @since 1.1
 * @{
 */

/** A wiring file, checked against a model. @since 1.1 */
typedef struct sup_wiring sup_wiring_t;

#define SUP_WIRING_FIGURE_INPUTS 0  /**< The inputs. */
#define SUP_WIRING_FIGURE_OUTPUTS 1 /**< The outputs. */
#define SUP_WIRING_FIGURE_TIMERS 2  /**< The timers. */
#define SUP_WIRING_FIGURE_RAM 3     /**< The bytes that sup_scan_init() needs. */
#define SUP_WIRING_FIGURE_STEPS 4   /**< A bound on the supervisor's steps in one scan. */
#define SUP_WIRING_FIGURE_QUERIES 5 /**< A bound on one scan's other questions to it. */

#define SUP_LOOP_UNDECIDED 0 /**< The loop is too large to search: nothing is proved. */
#define SUP_LOOP_SOUND 1     /**< It is proved to have neither of the flaws below. */
#define SUP_LOOP_STALLS 2    /**< It can come to a point from which it never meets its goal. */
#define SUP_LOOP_RESTLESS 3  /**< The classical problem's commands can go on with no input. */

/**
 * Reads a wiring file. Free the wiring with sup_wiring_free().
 *
 * Warnings go to the context's notice callback.
 * @return 0, #SUP_ERR_INPUT, #SUP_ERR_UNSUPPORTED for a supervisor without names, or another error.
 * @since 1.1
 */
SUP_API int sup_wiring_load(sup_ctx_t *ctx, const char *path, const sup_online_t *online,
                            sup_wiring_t **wiring);

/** As sup_wiring_load(), from memory. `source` names the text in messages. @since 1.1 */
SUP_API int sup_wiring_parse(sup_ctx_t *ctx, const char *source, const void *data, size_t size,
                             const sup_online_t *online, sup_wiring_t **wiring);

/** Frees a wiring, after the scans that use its table. @since 1.1 */
SUP_API void sup_wiring_free(sup_wiring_t *wiring);

/** Returns the table that sup_scan_init() takes, which belongs to the wiring. @since 1.1 */
SUP_API const void *sup_wiring_table(const sup_wiring_t *wiring);

/** Returns the bytes of the table. @since 1.1 */
SUP_API size_t sup_wiring_table_size(const sup_wiring_t *wiring);

/** Returns a `SUP_WIRING_FIGURE_`; 0 for an unknown one. @since 1.1 */
SUP_API uint64_t sup_wiring_figure(const sup_wiring_t *wiring, int figure);

/** Returns an input's name, which belongs to the wiring. @since 1.1 */
SUP_API const char *sup_wiring_input_name(const sup_wiring_t *wiring, uint32_t input);

/** Returns an output's name, which belongs to the wiring. @since 1.1 */
SUP_API const char *sup_wiring_output_name(const sup_wiring_t *wiring, uint32_t output);

/**
 * Finds an input by its name, and reads one of its values as the file spells it.
 * @return 0, or #SUP_ERR_INPUT with a message that has the nearest name or the range.
 * @since 1.1
 */
SUP_API int sup_wiring_read_input(const sup_wiring_t *wiring, const char *name, const char *text,
                                  uint32_t *input, int32_t *value);

/**
 * Checks the closed loop under the scan's choice of commands, and gives a `SUP_LOOP_` value.
 *
 * The guarantee needs every enabled command on offer, and a scan offers fewer. `online` comes from
 * sup_online_new() in the wiring's context. Only its slack or deadline is read, which decides the
 * requests that get through. The new buffer has the finding in words, with a run that shows it, and
 * is empty for a sound loop. A flaw or a limit is a finding, and not an error.
 * @return 0, #SUP_ERR_FOREIGN, #SUP_ERR_UNSUPPORTED for other levels, #SUP_ERR_STATE if the plant
 * has changed, or another error.
 * @since 1.1
 */
SUP_API int sup_wiring_check(const sup_wiring_t *wiring, const sup_online_t *online, int *finding,
                             sup_buffer_t **report);

/**
 * Writes a whole controller as C, into two new buffers for `NAME.c` and `NAME.h`.
 *
 * They hold what sup_image_write_c() writes, the table, structs of the named inputs and outputs,
 * and functions that run the scan on them.
 * @return 0, #SUP_ERR_FOREIGN if the image has other events, tasks or signals, or another error.
 * @since 1.1
 */
SUP_API int sup_wiring_write_c(const sup_wiring_t *wiring, const sup_image_t *image,
                               const char *name, sup_buffer_t **source, sup_buffer_t **header);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
