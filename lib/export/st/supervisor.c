/* The unit Supervisor, which does what runtime/online.c does. */
#include <inttypes.h>

#include "export/st/writer.h"

static bool can_be_open(const struct sup_st_writer *writer) {
    return sup_online_signal_count(writer->online) > 0;
}

static const char *keeper_of_signals(const struct sup_st_writer *writer) {
    return writer->model_moves ? "Model" : "Tables";
}

static void declare_inputs(const struct sup_st_writer *writer) {
    INPUT("Call", .type = writer->types.call, .comment = "what this call is to do");
    INPUT("Event", .type = writer->types.event, .comment = "for Call_observe");
    if (writer->has_tasks)
        INPUT("StartTask", .type = writer->types.task, .comment = "for Call_start");
    if (writer->has_signals) {
        INPUT("Signal", .type = writer->types.signal, .comment = "for Call_tell");
        INPUT("Value", .type = "DINT", .comment = "a number, 0 or 1, or the index of a name");
    }
    if (writer->wiring)
        INPUT("Origin", .type = writer->types.input, .comment = "which input it comes from");
}

static void declare_outputs(const struct sup_st_writer *writer) {
    OUTPUT("Status", .type = writer->types.status);
    OUTPUT("Fault", .type = writer->types.fault, .comment = "it stays until a reset or a clear");
    if (writer->has_tasks)
        OUTPUT("PendingTask", .type = writer->types.task);
    if (can_be_open(writer))
        OUTPUT("IsOpen", .type = "BOOL", .comment = "a value is still to be told");
    if (writer->can_end)
        OUTPUT("Ended", .type = "BOOL", .comment = "the goal is met, and nothing is followed");
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        if (!sup_st_is_command(writer, event))
            continue;
        OUTPUT(writer->events[event].enabled, .type = "BOOL");
        if (!writer->has_model)
            OUTPUT(writer->events[event].certain, .type = "BOOL");
        if (writer->has_goals)
            OUTPUT(writer->events[event].cost, .type = "DINT");
    }
    if (!writer->wiring)
        return;
    OUTPUT("FaultEvent", .type = writer->types.event);
    OUTPUT("FaultInput", .type = writer->types.input);
    OUTPUT("Accepted", .type = "BOOL", .comment = "this call's event or value");
    OUTPUT("Taken", .type = "DINT", .comment = "how many of those, since Call_new_scan");
    OUTPUT("EventCount", .type = "DINT");
    OUTPUT("Events", .type = writer->types.event, .length = sup_st_most_events(writer));
}

static void declare_locals(const struct sup_st_writer *writer) {
    struct sup_st_project *project = writer->project;
    if (writer->has_model)
        sup_st_declare_locals(project, writer->types.model, "Model");
    if (writer->has_tables)
        sup_st_declare_locals(project, writer->types.tables, "Tables");
    sup_st_declare_locals(project, writer->types.call, "Doing");
    sup_st_declare_locals(project, writer->types.fault, "Cause");
    sup_st_declare_locals(project, "BOOL",
                          "HasBegun CanClear IsStep CanOccur IsEnabled Changed Active");
    sup_st_declare_locals(project, "DINT", writer->has_tables ? "Number" : "");
    sup_st_declare_locals(project, "DINT",
                          writer->has_signals ? "SignalNumber Place FirstChange" : "");
    if (!writer->has_goals)
        return;
    sup_st_declare_locals(project, "BOOL", "IsNewGoal HasStepped");
    SUP_ST_DECLARE(project, SUP_ST_LOCAL, "Level", .type = "DINT",
                   .comment = "a detour must lead to a rank below this");
}

static const char *level_of(const struct sup_st_writer *writer) {
    return writer->has_goals ? ", Level := Level" : "";
}

static void write_reset(const struct sup_st_writer *writer) {
    CODE("Call_reset:\n"
         "Fault := Fault_none;\n"
         "CanClear := FALSE;\n"
         "Changed := TRUE;\n");
    CODE("%s", writer->has_tasks ? "PendingTask := Task_none;\n" : "");
    CODE("%s", writer->has_goals ? "IsNewGoal := TRUE;\n" : "");
    CODE("%s", writer->has_model ? "Model(Job := Job_reset);\n" : "");
    CODE("%s", writer->has_tables ? "Tables(Job := Job_reset);\n" : "");
    CODE("Call_clear:\n"
         "IF CanClear THEN\n"
         "    Fault := Fault_none;\n"
         "    CanClear := FALSE;\n"
         "    Changed := TRUE;\n"
         "END_IF;\n");
    if (writer->wiring)
        CODE("Call_new_scan:\n"
             "Taken := 0;\n"
             "EventCount := 0;\n");
}

static void write_unless_open(const struct sup_st_writer *writer) {
    if (can_be_open(writer))
        CODE("IF IsOpen AND Cause <> Fault_unknown THEN Cause := Fault_open; END_IF;\n");
}

static void write_observation(const struct sup_st_writer *writer) {
    CODE("Call_observe%s:\n"
         "IsStep := TRUE;\n"
         "CASE Event OF\n"
         "Event_none: Cause := Fault_unknown;\n",
         writer->wiring ? ", Call_try" : "");
    for (sup_event_t event = 0; event < writer->event_count; event++) {
        const struct sup_st_event *names = &writer->events[event];
        CODE("%s:", names->value);
        if (writer->product->flags[event] & SUP_EVENT_UNOBSERVABLE) {
            CODE(" Cause := Fault_unobservable;\n");
            continue;
        }
        if (writer->has_tables)
            CODE(" Number := %" PRIu32 ";", event);
        if (writer->has_model)
            CODE(" CanOccur := Model.%s;", names->possible);
        if (sup_st_is_command(writer, event))
            CODE(" IsEnabled := %s;", names->enabled);
        CODE("\n");
    }
    CODE("END_CASE;\n");
    write_unless_open(writer);
}

static void write_start(const struct sup_st_writer *writer) {
    const sup_event_t first = sup_tables_first_start(&writer->online->tables);
    CODE("Call_start:\n"
         "IsStep := Fault = Fault_none;\n"
         "CASE StartTask OF\n"
         "Task_none: Cause := Fault_unknown;\n");
    for (sup_task_t task = 0; task < sup_online_task_count(writer->online); task++)
        CODE("%s: Number := %" PRIu32 ";\n", writer->tasks[task], first + task);
    CODE("END_CASE;\n");
    write_unless_open(writer);
}

static void write_signal(const struct sup_st_writer *writer, sup_signal_t signal) {
    int32_t least;
    int32_t most;
    sup_online_signal_range(writer->online, signal, &least, &most);
    const uint32_t changes = sup_signal_get(&writer->online->tables, signal, SUP_SIGNAL_CHANGES);
    CODE("%s:\nSignalNumber := %" PRIu32 ";\n", writer->signals[signal], signal);
    if (changes)
        CODE("FirstChange := %" PRIu32 ";\n", changes - 1);
    CODE("IF Value >= %" PRId32 " AND Value <= %" PRId32 " THEN Place := Value", least, most);
    if (least)
        CODE(least < 0 ? " - (%" PRId32 ")" : " - %" PRId32, least);
    CODE("; END_IF;\n");
}

static void write_first_value(const struct sup_st_writer *writer) {
    if (writer->model_moves)
        CODE("Model(Job := Job_tell, Signal := Signal, Place := Place);\n");
    else
        CODE("Tables(Job := Job_tell, Number := SignalNumber, Place := Place);\n"
             "Cause := Tables.Cause;\n"
             "IsStep := Cause <> Fault_none;\n");
    CODE("Changed := NOT IsStep;\n");
    CODE("%s", writer->has_goals ? "IsNewGoal := Changed AND NOT HasStepped;\n" : "");
}

static void write_tell(const struct sup_st_writer *writer) {
    const char *keeper = keeper_of_signals(writer);
    CODE("Call_tell%s:\n"
         "SignalNumber := 0;\n"
         "Place := -1;\n"
         "FirstChange := -1;\n"
         "CASE Signal OF\n",
         writer->wiring ? ", Call_try_value" : "");
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(writer->online); signal++)
        if (writer->signals[signal])
            write_signal(writer, signal);
    CODE("END_CASE;\n"
         "%s(Job := Job_read, %s);\n",
         keeper, writer->model_moves ? "Signal := Signal" : "Number := SignalNumber");
    CODE("IF Signal = Signal_none THEN\n"
         "    IsStep := TRUE;\n"
         "    Cause := Fault_unknown;\n"
         "ELSIF Place < 0 THEN\n"
         "    IsStep := TRUE;\n"
         "    Cause := Fault_value;\n"
         "ELSIF %s.Known >= 0 THEN\n"
         "    (* Only an input can change by itself. *)\n"
         "    IsStep := Place <> %s.Known;\n",
         keeper, keeper);
    CODE("%s", writer->has_tables ? "Number := FirstChange + Place;\n" : "");
    CODE("    IF IsOpen THEN Cause := Fault_open; END_IF;\n"
         "    IF FirstChange < 0 THEN Cause := Fault_value; END_IF;\n"
         "ELSIF Fault <> Fault_none%s THEN\n"
         "    IsStep := TRUE;\n"
         "ELSE\n"
         "    (* It settles what was open. *)\n",
         writer->can_end ? " OR Ended" : "");
    write_first_value(writer);
    CODE("END_IF;\n");
}

static void write_move(const struct sup_st_writer *writer) {
    if (writer->has_tables)
        CODE("Tables(Job := Job_follow, Number := Number%s);\n", level_of(writer));
    if (writer->model_moves) {
        CODE("IF Doing = Call_observe THEN Model(Job := Job_follow, Event := Event); END_IF;\n");
        if (writer->has_signals)
            CODE("IF Doing = Call_tell THEN\n"
                 "    Model(Job := Job_tell, Signal := Signal, Place := Place);\n"
                 "END_IF;\n");
    }
    if (writer->has_tasks)
        CODE("IsNewGoal := Doing = Call_start;\n"
             "IF IsNewGoal THEN PendingTask := StartTask; END_IF;\n");
    if (writer->has_goals)
        CODE("HasStepped := TRUE;\n"
             "IF Level > 0 THEN Level := Level - 1; END_IF;\n");
}

static void write_step(const struct sup_st_writer *writer) {
    CODE("\n(* Take the step, or raise a fault. Any further step makes a fault final. *)\n");
    if (writer->wiring)
        CODE("IsTrial := Doing = Call_try OR Doing = Call_try_value;\n"
             "IF Doing = Call_try THEN Doing := Call_observe; END_IF;\n"
             "IF Doing = Call_try_value THEN Doing := Call_tell; END_IF;\n"
             "Accepted := Fault = Fault_none;\n");
    CODE("IF IsStep%s THEN CanClear := FALSE; END_IF;\n", writer->wiring ? " AND NOT IsTrial" : "");
    CODE("IF IsStep AND Fault = Fault_none%s THEN\n"
         "    IF Cause = Fault_none AND NOT CanOccur THEN Cause := Fault_impossible; END_IF;\n",
         writer->can_end ? " AND NOT Ended" : "");
    if (writer->has_tables && !writer->has_keys)
        CODE("IF Cause = Fault_none THEN\n"
             "    Tables(Job := Job_check, Number := Number%s);\n"
             "    Cause := Tables.Cause;\n"
             "END_IF;\n",
             level_of(writer));
    CODE("IF Cause = Fault_none AND NOT IsEnabled THEN Cause := Fault_disabled; END_IF;\n"
         "IF Cause = Fault_none THEN\n");
    write_move(writer);
    CODE("Changed := TRUE;\n%s\n", writer->wiring ? "ELSIF NOT IsTrial THEN" : "ELSE");
    CODE("Fault := Cause;\n"
         "CanClear := TRUE;\n"
         "Changed := TRUE;\n");
    if (writer->wiring)
        CODE("FaultInput := Origin;\n"
             "IF Doing = Call_observe THEN FaultEvent := Event; END_IF;\n");
    CODE("END_IF;\n%sEND_IF;\n", writer->wiring ? "Accepted := Cause = Fault_none;\n" : "");
}

static void write_log(const struct sup_st_writer *writer) {
    CODE("IF Accepted AND (Doing = Call_observe OR Doing = Call_tell) THEN\n"
         "    Taken := Taken + 1;\n"
         "END_IF;\n"
         "IF Accepted AND Doing = Call_observe THEN\n"
         "    Events[EventCount] := Event;\n"
         "    EventCount := EventCount + 1;\n"
         "END_IF;\n"
         "IF Fault = Fault_none THEN\n"
         "    FaultEvent := Event_none;\n"
         "    FaultInput := Input_none;\n"
         "END_IF;\n");
}

/* Without a wiring, a program may make a call that this supervisor has no use for. */
static void write_unknown_calls(const struct sup_st_writer *writer) {
    const char *calls = "Call_start, Call_tell";
    if (writer->has_tasks || writer->has_signals)
        calls = writer->has_tasks ? "Call_tell" : "Call_start";
    CODE("%s:\n"
         "IsStep := Doing = Call_tell OR Fault = Fault_none;\n"
         "Cause := Fault_unknown;\n",
         calls);
}

static void write_body(const struct sup_st_writer *writer) {
    CODE("(* The first call makes a reset before it does its own work. *)\n"
         "REPEAT\n"
         "IsFirst := NOT HasBegun;\n"
         "HasBegun := TRUE;\n"
         "IF IsFirst THEN Doing := Call_reset; ELSE Doing := Call; END_IF;\n"
         "Cause := Fault_none;\n"
         "IsStep := FALSE;\n"
         "CanOccur := TRUE;\n"
         "IsEnabled := TRUE;\n"
         "Changed := FALSE;\n");
    CODE("%sCASE Doing OF\n", writer->has_goals ? "IsNewGoal := FALSE;\n" : "");
    write_reset(writer);
    write_observation(writer);
    if (writer->has_tasks)
        write_start(writer);
    if (writer->has_signals)
        write_tell(writer);
    if (!writer->wiring && !(writer->has_tasks && writer->has_signals))
        write_unknown_calls(writer);
    CODE("END_CASE;\n");
    write_step(writer);
    if (writer->wiring)
        write_log(writer);
    CODE("\nIF Changed THEN\n");
    sup_st_write_pattern(writer);
    CODE("END_IF;\n"
         "UNTIL NOT IsFirst END_REPEAT;\n");
}

void sup_st_write_supervisor(const struct sup_st_writer *writer) {
    struct sup_st_project *project = writer->project;
    const char *comment = SUP_ST_TEXT(
        project,
        "Takes events, and says which commands are enabled.\n"
        "Each call does one thing, which Call names. Other events than commands are always "
        "enabled.%s%s",
        writer->has_goals ? "\nA command's Cost is 0 unless it makes progress; the lowest is best."
                          : "",
        writer->has_model ? ""
                          : "\nA command is Certain if it is possible whatever has gone unseen.");
    sup_st_begin_unit(project, (struct sup_st_unit){.kind = SUP_ST_BLOCK,
                                                    .name = writer->types.supervisor,
                                                    .comment = comment});
    declare_inputs(writer);
    declare_outputs(writer);
    declare_locals(writer);
    sup_st_declare_locals(project, "BOOL", writer->wiring ? "IsFirst IsTrial" : "IsFirst");
    write_body(writer);
    sup_st_end_unit(project);
}
