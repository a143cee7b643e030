/* Long seeded runs of a supervisor, with wrong observations mixed in. */
#ifndef TESTS_HARDENING_WALK_H
#define TESTS_HARDENING_WALK_H

#include <sup/sup.h>

struct walk {
    uint64_t patterns; /* a fingerprint of them all */
    uint64_t goals;
    uint64_t faults;
    uint64_t broken_promises;
};

/* It asserts nothing itself, so that it can run in any thread. */
struct walk take_walk(sup_online_t *online, uint64_t seed, uint64_t observations);

#endif
