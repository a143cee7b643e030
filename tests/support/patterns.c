#include "support/patterns.h"

#include <stdio.h>

sup_online_t *start_online(const sup_product_t *product, uint32_t deadline) {
    sup_online_t *online = NULL;
    assert_ok(sup_online_new(product, &online));
    if (deadline)
        assert_ok(sup_online_set_deadline(online, deadline));
    return online;
}

void observe_named(sup_online_t *online, const char *event) {
    const sup_pattern_t *pattern = sup_observe(online, sup_online_find_event(online, event));
    assert_ptr_equal(pattern, sup_online_pattern(online));
}

const char *pattern_text(const sup_online_t *online) {
    static char text[4096];
    size_t length = 0;
    text[0] = '\0';
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++) {
        if (sup_pattern_enables(sup_online_pattern(online), event))
            length += (size_t)snprintf(text + length, sizeof text - length, "%s%s",
                                       length ? " " : "", sup_online_event_name(online, event));
        assert_true(length < sizeof text);
    }
    return text;
}
