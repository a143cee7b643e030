/* The unit Tables for a diagram image. It does what runtime/diagram_*.c do. */
#include "runtime/diagram.h"

#include <inttypes.h>

#include "export/st/writer.h"
#include "runtime/stored.h"

/* The code below has these numbers. */
_Static_assert(SUP_FIRST_ADDRESS == 3 && SUP_END_YES == 1 && SUP_END_BY_RANK == 2 &&
                   SUP_CODES_PER_SLOT == 8 && SUP_DO_SET == 2 && SUP_OPERATION_COUNT == 7,
               "the instructions have changed");

const char sup_st_operations[] =
    "Op_run Op_weigh Op_copy Op_fill Op_get Op_put Op_mark Op_alive Op_trace";

static uint32_t branching_count(const struct sup_st_writer *writer) {
    return SUP_BRANCHING_COUNT(writer->online->tables.counts);
}

/* At least one, since ST has no empty array. */
static uint32_t slot_count(const struct sup_st_writer *writer) {
    const uint32_t count = SUP_SLOT_COUNT(writer->online->tables.counts);
    return count ? count : 1;
}

static int read_column(const struct sup_st_writer *writer, enum sup_column column,
                       sup_ids_t *values) {
    const struct sup_tables *tables = &writer->online->tables;
    for (uint32_t i = 0; i < sup_column_length(tables, column); i++) {
        const uint32_t value = sup_tables_get(tables, column, i);
        if (column == SUP_COLUMN_SIGNAL && i % SUP_SIGNAL_ENTRIES != SUP_SIGNAL_PLACE)
            continue;
        if (value > INT32_MAX)
            return SUP_FAIL_LIMIT(writer->project->ctx, -1, "a rank is too large for a DINT");
        SUP_PUSH(writer->project->ctx, values, value);
    }
    return 0;
}

static void declare_column(const struct sup_st_writer *writer, enum sup_column column,
                           const char *name, const char *comment) {
    sup_ids_t values = {0};
    if (sup_st_check(writer->project, read_column(writer, column, &values)))
        sup_st_declare_table(writer->project, name, sup_list_of(&values), comment);
    sup_free(writer->project->ctx, values.items);
}

/* Decodes the instruction at `Here`. A test gives an address, and a write its value. */
static void write_decoding(const struct sup_st_writer *writer, const char *base) {
    CODE("Operation := Codes[Here - 3] MOD 8;\n"
         "Slot := Codes[Here - 3] / 8;\n"
         "Outcome := Operands[Here - 3];\n"
         "IF Operation = 3 THEN\n"
         "    Outcome := (Vector[%sSlot] + Outcome) MOD Sizes[Slot];\n"
         "ELSIF (Operation = 0 AND Vector[%sSlot] < Outcome) OR "
         "(Operation = 1 AND Vector[%sSlot] = Outcome) THEN\n"
         "    Outcome := Nexts[Here - 3];\n"
         "ELSIF Operation <= 1 THEN\n"
         "    Outcome := Others[Here - 3];\n"
         "END_IF;\n",
         base, base, base);
}

static void write_run(const struct sup_st_writer *writer) {
    CODE("Op_run, Op_weigh:\n"
         "IF Op = Op_weigh THEN Answer := Value; ELSE Answer := 0; END_IF;\n"
         "Here := Address;\n"
         "WHILE Here >= 3 DO\n");
    write_decoding(writer, "Base + ");
    CODE("    CASE Operation OF\n"
         "        2, 3: Vector[Base + Slot] := Outcome;\n"
         "        4: Answer := Answer + Outcome;\n"
         "        5: Answer := Answer - Outcome;\n"
         "        6: Answer := Outcome;\n"
         "    END_CASE;\n"
         "    IF Operation <= 1 THEN Here := Outcome; ELSE Here := Nexts[Here - 3]; END_IF;\n"
         "END_WHILE;\n"
         "IF Here = 0 THEN Answer := -1; END_IF;\n"
         "IF Here = 2 THEN Answer := -2; END_IF;\n"
         "Op_copy, Op_fill:\n"
         "Slot := 0;\n"
         "WHILE Slot < Width DO\n"
         "    IF Op = Op_copy THEN\n"
         "        Vector[Base + Slot] := Vector[Width - Base + Slot];\n"
         "    ELSE\n"
         "        Vector[Base + Slot] := Value;\n"
         "    END_IF;\n"
         "    Slot := Slot + 1;\n"
         "END_WHILE;\n"
         "Op_get:\n"
         "Answer := Vector[Base + Address];\n"
         "Op_put:\n"
         "Vector[Base + Address] := Value;\n");
}

static void write_choices(const struct sup_st_writer *writer) {
    const uint32_t end = SUP_FIRST_ADDRESS + branching_count(writer);
    LOCAL("Alive", .type = "BOOL", .length = end, .comment = "a path that fits goes on from here");
    LOCAL("Chosen", .type = "BOOL", .length = end, .comment = "one does with this write");
    LOCAL("Reached", .type = "BOOL", .length = end, .comment = "one leads here");
    CODE("Op_mark:\n"
         "Alive[1] := TRUE;\n"
         "Here := 3;\n"
         "WHILE Here < %" PRIu32 " DO\n",
         end);
    write_decoding(writer, "");
    CODE("    Reached[Here] := FALSE;\n"
         "    IF Operation <= 1 THEN\n"
         "        Chosen[Here] := FALSE;\n"
         "        Alive[Here] := Alive[Outcome];\n"
         "    ELSE\n"
         "        Chosen[Here] := Alive[Nexts[Here - 3]] AND "
         "(Vector[Width + Slot] = Outcome OR Vector[Width + Slot] < 0);\n"
         "        Alive[Here] := Chosen[Here] OR Alive[Others[Here - 3]];\n"
         "    END_IF;\n"
         "    Here := Here + 1;\n"
         "END_WHILE;\n"
         "Op_alive:\n"
         "Answer := BOOL_TO_DINT(Alive[Address]);\n"
         "Op_trace:\n"
         "(* Write what the paths that fit write. With Value 1, open where they differ. *)\n"
         "Answer := 0;\n"
         "Reached[Address] := TRUE;\n"
         "Here := Address;\n"
         "WHILE Here >= 3 DO\n"
         "    IF Reached[Here] THEN\n");
    write_decoding(writer, "");
    CODE("        IF Operation <= 1 THEN\n"
         "            Reached[Outcome] := TRUE;\n"
         "        ELSE\n"
         "            Reached[Others[Here - 3]] := TRUE;\n"
         "        END_IF;\n"
         "        IF Chosen[Here] THEN\n"
         "            IF Value = 1 AND Vector[Width + Slot] <> Outcome THEN\n"
         "                Outcome := -1;\n"
         "                Answer := 1;\n"
         "            END_IF;\n"
         "            Vector[Width + Slot] := Outcome;\n"
         "            Reached[Nexts[Here - 3]] := TRUE;\n"
         "        END_IF;\n"
         "    END_IF;\n"
         "    Here := Here - 1;\n"
         "END_WHILE;\n");
}

static void declare_width(const struct sup_st_writer *writer) {
    SUP_ST_DECLARE(writer->project, SUP_ST_CONSTANT, "Width", .type = "DINT",
                   .initial = SUP_ST_TEXT(writer->project, "%" PRIu32, slot_count(writer)),
                   .comment = "the slots of a vector");
}

static const char *write_machine(const struct sup_st_writer *writer) {
    struct sup_st_project *project = writer->project;
    const char *operation = sup_st_own(writer, "Op");
    sup_st_add_type(project, operation, 0);
    sup_st_add_values(project, sup_st_operations);
    const char *name = sup_st_own(writer, "Machine");
    sup_st_begin_unit(
        project, (struct sup_st_unit){.kind = SUP_ST_BLOCK,
                                      .name = name,
                                      .comment = "Runs the programs of a diagram image.\n"
                                                 "A run answers its sum, -1 for no, or -2 for: see "
                                                 "the ranks. A slot that is open holds -1."});
    INPUT("Op", .type = operation);
    INPUT("Base", .type = "DINT", .comment = "0 for the present vector, Width for the next");
    INPUT("Address", .type = "DINT", .comment = "of a program or a slot");
    INPUT("Value", .type = "DINT");
    OUTPUT("Answer", .type = "DINT");
    LOCAL("Vector", .type = "DINT", .length = 2 * (size_t)slot_count(writer));
    sup_st_declare_locals(project, "DINT", "Here Operation Slot Outcome");
    declare_width(writer);
    declare_column(writer, SUP_COLUMN_SLOT_SIZE, "Sizes", "How many values each slot has.");
    declare_column(writer, SUP_COLUMN_CODE, "Codes",
                   "8 * slot + one of: if less, if equal, set, shift, add, subtract, load.");
    declare_column(writer, SUP_COLUMN_OPERAND, "Operands", "What each tests, writes or adds.");
    declare_column(writer, SUP_COLUMN_NEXT, "Nexts", "Where each goes on. The first is at 3.");
    declare_column(writer, SUP_COLUMN_OTHER, "Others", "After a test fails; or a further choice.");
    CODE("CASE Op OF\n");
    write_run(writer);
    if (branching_count(writer))
        write_choices(writer);
    CODE("END_CASE;\n");
    sup_st_end_unit(project);
    return name;
}

/* `row` is the first of a row's entries. */
static void write_call(const struct sup_st_writer *writer, const char *operation, const char *row,
                       enum sup_row_program program) {
    CODE("Machine(Op := %s, Address := Entries[%s%s%d]);\n", operation, row, *row ? " + " : "",
         (int)program);
}

static void write_judgement(const struct sup_st_writer *writer) {
    CODE("Job_check, Job_judge:\n"
         "Cost := 0;\n");
    write_call(writer, "Op_run, Base := 0", "Row", SUP_PROGRAM_POSSIBLE);
    CODE("Certain := Machine.Answer = 0;\n"
         "IF Machine.Answer < 0 OR Machine.Answer >= %d THEN\n"
         "    Cause := Fault_impossible;\n"
         "ELSIF Job = Job_judge THEN\n",
         SUP_POSSIBLE_REACH);
    write_call(writer, "Op_weigh, Value := Rank", "Row", SUP_PROGRAM_VALUE);
    CODE("IF Machine.Answer = -2 THEN\n"
         "    Machine(Op := Op_copy, Base := Width);\n");
    write_call(writer, "Op_run", "Row", SUP_PROGRAM_MOVE);
    write_call(writer, "Op_run", "Row", SUP_PROGRAM_FOLLOW);
    write_call(writer, "Op_run", "", SUP_PROGRAM_RANK);
    CODE("END_IF;\n"
         "NextRank := Machine.Answer;\n");
    write_call(writer, "Op_run, Base := 0", "Row", SUP_PROGRAM_LEGAL);
    CODE("IF NextRank < 0 THEN\n"
         "    Cause := Fault_disabled;\n"
         "ELSIF Machine.Answer >= 0 OR (Machine.Answer = -2 AND NextRank < Rank) THEN\n"
         "    IF NOT Done THEN Cost := NextRank + 1; END_IF;\n"
         "ELSIF NextRank > 0 AND NextRank >= Level THEN\n"
         "    Cause := Fault_disabled;\n"
         "END_IF;\n"
         "END_IF;\n"
         "Certain := Certain AND Cause = Fault_none;\n");
}

static void write_move(const struct sup_st_writer *writer) {
    CODE("Job_reset, Job_follow:\n"
         "IF Job = Job_reset THEN\n"
         "    Machine(Op := Op_fill, Base := 0, Value := 0);\n"
         "    Row := 0;\n"
         "END_IF;\n");
    if (branching_count(writer))
        CODE("IsOpen := Entries[Row] >= 3 AND Entries[Row] < %" PRIu32 ";\n"
             "IF IsOpen THEN\n"
             "    OpenRow := Row;\n"
             "    Machine(Op := Op_fill, Base := Width, Value := -1);\n"
             "    Machine(Op := Op_mark);\n"
             "ELSE\n",
             SUP_FIRST_ADDRESS + branching_count(writer));
    write_call(writer, "Op_run, Base := 0", "Row", SUP_PROGRAM_MOVE);
    write_call(writer, "Op_run", "Row", SUP_PROGRAM_FOLLOW);
    CODE("%s", branching_count(writer) ? "END_IF;\n" : "");
}

static void write_tell(const struct sup_st_writer *writer) {
    CODE("Job_tell:\n"
         "Machine(Op := Op_put, Base := Width, Address := Slots[Number], Value := Place);\n"
         "Machine(Op := Op_mark);\n");
    write_call(writer, "Op_alive", "OpenRow", SUP_PROGRAM_MOVE);
    CODE("IF Machine.Answer = 0 THEN\n"
         "    Cause := Fault_value;\n"
         "ELSIF OpenRow = 0 THEN\n");
    write_call(writer, "Op_alive", "", SUP_PROGRAM_WINNING);
    CODE("    IF Machine.Answer = 0 THEN Cause := Fault_lost; END_IF;\n"
         "END_IF;\n"
         "IF Cause <> Fault_none THEN\n"
         "    Machine(Op := Op_put, Address := Slots[Number], Value := -1);\n"
         "END_IF;\n");
}

static void write_conclusions(const struct sup_st_writer *writer) {
    CODE("\n(* Fill in what the choices agree on. Once that is all, the move is complete. *)\n"
         "IF IsOpen AND Cause = Fault_none AND "
         "(Job = Job_reset OR Job = Job_follow OR Job = Job_tell) THEN\n"
         "    Machine(Op := Op_copy, Base := Width);\n");
    write_call(writer, "Op_trace, Value := 0", "OpenRow", SUP_PROGRAM_MOVE);
    write_call(writer, "Op_trace, Value := 1", "OpenRow", SUP_PROGRAM_MOVE);
    CODE("    IsOpen := Machine.Answer = 1;\n"
         "    IF NOT IsOpen THEN\n"
         "        Machine(Op := Op_copy, Base := 0);\n");
    write_call(writer, "Op_run", "OpenRow", SUP_PROGRAM_FOLLOW);
    CODE("    END_IF;\n"
         "END_IF;\n");
}

static void write_settling(const struct sup_st_writer *writer) {
    CODE("Job_settle:\n");
    if (branching_count(writer)) {
        CODE("IF IsOpen THEN\n"
             "    Machine(Op := Op_mark);\n");
        write_call(writer, "Op_alive", "OpenRow", SUP_PROGRAM_UNMET);
        CODE("ELSE\n");
    }
    write_call(writer, "Op_run, Base := 0", "", SUP_PROGRAM_RANK);
    CODE("%s", branching_count(writer) ? "END_IF;\n" : "");
    CODE("Rank := Machine.Answer;\n"
         "Done := Rank = 0;\n");
}

void sup_st_write_diagram(const struct sup_st_writer *writer) {
    const struct sup_counts *counts = &writer->online->tables.counts;
    const size_t numbers = 4 * (size_t)SUP_INSTRUCTION_COUNT(*counts);
    if (!sup_st_check(writer->project, sup_st_check_size(writer->product, numbers)))
        return;
    const char *machine = write_machine(writer);
    sup_st_begin_tables(writer, "The answers come from the programs of a diagram image.");
    LOCAL("Machine", .type = machine);
    sup_st_declare_locals(writer->project, "DINT", "Row OpenRow NextRank");
    declare_width(writer);
    declare_column(writer, SUP_COLUMN_ENTRY, "Entries",
                   "A row of programs for the whole, and then one for each event.");
    declare_column(writer, SUP_COLUMN_SIGNAL, "Slots", "The slot of each signal.");

    CODE("Cause := Fault_none;\n"
         "Row := %d * (Number + 1);\n"
         "CASE Job OF\n",
         (int)SUP_ROW_PROGRAMS);
    write_move(writer);
    write_judgement(writer);
    write_settling(writer);
    CODE("Job_read:\n"
         "Machine(Op := Op_get, Base := Width * BOOL_TO_DINT(IsOpen), Address := Slots[Number]);\n"
         "Known := Machine.Answer;\n");
    if (branching_count(writer))
        write_tell(writer);
    CODE("END_CASE;\n");
    if (branching_count(writer))
        write_conclusions(writer);
    sup_st_end_unit(writer->project);
}
