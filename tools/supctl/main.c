/* supctl: picks the command, and prints the help. */
#include <stdio.h>
#include <string.h>

#include "commands/job.h"
#include "io/system.h"
#include "io/text.h"

struct command {
    enum command_id id;
    const char *name;
    enum status (*perform)(struct job *job);
    const char *operands;
    const char *summary;
    const char *details;
    const char *example;
};

static const struct command commands[] = {
    {INFO, "info", command_info, "MODEL... | IMAGE",
     "list automata and events, or an image's sizes",
     "Lists the automata and events of the models, and counts the composition of the\n"
     "plants. For a compiled image it gives the events and the sizes.",
     "cell.sup"},
    {DFA, "dfa", command_dfa, "-f FORMULA", "show the goal's automaton",
     "Shows the minimal complete automaton of the goal's good prefixes.", "-f '!scrap U shipped'"},
    {CHECK, "check", command_check, "MODEL... [JOB]", "tell whether a supervisor exists, and why",
     "Gives the verdict: supervisor (exit status 0), none (1) or undecided (3). With a\n"
     "supervisor it gives the least deadline, and without one the reason.",
     "cell.sup -f '!scrap U shipped' --advise"},
    {RUN, "run", command_run, "MODEL... [JOB] | IMAGE", "supervise the events on standard input",
     "Prints a pattern, and then another for each event name on standard input. The\n"
     "line `task: NAME` starts a task, and `set: NAME=VALUE` tells a value. It ends\n"
     "with its input, or at done unless requirements last. After a fault only\n"
     "uncontrollable events are enabled, and the exit status is 1.",
     "cell.sup -f '!scrap U shipped' --deadline 12 --why"},
    {SCAN, "scan", command_scan, "MODEL... [JOB] | IMAGE --wiring FILE",
     "play a trace of input levels through the controller",
     "Runs the scan that `compile --wiring` generates. Each line on standard input is\n"
     "one scan: the time in milliseconds, then NAME=VALUE for the inputs that changed.\n"
     "The words reset and clear end a fault. It answers with the status, the outputs\n"
     "and the events. If the trace ends in a fault, the exit status is 1.",
     "station.sup --wiring station.wiring < station.trace"},
    {SIMULATE, "simulate", command_simulate, "MODEL... [JOB]",
     "close the loop with a random or worst-case plant",
     "Runs the supervisor against the plant until the goal is met or the orders are\n"
     "filled, and checks every guarantee on the way. It prints one trace with the true\n"
     "state, or statistics. A sweep goes from the least deadline up to --deadline.",
     "cell.sup -f '!scrap U shipped' --sweep --runs 1000"},
    {COMPILE, "compile", command_compile, "MODEL... [JOB] -o FILE",
     "write the supervisor for firmware or for a PLC",
     "Writes NAME.supi, or NAME.c and NAME.h, and reports the flash, the RAM and a\n"
     "bound on the work of one step. The firmware sets its own deadline or levels;\n"
     "--deadline makes sure that the image can meet that one.\n"
     "For a PLC it writes NAME.st, or NAME.xml in PLCopen XML.",
     "cell.sup -f '!scrap U shipped' -o cell.c"},
    {DRAW, "draw", command_draw, "[MODEL...] [JOB]",
     "draw a plant, goal, product, estimate or reason",
     "Draws the automata of models alone, the automaton of a goal alone, or the ranked\n"
     "product of both. It writes DOT to standard output or to NAME.dot, and with\n"
     "Graphviz installed NAME.svg or NAME.png.",
     "cell.sup -f '!scrap U shipped' --after clamp,drill -o cell.svg"},
    {CONVERT, "convert", command_convert, "MODEL... -o FILE", "write models in another format",
     "Writes the automata in use as NAME.sup, NAME.cif, NAME.fsm or NAME.gen, and says\n"
     "what the format cannot hold.",
     "cell.wmod -o cell.sup"},
};

static void print_overview(FILE *stream) {
    fputs("Usage: supctl COMMAND [OPTION]... [MODEL]...\n\n"
          "Builds, explains, runs and compiles supervisors for machines.\n\n"
          "Commands:\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-10s%s\n", commands[i].name, commands[i].summary);
    fputs("\nModels are .sup, .cif, .fsm, .gen, .ads, .wmod or .xml files.\n"
          "A job is -f FORMULA, --task NAME=FORMULA, or both. Without one, the model's own\n"
          "tasks apply, or else the classical problem.\n"
          "Exit status: 0 yes; 1 no supervisor, or a fault; 2 bad input or usage;\n"
          "3 undecided, or a limit was hit.\n\n"
          "`supctl COMMAND --help` lists a command's options, `supctl --version` gives the\n"
          "version, and `man supctl` is the reference.\n",
          stream);
}

static void print_option(const struct option_info *option) {
    struct text form = {0};
    if (option->letter)
        text_printf(&form, "-%c, ", option->letter);
    text_printf(&form, "%s--%s", option->letter ? "" : "    ", option->name);
    if (option->argument)
        text_printf(&form, " %s", option->argument);
    printf("  %-27s%s\n", text_string(&form), option->help);
    text_free(&form);
}

static enum status print_help(const struct command *command) {
    printf("Usage: supctl %s [OPTION]... %s\n\n%s\n\nOptions:\n", command->name, command->operands,
           command->details);
    for (size_t id = 0; id < OPTION_COUNT; id++)
        if (option_table[id].commands & command->id)
            print_option(&option_table[id]);
    printf("\nExample:\n  supctl %s %s\n", command->name, command->example);
    return STATUS_OK;
}

static enum status print_version(void) {
    printf("supctl %s\n", sup_version());
    return STATUS_OK;
}

static enum status find_command(const char *name, const struct command **command) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        *command = &commands[i];
        if (strcmp(name, commands[i].name) == 0)
            return STATUS_OK;
    }
    return REFUSE("\"%s\" is not a command; `supctl --help` lists them", name);
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

static enum status dispatch(struct job *job, int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_BAD_INPUT;
    }
    if (argc == 2 && asks_for_help(argv[1])) {
        print_overview(stdout);
        return STATUS_OK;
    }
    if (argc == 2 && strcmp(argv[1], "--version") == 0)
        return print_version();

    const struct command *command;
    if (argc == 3 && asks_for_help(argv[1])) {
        TRY(find_command(argv[2], &command));
        return print_help(command);
    }
    TRY(find_command(argv[1], &command));
    TRY(options_parse(&job->options, job->ctx, command->id, argc - 1, argv + 1));
    if (job->options.given[OPTION_HELP])
        return print_help(command);
    if (job->options.given[OPTION_VERSION])
        return print_version();
    TRY(job_set_limits(job));
    return command->perform(job);
}

int main(int argc, char **argv) {
    system_prepare_streams();
    struct job job = {.ctx = sup_ctx_new()};
    if (!job.ctx)
        return FAIL(STATUS_UNDECIDED, "out of memory");
    console_attach(job.ctx);
    const enum status status = dispatch(&job, argc, argv);
    job_free(&job);
    free_allocations();
    return console_finish(status);
}
