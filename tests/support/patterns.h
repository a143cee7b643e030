/* Driving a supervisor by the names of its events. */
#ifndef TESTS_SUPPORT_PATTERNS_H
#define TESTS_SUPPORT_PATTERNS_H

#include "support/compiled.h"
#include "support/test.h"

#define CASES SOURCE_DIR "/tests/cases/"
#define PAPER_PLANT SOURCE_DIR "/doc/examples/paper.sup"
#define PAPER_GOAL "F a & (!a U b) & (!a U c)"

/* A deadline of 0 leaves the least. */
sup_online_t *start_online(const sup_product_t *product, uint32_t deadline);

void observe_named(sup_online_t *online, const char *event);

/* The enabled events in order, between spaces. The text lasts until the next call. */
const char *pattern_text(const sup_online_t *online);

#define assert_pattern(online, names) assert_string_equal(pattern_text(online), names)

#endif
