/**
 * @file
 * Controllers for PLCs, in IEC 61131-3 Structured Text and in PLCopen XML.
 */
#ifndef SUP_ST_H
#define SUP_ST_H

#include <sup/wiring.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup st Structured Text
 *
 * `doc/structured-text.md` describes what is written.
 *
 * Threads: these calls follow the rule of the product's @ref ctx "context".
 * @since 1.1
 * @{
 */

/**
 * Writes a supervisor as Structured Text, into a new buffer.
 *
 * The supervisor must come from sup_online_new(). The text has its slack or deadline and its hold,
 * and begins at the initial state wherever the supervisor is now. The names of types and blocks
 * begin with `name`.
 *
 * With a wiring, the text is a whole controller and a program that binds the addresses. With NULL,
 * it is a function block that takes events and gives the pattern.
 * @return 0; #SUP_ERR_UNSUPPORTED for a supervisor from an image, or with a table or callback of
 * levels; #SUP_ERR_STATE if the plant has changed; #SUP_ERR_FOREIGN for another supervisor's
 * wiring; #SUP_ERR_LIMIT if its tables would have more than 2^22 numbers; or another error.
 * @since 1.1
 */
SUP_API int sup_online_write_st(const sup_online_t *online, const sup_wiring_t *wiring,
                                const char *name, sup_buffer_t **text);

/** As sup_online_write_st(), as a project in PLCopen XML of version 2.01. @since 1.1 */
SUP_API int sup_online_write_plcopen(const sup_online_t *online, const sup_wiring_t *wiring,
                                     const char *name, sup_buffer_t **xml);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
