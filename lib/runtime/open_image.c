/* Opening an image: every check in turn, and then a supervisor. */
#include "stored.h"
#include "supervisor.h"

int sup_online_size(const void *image, size_t image_size, size_t *memory_size) {
    if (!image || !memory_size)
        return SUP_ERR_ARGUMENT;
    const int error = sup_check_layout(image, image_size);
    if (error)
        return error;

    struct sup_tables tables;
    sup_tables_view(&tables, image);
    const uint64_t needed = sup_workspace_size(&tables);
    if (needed > UINT32_MAX || !sup_tables_are_in_range(&tables, image) ||
        !sup_tables_are_consistent(&tables))
        return SUP_ERR_CORRUPT;
    *memory_size = (size_t)needed;
    return 0;
}

int sup_online_init(void *memory, size_t memory_size, const void *image, size_t image_size,
                    sup_online_t **online) {
    if (!memory || !online || (uintptr_t)memory % SUP_ONLINE_ALIGNMENT)
        return SUP_ERR_ARGUMENT;
    size_t needed;
    const int error = sup_online_size(image, image_size, &needed);
    if (error)
        return error;
    if (memory_size < needed)
        return SUP_ERR_ARGUMENT;

    /* A second view, made in place, keeps the first off the stack while the supervisor starts. */
    sup_tables_view(memory, image);
    *online = sup_online_open(memory, memory);
    return 0;
}
