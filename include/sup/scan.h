/**
 * @file
 * The scan: a controller's cycle of levels, timers and commands around a supervisor.
 *
 * Everything in this header is also in libsup-rt, which needs no heap and no operating system.
 */
#ifndef SUP_SCAN_H
#define SUP_SCAN_H

#include <sup/online.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup scan sup_scan_t: the scan
 *
 * A scan runs a supervisor from the table of a @ref wiring "wiring". It debounces the inputs,
 * reports their edges and the timers, gives commands, and drives the outputs; `doc/plc.md` has the
 * rules. Inputs and outputs are numbered from 0, in the order of the wiring file.
 *
 * The status and the cause of a fault are the supervisor's. No function in this group allocates,
 * recurses or blocks, and none takes a null scan.
 *
 * Threads: one thread at a time may use a scan and its supervisor.
 * @since 1.1
 * @{
 */

/** The levels, timers and outputs of a running controller. @since 1.1 */
typedef struct sup_scan sup_scan_t;

/**
 * Checks a table and gives the bytes of memory that sup_scan_init() needs for it.
 *
 * The size depends on the table alone: it is the same on every target and in every later release.
 * @return 0, #SUP_ERR_ARGUMENT, #SUP_ERR_CORRUPT, #SUP_ERR_VERSION, or #SUP_ERR_LIMIT where
 * `size_t` cannot hold the size.
 * @since 1.1
 */
SUP_API int sup_scan_size(const void *table, size_t table_size, size_t *memory_size);

/**
 * Checks a table, resets the supervisor, and starts a scan in the caller's memory.
 *
 * The table is used in place and may have any alignment. It, the supervisor and the memory, aligned
 * to #SUP_ONLINE_ALIGNMENT, stay the caller's and must not move while the scan is in use. There is
 * nothing to free. A deadline or slack can still be set, until the first sup_scan_run().
 * @return 0, an error of sup_scan_size(), or #SUP_ERR_FOREIGN if the table was made for other
 * events, tasks or signals. Of an image without names only their numbers can be compared, so
 * replace the table whenever you replace such an image.
 * @since 1.1
 */
SUP_API int sup_scan_init(void *memory, size_t memory_size, const void *table, size_t table_size,
                          sup_online_t *online, sup_scan_t **scan);

/**
 * Sets what an input reads from the next scan on: 0 or 1, a number, or the index of a value.
 * @return 0, or #SUP_ERR_ARGUMENT for an unknown input.
 * @since 1.1
 */
SUP_API int sup_scan_set_input(sup_scan_t *scan, uint32_t input, int32_t value);

/**
 * Runs one scan, and returns a `SUP_STATUS_` value.
 *
 * `now` is a clock in milliseconds that never goes back. It may start anywhere, and may wrap.
 * @since 1.1
 */
SUP_API int sup_scan_run(sup_scan_t *scan, uint32_t now);

/** Returns an output's level: its safe one during a fault, and false if unknown. @since 1.1 */
SUP_API bool sup_scan_output(const sup_scan_t *scan, uint32_t output);

/** Lists the events that the latest scan accepted or gave; #SUP_NONE past the last. @since 1.1 */
SUP_API sup_event_t sup_scan_event(const sup_scan_t *scan, uint32_t index);

/** Tells whether the latest scan had a request for the command, and dropped it. @since 1.1 */
SUP_API bool sup_scan_refused(const sup_scan_t *scan, sup_event_t command);

/** Returns the event that caused the fault; #SUP_NONE if no event of a scan did. @since 1.1 */
SUP_API sup_event_t sup_scan_fault_event(const sup_scan_t *scan);

/** Returns the input whose edge or value caused the fault, or else #SUP_NONE. @since 1.1 */
SUP_API uint32_t sup_scan_fault_input(const sup_scan_t *scan);

/**
 * Starts over, with the outputs safe and the timers stopped. It resets the supervisor too.
 *
 * Inputs that report to the model go back to their initial levels, so the next scan reports each
 * that differs and has lasted its debounce time. One that only starts tasks or makes requests
 * keeps its level: a button that is held through a reset gives no new edge.
 * @since 1.1
 */
SUP_API void sup_scan_reset(sup_scan_t *scan);

/**
 * Declares the cause of the fault spurious.
 *
 * Outputs, pulses and timers go on from where the fault stopped them.
 * @return 0, or #SUP_ERR_STATE if there is no fault or a further event has arrived.
 * @since 1.1
 */
SUP_API int sup_scan_clear_fault(sup_scan_t *scan);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
