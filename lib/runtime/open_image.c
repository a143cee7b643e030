/* Opening an image: every check in turn, and then a supervisor. */
#include "stored.h"
#include "supervisor.h"

/* No image needs 4 GiB, but a sound one can need more than a 16-bit target can count. */
#if SIZE_MAX < UINT32_MAX
#define MOST_MEMORY SIZE_MAX
#define TOO_LARGE SUP_ERR_LIMIT
#else
#define MOST_MEMORY UINT32_MAX
#define TOO_LARGE SUP_ERR_CORRUPT
#endif

int sup_online_size(const void *image, size_t image_size, size_t *memory_size) {
    if (!image || !memory_size)
        return SUP_ERR_ARGUMENT;
    struct sup_tables tables;
    const int error = sup_tables_view(&tables, (const uint8_t *)image, image_size);
    if (error)
        return error;
    if (!sup_tables_are_in_range(&tables) ||
        !SUP_BY_KIND(&tables, sup_tables_are_consistent(&tables), sup_diagram_is_sound(&tables)))
        return SUP_ERR_CORRUPT;

    const uint64_t needed = sup_workspace_size(&tables);
    if (needed > MOST_MEMORY)
        return TOO_LARGE;
#if SIZE_MAX < UINT32_MAX
    /* A diagram's store holds its vector twice, and can outgrow the workspace. */
    if (tables.counts.reach_bound > (SIZE_MAX / 2 - SUP_RECORD_STATES_AT) / SUP_WORD_BYTES - 1)
        return TOO_LARGE;
#endif
    *memory_size = (size_t)needed;
    return 0;
}

int sup_online_init(void *memory, size_t memory_size, const void *image, size_t image_size,
                    sup_online_t **online) {
    if (!memory || !online || (uintptr_t)memory % SUP_ONLINE_ALIGNMENT)
        return SUP_ERR_ARGUMENT;
    size_t needed = 0;
    const int error = sup_online_size(image, image_size, &needed);
    if (error)
        return error;
    if (memory_size < needed)
        return SUP_ERR_ARGUMENT;

    /* A second view, made in place, keeps the first off the stack while the supervisor starts. */
    struct sup_tables *tables = (struct sup_tables *)memory;
    sup_tables_view(tables, (const uint8_t *)image, image_size);
    *online = sup_online_open(memory, tables);
    return 0;
}
