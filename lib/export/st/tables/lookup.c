/* The unit Tables for a table image. */
#include <inttypes.h>

#include "export/st/tables/survey.h"

static void write_walk(const struct sup_st_survey *survey) {
    const struct sup_st_writer *writer = survey->writer;
    CODE("CASE Job OF\n"
         "Job_check, Job_judge, Job_follow: Node := Roots[Number];\n"
         "Job_read, Job_tell: Node := Roots[%" PRIu32 " + Number];\n"
         "Job_settle: Node := Roots[%" PRIu32 "];\n"
         "Job_reset: Node := 0;\n"
         "END_CASE;\n",
         writer->online->tables.counts.events, survey->question_count - 1);
    CODE("IF Tree[Node] = 1 THEN Node := Tree[Node + 1 + Memory]; END_IF;\n");
    if (survey->model)
        CODE("WHILE Tree[Node] > 0 DO\n"
             "    Node := Tree[Node + 1 + Keys[Tree[Node] - 2]];\n"
             "END_WHILE;\n");
}

static void write_answers(const struct sup_st_writer *writer) {
    CODE("\n"
         "Code := 0;\n"
         "NextMemory := 0;\n"
         "CASE Job OF\n"
         "Job_reset:\n"
         "Memory := 0;\n"
         "Job_check, Job_judge, Job_follow:\n"
         "WHILE Tree[Node + %d] > Level DO\n"
         "    Node := Node + %d;\n"
         "END_WHILE;\n"
         "Code := Tree[Node + %d];\n"
         "IF Job = Job_follow THEN NextMemory := Tree[Node + %d]; END_IF;\n"
         "Cost := Tree[Node + %d];\n"
         "Certain := Tree[Node + %d] = 1;\n",
         1 + SUP_ST_RUN_LEVEL, SUP_ST_RUN_FIELDS, 1 + SUP_ST_RUN_CAUSE, 1 + SUP_ST_RUN_MEMORY,
         1 + SUP_ST_RUN_COST, 1 + SUP_ST_RUN_CERTAIN);
    if (writer->has_signals && !writer->has_keys)
        CODE("Job_read:\n"
             "Known := Tree[Node + 1] - 1;\n"
             "Job_tell:\n"
             "Code := Tree[Node + 2 + 2 * Place];\n"
             "NextMemory := Tree[Node + 3 + 2 * Place];\n");
    CODE("Job_settle:\n"
         "Rank := Tree[Node + 1];\n"
         "Done := Tree[Node + 2] = 1;\n"
         "IsOpen := Tree[Node + 3] = 1;\n"
         "END_CASE;\n"
         "IF NextMemory > 0 THEN Memory := NextMemory - 1; END_IF;\n"
         "CASE Code OF\n"
         "%d: Cause := Fault_none;\n"
         "%d: Cause := Fault_disabled;\n"
         "%d: Cause := Fault_impossible;\n"
         "%d: Cause := Fault_value;\n"
         "%d: Cause := Fault_lost;\n"
         "END_CASE;\n",
         SUP_FAULT_NONE, SUP_FAULT_DISABLED, SUP_FAULT_IMPOSSIBLE, SUP_FAULT_VALUE, SUP_FAULT_LOST);
}

void sup_st_write_lookup(struct sup_st_survey *survey) {
    const struct sup_st_writer *writer = survey->writer;
    struct sup_st_project *project = writer->project;
    sup_ids_t roots = {0};
    sup_st_check(project, sup_st_grow_trees(survey, &roots));

    sup_st_begin_tables(writer, survey->model
                                    ? "The answers are looked up by the state and the pending goal."
                                    : "The answers are listed for each estimate of the state.");
    if (survey->model)
        INPUT("Keys", .type = writer->types.keys);
    LOCAL("Memory", .type = "DINT",
          .comment = survey->model ? "which goal is pending, and how far it has come"
                                   : "the number of the estimate");
    sup_st_declare_locals(project, "DINT", "Node Code NextMemory");
    sup_st_declare_table(project, "Roots", sup_list_of(&roots),
                         "The first node for each event, for each signal, and for the rank.");
    sup_st_declare_table(project, "Tree", sup_list_of(&survey->tree.items),
                         "A node is what it tests and its branches, or 0 and an answer.");
    write_walk(survey);
    write_answers(writer);
    sup_st_end_unit(project);
    sup_free(project->ctx, roots.items);
}
