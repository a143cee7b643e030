/*
 * Takes a seeded walk on any image, with wrong events and power cuts, and prints a digest of all
 * that the runtime answers. Every target must print the same.
 */
#include <inttypes.h>
#include <stdio.h>
#include <sup/online.h>

enum {
    ROUNDS = 8,
    STEPS = 25,
    MOST_COMMANDS = 16
};

extern const uint8_t table_image[];
extern const size_t table_image_size;

static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t memory[4096];
static uint8_t store[1024];
static sup_online_t *online;
static uint32_t seed = 1;
static uint32_t digest;
static unsigned accepted;

static uint32_t draw(uint32_t bound) {
    seed = seed * UINT32_C(1664525) + UINT32_C(1013904223);
    return bound ? (seed >> 8) % bound : 0;
}

static void note(uint32_t value) {
    digest = (digest ^ value) * UINT32_C(16777619);
}

static void note_answers(void) {
    note((uint32_t)sup_online_status(online));
    note((uint32_t)sup_online_fault(online));
    note(sup_online_level(online));
    note(sup_online_task(online));
    note(sup_online_observations_left(online));
    note(sup_online_may_be_done(online));
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++) {
        note(sup_pattern_enables(sup_online_pattern(online), event));
        note((uint32_t)sup_online_possible(online, event));
        note(sup_online_makes_progress(online, event));
    }
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(online); signal++) {
        int32_t value = 0;
        note(sup_online_value(online, signal, &value));
        note((uint32_t)value);
    }
    sup_event_t commands[MOST_COMMANDS];
    const size_t count = sup_online_commands(online, commands, MOST_COMMANDS);
    for (size_t i = 0; i < count && i < MOST_COMMANDS; i++)
        note(commands[i]);
}

static void tell_any(void) {
    const sup_signal_t signal = draw(sup_online_signal_count(online));
    int32_t least;
    int32_t greatest;
    sup_online_signal_range(online, signal, &least, &greatest);
    sup_online_tell(online, signal, least + (int32_t)draw((uint32_t)(greatest - least) + 1));
}

static void observe_any(void) {
    const uint32_t count = sup_online_event_count(online);
    sup_event_t event = draw(count);
    for (uint32_t tries = draw(8) ? count : 0; tries && !sup_online_possible(online, event);
         tries--)
        event = (event + 1) % count;
    sup_observe(online, event);
}

static void step(void) {
    const bool done = sup_online_status(online) == SUP_STATUS_DONE;
    if (sup_online_is_open(online) || (sup_online_signal_count(online) && draw(4) == 0))
        tell_any();
    else if (sup_online_task_count(online) && draw(done ? 2 : 16) == 0)
        sup_online_start(online, draw(sup_online_task_count(online)));
    else
        observe_any();
    note_answers();
    if (sup_online_status(online) == SUP_STATUS_FAULT)
        note((uint32_t)sup_online_clear_fault(online));
    else
        accepted++;
}

static int start(void) {
    return sup_online_init(memory, sizeof memory, table_image, table_image_size, &online);
}

static int cut_power(void) {
    int error = sup_online_save(online, store, sizeof store);
    for (size_t i = 0; !error && i < sup_online_store_size(online); i++)
        note(store[i]);
    if (!error)
        error = start();
    return error ? error : sup_online_restore(online, store, sizeof store);
}

int main(void) {
    size_t size = 0;
    int error = sup_online_size(table_image, table_image_size, &size);
    if (!error)
        error = start();
    for (int round = 0; !error && round < ROUNDS; round++) {
        for (int i = 0; i < STEPS; i++)
            step();
        error = cut_power();
        note_answers();
        printf("digest %08" PRIx32 " after %u steps\n", digest, accepted);
        if (!sup_online_task_count(online))
            sup_online_reset(online);
    }
    printf("%s with %lu bytes\n", sup_strerror(error), (unsigned long)size);
    return error != 0;
}
