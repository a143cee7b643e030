/* The part of the unit Supervisor that works out the status and the pattern after a change. */
#include <inttypes.h>

#include "export/st/writer.h"

static void write_copy_of_state(const struct sup_st_writer *writer) {
    CODE("IF NOT Tables.IsOpen THEN\n");
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(writer->online); signal++)
        CODE("Tables(Job := Job_read, Number := %" PRIu32 ");\n"
             "Model(Job := Job_tell, Signal := %s, Place := Tables.Known);\n",
             signal, writer->signals[signal]);
    CODE("END_IF;\n");
}

static void write_goal(const struct sup_st_writer *writer) {
    const sup_online_t *online = writer->online;
    CODE("IF IsNewGoal THEN\n"
         "    HasStepped := FALSE;\n");
    if (online->fixed)
        CODE("Level := %" PRIu32 "; (* the deadline *)\n", online->allowance);
    else
        CODE("Level := Tables.Rank + %" PRIu32 "; (* the slack *)\n", online->allowance);
    CODE("END_IF;\n"
         "IF Tables.Done THEN Status := Status_done; END_IF;\n");
    if (writer->has_tasks)
        CODE("IF Tables.Done THEN PendingTask := Task_none; END_IF;\n");
    CODE("%s", writer->can_end ? "Ended := Tables.Done;\n" : "");
}

static void write_command(const struct sup_st_writer *writer, sup_event_t event) {
    const struct sup_st_event *names = &writer->events[event];
    CODE("%s%s := Active", writer->has_tables ? "\n" : "", names->enabled);
    if (writer->has_model)
        CODE(" AND Model.%s", names->permitted);
    CODE(";\n");
    if (!writer->has_tables)
        return;

    if (writer->has_goals)
        CODE("%s := 0;\n", names->cost);
    if (!writer->has_model)
        CODE("%s := FALSE;\n", names->certain);
    CODE("IF %s THEN\n"
         "    Tables(Job := Job_judge, Number := %" PRIu32 "%s);\n"
         "    %s := Tables.Cause = Fault_none;\n",
         names->enabled, event, writer->has_goals ? ", Level := Level" : "", names->enabled);
    if (!writer->has_model)
        CODE("%s := Tables.Certain;\n", names->certain);
    if (writer->has_keys && writer->has_goals)
        CODE("IF Model.%s THEN %s := Tables.Cost; END_IF;\n", names->needed, names->cost);
    else if (writer->has_goals)
        CODE("%s := Tables.Cost;\n", names->cost);
    CODE("END_IF;\n");
    if (writer->can_end && !writer->online->hold)
        CODE("%s := %s OR Ended;\n", names->enabled, names->enabled);
}

void sup_st_write_pattern(const struct sup_st_writer *writer) {
    const bool can_be_open = sup_online_signal_count(writer->online) > 0;
    if (writer->has_tables)
        CODE("Tables(Job := Job_settle%s);\n", writer->has_keys ? ", Keys := Model.Keys" : "");
    CODE("Status := Status_running;\n");
    if (writer->has_goals)
        write_goal(writer);
    CODE("IF Fault <> Fault_none THEN Status := Status_fault; END_IF;\n");

    if (writer->has_model && !writer->model_moves)
        write_copy_of_state(writer);
    if (writer->has_model)
        CODE("Model(Job := Job_judge%s);\n",
             writer->has_keys && writer->has_tasks ? ", PendingTask := PendingTask" : "");
    if (can_be_open)
        CODE("IsOpen := %s.IsOpen;\n", writer->model_moves ? "Model" : "Tables");
    CODE("Active := Status %s%s;\n",
         writer->can_end || writer->online->hold ? "= Status_running" : "<> Status_fault",
         can_be_open ? " AND NOT IsOpen" : "");
    for (sup_event_t event = 0; event < writer->event_count; event++)
        if (sup_st_is_command(writer, event))
            write_command(writer, event);
}
