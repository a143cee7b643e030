/* Laying programs out as the columns of a diagram image. */
#include "image/code.h"
#include "image/encode.h"
#include "runtime/diagram.h"

/* Who needs an instruction. Those that choices reach come first in an image. */
enum need {
    UNNEEDED,
    NEEDED,
    BRANCHING
};

struct assembly {
    const struct sup_code *code;
    struct sup_tables tables;
    uint8_t *needs;      /* per address */
    uint32_t *addresses; /* per address: the one in the image */
    uint32_t *entries;
    uint32_t *signals;
    uint32_t *codes;
    uint32_t *operands;
    uint32_t *nexts;
    uint32_t *others;
};

static void raise_need(struct assembly *assembly, uint32_t address, uint8_t need) {
    if (assembly->needs[address] < need)
        assembly->needs[address] = need;
}

static void find_needs(struct assembly *assembly) {
    const struct sup_code *code = assembly->code;
    for (size_t i = 0; i < code->entries.count; i++)
        raise_need(assembly, code->entries.items[i], NEEDED);
    for (size_t i = 0; i < code->branching.count; i++)
        raise_need(assembly, code->branching.items[i], BRANCHING);
    for (uint32_t address = sup_code_end(code); address-- > SUP_FIRST_ADDRESS;) {
        const struct sup_instruction instruction = sup_code_get(code, address);
        raise_need(assembly, instruction.next, assembly->needs[address]);
        raise_need(assembly, instruction.other, assembly->needs[address]);
    }
}

/* An instruction is made after those that it jumps to, so keeping their order keeps jumps down. */
static void place_instructions(struct assembly *assembly, enum need need) {
    const uint32_t end = sup_code_end(assembly->code);
    for (uint32_t address = SUP_FIRST_ADDRESS; address < end; address++) {
        if (assembly->needs[address] != need)
            continue;
        const struct sup_instruction instruction = sup_code_get(assembly->code, address);
        const uint32_t index = SUP_INSTRUCTION_COUNT(assembly->tables.counts)++;
        assembly->addresses[address] = SUP_FIRST_ADDRESS + index;
        assembly->codes[index] = instruction.slot * SUP_CODES_PER_SLOT + instruction.operation;
        assembly->operands[index] = instruction.operand;
        assembly->nexts[index] = assembly->addresses[instruction.next];
        assembly->others[index] = assembly->addresses[instruction.other];
    }
}

static int place_programs(struct assembly *assembly) {
    const struct sup_code *code = assembly->code;
    const uint32_t end = sup_code_end(code);
    SUP_TRY(SUP_NEW(code->ctx, &assembly->needs, end));
    SUP_TRY(SUP_NEW(code->ctx, &assembly->addresses, end));
    SUP_TRY(SUP_NEW(code->ctx, &assembly->entries, code->entries.count));
    SUP_TRY(SUP_NEW(code->ctx, &assembly->codes, end));
    SUP_TRY(SUP_NEW(code->ctx, &assembly->operands, end));
    SUP_TRY(SUP_NEW(code->ctx, &assembly->nexts, end));
    SUP_TRY(SUP_NEW(code->ctx, &assembly->others, end));

    find_needs(assembly);
    for (uint32_t address = 0; address < SUP_FIRST_ADDRESS; address++)
        assembly->addresses[address] = address;
    place_instructions(assembly, BRANCHING);
    SUP_BRANCHING_COUNT(assembly->tables.counts) = SUP_INSTRUCTION_COUNT(assembly->tables.counts);
    place_instructions(assembly, NEEDED);
    for (size_t i = 0; i < code->entries.count; i++)
        assembly->entries[i] = assembly->addresses[code->entries.items[i]];
    return 0;
}

static int place_slots(struct assembly *assembly) {
    const struct sup_code *code = assembly->code;
    struct sup_tables *tables = &assembly->tables;
    SUP_SLOT_COUNT(tables->counts) = (uint32_t)code->sizes.count;
    SUP_SLOT_BITS(tables->counts) = 1;
    for (size_t slot = 0; slot < code->sizes.count; slot++)
        while (code->sizes.items[slot] > sup_slot_open(tables))
            SUP_SLOT_BITS(tables->counts) *= 2;
    tables->counts.reach_bound =
        2 * sup_bits_words(SUP_SLOT_COUNT(tables->counts) * SUP_SLOT_BITS(tables->counts));

    const uint32_t count = tables->counts.signals * SUP_SIGNAL_ENTRIES;
    SUP_TRY(SUP_NEW(code->ctx, &assembly->signals, count));
    for (uint32_t i = 0; i < count; i++)
        assembly->signals[i] = i % SUP_SIGNAL_ENTRIES == SUP_SIGNAL_PLACE
                                   ? code->signal_slots.items[i / SUP_SIGNAL_ENTRIES]
                                   : sup_tables_get(tables, SUP_COLUMN_SIGNAL, i);
    return 0;
}

static int assemble(struct assembly *assembly, uint32_t flags, sup_image_t **image) {
    SUP_TRY(place_programs(assembly));
    SUP_TRY(place_slots(assembly));
    struct sup_tables *tables = &assembly->tables;
    sup_tables_set(tables, SUP_COLUMN_SIGNAL, assembly->signals, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_SLOT_SIZE, assembly->code->sizes.items, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_ENTRY, assembly->entries, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_CODE, assembly->codes, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_OPERAND, assembly->operands, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_NEXT, assembly->nexts, SUP_LAYOUT_NATIVE32);
    sup_tables_set(tables, SUP_COLUMN_OTHER, assembly->others, SUP_LAYOUT_NATIVE32);
    return sup_image_encode(assembly->code->ctx, tables, flags, image);
}

int sup_code_encode(const struct sup_code *code, const struct sup_tables *described, int method,
                    uint32_t flags, sup_image_t **image) {
    SUP_TRY(code->error);
    const struct sup_counts *counts = &described->counts;
    struct assembly assembly = {.code = code, .tables = *described};
    assembly.tables.version = SUP_DIAGRAM_VERSION;
    assembly.tables.counts = (struct sup_counts){.events = counts->events,
                                                 .nodes = method == SUP_METHOD_EXACT,
                                                 .name_bytes = counts->name_bytes,
                                                 .least_deadline = counts->least_deadline,
                                                 .traits = counts->traits,
                                                 .model_events = counts->model_events,
                                                 .tasks = counts->tasks,
                                                 .signals = counts->signals,
                                                 .names = counts->names};
    const int error = assemble(&assembly, flags, image);
    sup_free(code->ctx, assembly.needs);
    sup_free(code->ctx, assembly.addresses);
    sup_free(code->ctx, assembly.entries);
    sup_free(code->ctx, assembly.signals);
    sup_free(code->ctx, assembly.codes);
    sup_free(code->ctx, assembly.operands);
    sup_free(code->ctx, assembly.nexts);
    sup_free(code->ctx, assembly.others);
    return error;
}
