/* Two small images with known tables, ways to damage them, and supervisors on them. */
#ifndef TESTS_SUPPORT_IMAGES_H
#define TESTS_SUPPORT_IMAGES_H

#include <sup/sup.h>

#include "runtime/stored.h"

/*
 * The small plant. Its states have ranks 2, 1, 2, 0 and lost, and at most two are in a reach:
 *
 *     0 -> 1: go    0 -> 2: slip    0 -> 4: jam    1 -> 3: end    2 -> 1: go    3 -> 3: go
 *
 * `end` is uncontrollable and `slip` unobservable. Both methods enable `slip` from level 3 on.
 */
enum {
    SMALL_GO,
    SMALL_SLIP,
    SMALL_END,
    SMALL_JAM,
    SMALL_EVENTS
};

/* Bytes on the heap with none to spare, so that a sanitizer sees any access past them. */
struct bytes {
    uint8_t *data;
    size_t size;
};

struct bytes bytes_copy(const void *data, size_t size);
struct bytes bytes_of_image(const sup_image_t *image);
struct bytes small_image(int method);

/* These change an image and then correct its CRC. */
void reseal(struct bytes image);
void set_word(struct bytes image, enum sup_header_word word, uint32_t value);
void set_entry(struct bytes image, enum sup_column column, uint32_t index, uint32_t value);

/* Returns what sup_online_size does. */
int check_image(struct bytes image);

/* Starts a supervisor in just enough memory, full of rubbish. Release it with free. */
sup_online_t *start_image(struct bytes image);

/* Compares all that two supervisors tell, but for the numbers of their states. */
void assert_same_outputs(const sup_online_t *left, const sup_online_t *right);

/* Mostly an event that the supervisor accepts, and now and then any number near the range. */
sup_event_t random_observation(const sup_online_t *online, uint64_t *random);

#endif
