/**
 * @file
 * Bytes that the library hands out, files, and the spelling of names.
 */
#ifndef SUP_BUFFER_H
#define SUP_BUFFER_H

#include <sup/ctx.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup buffer sup_buffer_t: bytes, files and names
 *
 * Writers return their output in a buffer, which the caller frees with sup_buffer_free(), before
 * the context. All text in the API is UTF-8.
 * @{
 */

/** Bytes that the library has written. */
typedef struct sup_buffer sup_buffer_t;

/** Returns the bytes, which belong to the buffer. A 0 byte follows them. */
SUP_API const char *sup_buffer_data(const sup_buffer_t *buffer);

/** Returns the number of bytes. */
SUP_API size_t sup_buffer_size(const sup_buffer_t *buffer);

/** Frees a buffer. */
SUP_API void sup_buffer_free(sup_buffer_t *buffer);

/** Reads a whole file into a new buffer. */
SUP_API int sup_file_read(sup_ctx_t *ctx, const char *path, sup_buffer_t **buffer);

/** Writes a file atomically: after a failure or a power cut it has its old or its new content. */
SUP_API int sup_file_replace(sup_ctx_t *ctx, const char *path, const void *data, size_t size);

/**
 * Decodes text as the readers do, into a new buffer of UTF-8 with LF line ends.
 *
 * It takes UTF-8, UTF-16 and Windows-1252. `source` names the text in messages.
 */
SUP_API int sup_text_decode(sup_ctx_t *ctx, const char *source, const void *data, size_t size,
                            sup_buffer_t **text);

/**
 * Spells a name as `.sup` files and formulas take it: in quotes unless it is a plain word.
 *
 * Words that formulas reserve, such as `U` and `1`, are quoted too. Like `snprintf`, it stores at
 * most `capacity` bytes, a final 0 included, and returns the whole length.
 */
SUP_API size_t sup_name_quote(const char *name, char *text, size_t capacity);

/**
 * Splits a list of names, separated by commas or blanks, and takes their quotes off.
 *
 * A `#` at the start of a name begins a comment. Other punctuation needs no quotes here. The new
 * buffer holds `count` names, each followed by a 0 byte.
 */
SUP_API int sup_name_split(sup_ctx_t *ctx, const char *list, sup_buffer_t **names, size_t *count);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
