/* The unit Program: the addresses, and a clock from the standard's own timer. */
#include "export/st/writer.h"

const char sup_st_program_words[] = "Controller ClockTimer ClockBefore ClockRest ClockStep";

static const char *address_of(const sup_wiring_t *wiring, uint32_t address) {
    return address == SUP_NONE ? NULL : sup_names_get(&wiring->addresses, address);
}

static const char *type_at(const char *address, const struct sup_wired_input *input) {
    if (!address)
        return input->type == SUP_INPUT_LEVEL ? "BOOL" : "DINT";
    switch (address[2]) {
    case 'X':
        return "BOOL";
    case 'B':
        return input->least < 0 ? "SINT" : "USINT";
    case 'W':
        return input->least < 0 ? "INT" : "UINT";
    case 'D':
        return "DINT";
    default:
        return "LINT";
    }
}

/* An address is declared once: by its output, or else by the first of its inputs. */
static const char *find_holder(const struct sup_st_writer *writer, size_t input,
                               const char **type) {
    const sup_wiring_t *wiring = writer->wiring;
    const uint32_t address = wiring->inputs.items[input].address;
    for (size_t i = 0; address != SUP_NONE && i < wiring->outputs.count; i++)
        if (wiring->outputs.items[i].address == address)
            return writer->outputs[i];
    size_t first = address == SUP_NONE ? input : 0;
    while (wiring->inputs.items[first].address != address)
        first++;
    *type = type_at(address_of(wiring, address), &wiring->inputs.items[first]);
    return writer->inputs[first];
}

static const char *convert(const struct sup_st_writer *writer, const char *value, const char *from,
                           const char *to) {
    if (strcmp(from, to) == 0)
        return value;
    return SUP_ST_TEXT(writer->project, "%s_TO_%s(%s)", from, to, value);
}

static void write_input(const struct sup_st_writer *writer, size_t number) {
    const struct sup_wired_input *input = &writer->wiring->inputs.items[number];
    const char *address = address_of(writer->wiring, input->address);
    const char *type = type_at(address, input);
    const char *held_as = type;
    const char *value = find_holder(writer, number, &held_as);
    if (value == writer->inputs[number])
        SUP_ST_DECLARE(writer->project, address ? SUP_ST_LOCATED : SUP_ST_LOCAL, value,
                       .type = type, .address = address,
                       .initial = address ? NULL : sup_st_input_initial(writer, number),
                       .comment = sup_st_input_comment(writer, number));
    value = convert(writer, convert(writer, value, held_as, type), type, type_at(NULL, input));
    CODE("%s := %s,\n", writer->inputs[number], value);
}

/*
 * Compilers disagree on what a TIME is as a number, so it is counted off. Seconds go first, lest
 * the cycle after a long halt trip the PLC's watchdog.
 */
static void write_clock(const struct sup_st_writer *writer) {
    LOCAL("ClockTimer", .type = "TON");
    sup_st_declare_locals(writer->project, "TIME", "ClockBefore ClockRest");
    LOCAL("ClockStep", .type = "UDINT");
    LOCAL("Now", .type = "UDINT", .comment = "milliseconds");
    CODE("(* Count the milliseconds. *)\n"
         "ClockTimer(IN := TRUE, PT := T#2h);\n"
         "ClockRest := ClockRest + (ClockTimer.ET - ClockBefore);\n"
         "ClockBefore := ClockTimer.ET;\n"
         "IF ClockBefore >= T#1h THEN\n"
         "    ClockTimer(IN := FALSE);\n"
         "    ClockTimer(IN := TRUE);\n"
         "    ClockBefore := T#0s;\n"
         "END_IF;\n"
         "ClockStep := 0;\n"
         "WHILE ClockRest >= T#1s DO\n"
         "    ClockRest := ClockRest - T#1s;\n"
         "    ClockStep := ClockStep + 1000;\n"
         "END_WHILE;\n"
         "WHILE ClockRest >= T#1ms DO\n"
         "    ClockRest := ClockRest - T#1ms;\n"
         "    ClockStep := ClockStep + 1;\n"
         "END_WHILE;\n"
         "IF ClockStep > 4294967295 - Now THEN\n"
         "    Now := ClockStep - (4294967295 - Now) - 1;\n"
         "ELSE\n"
         "    Now := Now + ClockStep;\n"
         "END_IF;\n\n");
}

void sup_st_write_program(const struct sup_st_writer *writer) {
    struct sup_st_project *project = writer->project;
    const sup_wiring_t *wiring = writer->wiring;
    project->program = sup_st_own(writer, "Program");
    sup_st_begin_unit(project,
                      (struct sup_st_unit){.kind = SUP_ST_PROGRAM,
                                           .name = project->program,
                                           .comment = "Binds the controller to the addresses."});
    LOCAL("Controller", .type = writer->types.controller);
    LOCAL("Reset", .type = "BOOL", .comment = "to end a fault, raise this or the next");
    LOCAL("ClearFault", .type = "BOOL");
    write_clock(writer);

    CODE("Controller(\n");
    for (size_t i = 0; i < wiring->inputs.count; i++)
        write_input(writer, i);
    CODE("Now := Now, Reset := Reset, ClearFault := ClearFault);\n");
    for (size_t i = 0; i < wiring->outputs.count; i++) {
        const struct sup_wired_output *output = &wiring->outputs.items[i];
        const char *address = address_of(wiring, output->address);
        SUP_ST_DECLARE(project, address ? SUP_ST_LOCATED : SUP_ST_LOCAL, writer->outputs[i],
                       .type = "BOOL", .address = address, .initial = output->safe ? "TRUE" : NULL);
        CODE("%s := Controller.%s;\n", writer->outputs[i], writer->outputs[i]);
    }
    sup_st_end_unit(project);
}
