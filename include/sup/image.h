/**
 * @file
 * Images: a solved product as constant tables for firmware.
 */
#ifndef SUP_IMAGE_H
#define SUP_IMAGE_H

#include <sup/buffer.h>
#include <sup/product.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @defgroup image sup_image_t: compiled supervisors
 *
 * An image's bytes are the content of a `.supi` file, and what sup_online_init() takes. They are
 * the same from every host. An image needs neither its product nor its plant, and never changes.
 *
 * Threads: any threads may share an image's bytes. Making, writing and freeing an image follow the
 * rule of its @ref ctx "context".
 * @{
 */

/** The bytes of a compiled supervisor, checked. */
typedef struct sup_image sup_image_t;

/** Flag for compiling: leave the names of events, tasks, signals and values out of the bytes. */
#define SUP_IMAGE_NO_NAMES 1U

#define SUP_FIGURE_VERSION 0     /**< The format version. */
#define SUP_FIGURE_STATES 1      /**< The states that were kept. */
#define SUP_FIGURE_TRANSITIONS 2 /**< The moves that were kept. */
#define SUP_FIGURE_ESTIMATES 3   /**< The estimates in the exact method's tables, or 0. */
#define SUP_FIGURE_REACH 4       /**< A proved bound on the states in any reach. */
#define SUP_FIGURE_RAM 5         /**< The bytes that sup_online_init() needs. */
#define SUP_FIGURE_STORE 6       /**< The bytes that sup_online_save() needs. */
#define SUP_FIGURE_STEP_WORK 7   /**< A bound on the table entries that one step visits. */

#define SUP_FIGURE_SLOTS 8        /**< The slots of a diagram image's vector. @since 1.1 */
#define SUP_FIGURE_INSTRUCTIONS 9 /**< The instructions of its programs. @since 1.1 */

/**
 * Compiles a product that has a supervisor. Free the image with sup_image_free().
 *
 * The explicit engine gives a table image, and the symbolic engine a diagram image.
 */
SUP_API int sup_image_new(const sup_product_t *product, uint32_t flags, sup_image_t **image);

/** Reads and checks a `.supi` file. Free the image with sup_image_free(). */
SUP_API int sup_image_load(sup_ctx_t *ctx, const char *path, sup_image_t **image);

/** Frees an image, after the supervisors that use its bytes. */
SUP_API void sup_image_free(sup_image_t *image);

/** Returns the bytes, which belong to the image. */
SUP_API const void *sup_image_data(const sup_image_t *image);

/** Returns the number of bytes. */
SUP_API size_t sup_image_size(const sup_image_t *image);

/**
 * Returns a `SUP_FIGURE_`; 0 for an unknown one.
 *
 * A diagram image lists no states, so its states, transitions, estimates and reach are 0. So are a
 * table image's slots and instructions.
 */
SUP_API uint64_t sup_image_figure(const sup_image_t *image, int figure);

/**
 * Writes the image as C, into two new buffers for `NAME.c` and `NAME.h`.
 *
 * They hold a `const` table, an enum of the events and the sizes as constants. `name` is the
 * files' stem, and the identifiers' prefix is made from it.
 */
SUP_API int sup_image_write_c(const sup_image_t *image, const char *name, sup_buffer_t **source,
                              sup_buffer_t **header);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
