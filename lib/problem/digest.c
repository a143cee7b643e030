/* Whether a plant is still what it was when a product was made. */
#include "model/des.h"
#include "problem/engine.h"

static uint64_t mix(uint64_t digest, uint64_t word) {
    return (digest ^ word) * UINT64_C(0x100000001B3);
}

uint64_t sup_plant_digest(const sup_des_t *des) {
    uint64_t digest = mix(des->events.count, des->automata.count);
    digest = mix(mix(digest, des->data.variables.count), des->data.conditions.count);
    for (size_t i = 0; i < des->automata.count; i++) {
        const struct sup_automaton *automaton = &des->automata.items[i];
        digest = mix(mix(digest, automaton->revision), automaton->in_use);
        digest = mix(digest, (uint64_t)automaton->kind);
        digest = mix(digest, automaton->labellings.count);
    }
    for (size_t i = 0; i < des->events.count; i++)
        digest = mix(digest, des->events.items[i].flags);
    for (size_t i = 0; i < des->data.variables.count; i++)
        digest = mix(digest, des->data.variables.items[i].flags);
    return digest;
}

bool sup_product_plant_has_changed(const sup_product_t *product) {
    return sup_plant_digest(product->des) != product->plant_digest;
}
