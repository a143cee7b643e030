/* One scan. lib/wiring/wiring.c bounds the calls that it makes to the supervisor. */
#include "scanner.h"

#ifndef SUP_NO_SCAN

/* The stages of a scan that serve sources, in their order. */
enum scan_stage {
    STAGE_NONE,
    STAGE_EDGES, /* with the model's inputs and the timers */
    STAGE_LEVELS,
    STAGE_STARTS,
    STAGE_REQUESTS
};

static bool scan_is_faulted(const sup_scan_t *scan) {
    return sup_online_fault(scan->online) != SUP_FAULT_NONE;
}

static uint32_t source_field(const sup_scan_t *scan, uint32_t source, enum sup_table_field field) {
    return sup_scan_field(scan, SUP_PART_SOURCES, source, field);
}

static bool safe_level(const sup_scan_t *scan, uint32_t output) {
    return sup_scan_field(scan, SUP_PART_OUTPUTS, output, SUP_FIELD_INITIAL) != 0;
}

/* A fault holds the machine still, so it holds pulses and timers too. */
static uint32_t count_down(const sup_scan_t *scan, uint32_t left, uint32_t elapsed) {
    if (left > SUP_TABLE_MAX_TIME)
        return SUP_COUNTDOWN_IDLE;
    if (scan_is_faulted(scan))
        return left;
    return left > elapsed ? left - elapsed : SUP_COUNTDOWN_ENDED;
}

static void pass_time(sup_scan_t *scan, uint32_t elapsed) {
    for (uint32_t i = 0; i < scan->counts[SUP_PART_INPUTS]; i++) {
        struct sup_scan_input *input = &scan->inputs[i];
        if (input->left == SUP_COUNTDOWN_IDLE)
            input->left = sup_scan_field(scan, SUP_PART_INPUTS, i, SUP_FIELD_TIME);
        else
            input->left = input->left > elapsed ? input->left - elapsed : 0;
        input->before = input->level;
        if (input->left == 0)
            input->level = input->sample;
    }
    for (uint32_t output = 0; output < scan->counts[SUP_PART_OUTPUTS]; output++) {
        scan->pulses[output] = count_down(scan, scan->pulses[output], elapsed);
        if (scan->pulses[output] == SUP_COUNTDOWN_ENDED)
            scan->outputs[output] = safe_level(scan, output);
    }
    for (uint32_t timer = 0; timer < scan->counts[SUP_PART_TIMERS]; timer++)
        scan->timers[timer] = count_down(scan, scan->timers[timer], elapsed);
}

static bool is_triggered(const sup_scan_t *scan, uint32_t source) {
    const uint32_t trigger = source_field(scan, source, SUP_FIELD_KIND);
    const uint32_t wire = source_field(scan, source, SUP_FIELD_WIRE);
    if (trigger == SUP_ON_EXPIRY)
        return scan->timers[wire] == SUP_COUNTDOWN_ENDED;
    const struct sup_scan_input *input = &scan->inputs[wire];
    if (trigger == SUP_ON_CHANGE)
        return input->level != input->told;
    const bool wants_high = trigger == SUP_ON_RISE || trigger == SUP_ON_HIGH;
    if ((input->level != 0) != wants_high)
        return false;
    return trigger > SUP_ON_FALL || (input->before != 0) != wants_high;
}

static bool is_on_level(const sup_scan_t *scan, uint32_t source) {
    const uint32_t trigger = source_field(scan, source, SUP_FIELD_KIND);
    return trigger == SUP_ON_HIGH || trigger == SUP_ON_LOW;
}

static uint8_t stage_of(const sup_scan_t *scan, uint32_t source) {
    const uint32_t action = source_field(scan, source, SUP_FIELD_ACTION);
    if (!is_triggered(scan, source))
        return STAGE_NONE;
    if (action == SUP_ACTION_START)
        return STAGE_STARTS;
    if (action == SUP_ACTION_REQUEST)
        return STAGE_REQUESTS;
    return is_on_level(scan, source) ? STAGE_LEVELS : STAGE_EDGES;
}

static void apply_effect(sup_scan_t *scan, uint32_t effect) {
    const uint32_t kind = sup_scan_field(scan, SUP_PART_EFFECTS, effect, SUP_FIELD_KIND);
    const uint32_t wire = sup_scan_field(scan, SUP_PART_EFFECTS, effect, SUP_FIELD_WIRE);
    if (kind == SUP_EFFECT_START) {
        scan->timers[wire] = sup_scan_field(scan, SUP_PART_TIMERS, wire, SUP_FIELD_TIME);
    } else if (kind == SUP_EFFECT_STOP) {
        scan->timers[wire] = SUP_COUNTDOWN_IDLE;
    } else if (kind == SUP_EFFECT_PULSE) {
        scan->outputs[wire] = !safe_level(scan, wire);
        scan->pulses[wire] = sup_scan_field(scan, SUP_PART_OUTPUTS, wire, SUP_FIELD_TIME);
    } else {
        scan->outputs[wire] = kind == SUP_EFFECT_SET;
        scan->pulses[wire] = SUP_COUNTDOWN_IDLE;
    }
}

static void observe_event(sup_scan_t *scan, sup_event_t event) {
    const bool was_faulted = scan_is_faulted(scan);
    sup_observe(scan->online, event);
    if (scan_is_faulted(scan)) {
        if (!was_faulted)
            scan->fault_event = event;
        return;
    }
    scan->events[scan->events_taken++] = event;
    for (uint32_t effect = 0; effect < scan->counts[SUP_PART_EFFECTS]; effect++)
        if (sup_scan_field(scan, SUP_PART_EFFECTS, effect, SUP_FIELD_TARGET) == event)
            apply_effect(scan, effect);
}

/* A value that a fault keeps back is not lost, as an event is: it is told once that is cleared. */
static void tell_value(sup_scan_t *scan, uint32_t source, int32_t value) {
    const uint32_t input = source_field(scan, source, SUP_FIELD_WIRE);
    if (scan_is_faulted(scan))
        return;
    sup_online_tell(scan->online, source_field(scan, source, SUP_FIELD_TARGET), value);
    if (scan_is_faulted(scan))
        scan->fault_input = input;
    else
        scan->inputs[input].told = value;
}

void sup_scan_tell_first_values(sup_scan_t *scan) {
    for (uint32_t source = 0; source < scan->counts[SUP_PART_SOURCES]; source++)
        if (source_field(scan, source, SUP_FIELD_ACTION) == SUP_ACTION_TELL)
            tell_value(scan, source, scan->inputs[source_field(scan, source, SUP_FIELD_WIRE)].told);
    scan->has_begun = !scan_is_faulted(scan);
}

static void report_source(sup_scan_t *scan, uint32_t source) {
    const uint32_t trigger = source_field(scan, source, SUP_FIELD_KIND);
    const uint32_t wire = source_field(scan, source, SUP_FIELD_WIRE);
    if (!is_triggered(scan, source))
        return; /* an earlier event has stopped or restarted the timer */
    if (trigger == SUP_ON_CHANGE) {
        tell_value(scan, source, scan->inputs[wire].level);
        return;
    }
    const bool was_faulted = scan_is_faulted(scan);
    observe_event(scan, source_field(scan, source, SUP_FIELD_TARGET));
    if (!was_faulted && scan_is_faulted(scan) && trigger != SUP_ON_EXPIRY)
        scan->fault_input = wire;
}

bool sup_scan_can_give(const sup_scan_t *scan, sup_event_t command) {
    return sup_pattern_enables(sup_online_pattern(scan->online), command) &&
           sup_online_possible(scan->online, command) == SUP_POSSIBLE_REACH;
}

static void give_command(sup_scan_t *scan, sup_event_t command) {
    scan->marks[command] |= SUP_MARK_GIVEN;
    observe_event(scan, command);
}

/* Tells whether the source is served. If not, it has changed nothing. */
static bool try_source(sup_scan_t *scan, uint32_t source, int stage) {
    const uint32_t target = source_field(scan, source, SUP_FIELD_TARGET);
    if (stage == STAGE_STARTS) {
        /* A level that started its task anew in every scan would never let it end. */
        if (!is_on_level(scan, source) || sup_online_task(scan->online) != target)
            sup_online_start(scan->online, target);
        return true;
    }
    if (stage == STAGE_REQUESTS) {
        if (!(scan->marks[target] & SUP_MARK_GIVEN) && sup_scan_can_give(scan, target))
            give_command(scan, target);
        return (scan->marks[target] & SUP_MARK_GIVEN) != 0;
    }
    if (stage == STAGE_LEVELS && sup_online_possible(scan->online, target) == SUP_POSSIBLE_NOWHERE)
        return false;
    /* The supervisor is the judge of what is possible, and a fault can be taken back at once. */
    report_source(scan, source);
    return !scan_is_faulted(scan) || sup_scan_clear_fault(scan) != 0;
}

/* Goes through the stage's sources in order, and again for as long as that serves one more. */
static void serve_stage(sup_scan_t *scan, int stage) {
    for (bool served = true; served;) {
        served = false;
        for (uint32_t source = 0; source < scan->counts[SUP_PART_SOURCES]; source++) {
            if (scan->stages[source] == stage && !scan_is_faulted(scan) &&
                try_source(scan, source, stage)) {
                scan->stages[source] = STAGE_NONE;
                served = true;
            }
        }
    }
    for (uint32_t source = 0; source < scan->counts[SUP_PART_SOURCES]; source++) {
        if (scan->stages[source] != stage)
            continue;
        /* The first of these is the fault, and any further event makes it final. */
        if (stage == STAGE_EDGES)
            report_source(scan, source);
        if (stage == STAGE_REQUESTS)
            scan->marks[source_field(scan, source, SUP_FIELD_TARGET)] |= SUP_MARK_REFUSED;
    }
}

sup_event_t sup_scan_choose(sup_scan_t *scan) {
    const bool classical = (sup_online_traits(scan->online) & SUP_TRAIT_CLASSICAL) != 0;
    const size_t count =
        sup_online_commands(scan->online, scan->commands, (size_t)scan->command_count);
    for (size_t i = 0; i < count; i++) {
        const sup_event_t command = scan->commands[i];
        if (scan->marks[command] & SUP_MARK_GIVEN)
            continue;
        const bool wanted = classical ? !(scan->marks[command] & SUP_MARK_HAS_REQUEST)
                                      : sup_online_makes_progress(scan->online, command);
        if (wanted && sup_scan_can_give(scan, command))
            return command;
    }
    return SUP_NONE;
}

int sup_scan_run(sup_scan_t *scan, uint32_t now) {
    sup_scan_forget(scan);
    pass_time(scan, now - scan->now);
    scan->now = now;
    if (!scan->has_begun)
        sup_scan_tell_first_values(scan);

    for (uint32_t source = 0; source < scan->counts[SUP_PART_SOURCES]; source++)
        scan->stages[source] = stage_of(scan, source);
    for (int stage = STAGE_EDGES; stage <= STAGE_REQUESTS; stage++)
        serve_stage(scan, stage);
    for (sup_event_t command; (command = sup_scan_choose(scan)) != SUP_NONE;)
        give_command(scan, command);
    return sup_online_status(scan->online);
}

int sup_scan_set_input(sup_scan_t *scan, uint32_t input, int32_t value) {
    if (input >= scan->counts[SUP_PART_INPUTS])
        return SUP_ERR_ARGUMENT;
    if (scan->inputs[input].sample != value)
        scan->inputs[input].left = SUP_COUNTDOWN_IDLE;
    scan->inputs[input].sample = value;
    return 0;
}

bool sup_scan_output(const sup_scan_t *scan, uint32_t output) {
    if (output >= scan->counts[SUP_PART_OUTPUTS])
        return false;
    return scan_is_faulted(scan) ? safe_level(scan, output) : scan->outputs[output] != 0;
}

sup_event_t sup_scan_event(const sup_scan_t *scan, uint32_t index) {
    return index < scan->events_taken ? scan->events[index] : SUP_NONE;
}

bool sup_scan_refused(const sup_scan_t *scan, sup_event_t command) {
    return command < scan->event_count && (scan->marks[command] & SUP_MARK_REFUSED) != 0;
}

sup_event_t sup_scan_fault_event(const sup_scan_t *scan) {
    return scan->fault_event;
}

uint32_t sup_scan_fault_input(const sup_scan_t *scan) {
    return scan->fault_input;
}

#endif
