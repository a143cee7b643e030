/*
 * A test rig on the host. It plays a station's plant against the firmware, along seeded runs, and
 * compares every answer with that of a supervisor made from the model. Now and then it reports a
 * wrong event or reboots the board.
 *
 * usage: rig STATION MODEL FORMULA rank|exact EMULATOR...
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sup/sup.h>
#include <sys/wait.h>
#include <unistd.h>

#include "report.h"

enum {
    RUNS = 60,
    SLACK = 3, /* as in the firmware */
    WRONG_EVENT_PERCENT = 2,
    REBOOT_PERCENT = 5
};

struct rig {
    const char *station;
    sup_ctx_t *ctx;
    sup_des_t *des;
    sup_spec_t *spec;
    sup_product_t *product;
    sup_online_t *online;

    pid_t emulator;
    FILE *requests;
    FILE *answers;

    unsigned short random[3];
    unsigned comparisons;
    unsigned reboots;
    unsigned goals;
};

static uint32_t random_below(struct rig *rig, uint32_t bound) {
    return (uint32_t)(erand48(rig->random) * bound);
}

static bool synthesise(struct rig *rig, const char *model, const char *formula, int method) {
    int error = sup_des_load(rig->ctx, model, &rig->des);
    if (!error)
        error = sup_spec_parse(rig->ctx, formula, &rig->spec);
    if (!error)
        error = sup_product_new(rig->des, rig->spec, &rig->product);
    if (!error)
        error = sup_product_solve(rig->product, method);
    if (!error)
        error = sup_online_new(rig->product, &rig->online);
    if (!error) {
        sup_online_set_hold(rig->online, true);
        error =
            sup_online_set_deadline(rig->online, sup_online_least_deadline(rig->online) + SLACK);
    }
    if (error)
        fprintf(stderr, "%s: %s\n", sup_strerror(error), sup_ctx_error(rig->ctx));
    return !error;
}

/* Starts the emulator, whose standard input and output are the board's serial line. */
static bool power_on(struct rig *rig, char **command) {
    int to_board[2];
    int from_board[2];
    if (pipe(to_board) || pipe(from_board))
        return false;
    rig->emulator = fork();
    if (rig->emulator == 0) {
        dup2(to_board[0], STDIN_FILENO);
        dup2(from_board[1], STDOUT_FILENO);
        execvp(command[0], command);
        perror(command[0]);
        _exit(1);
    }
    close(to_board[0]);
    close(from_board[1]);
    rig->requests = fdopen(to_board[1], "w");
    rig->answers = fdopen(from_board[0], "r");
    return rig->emulator > 0 && rig->requests && rig->answers;
}

static void power_off(struct rig *rig) {
    if (rig->requests)
        fclose(rig->requests);
    if (rig->answers)
        fclose(rig->answers);
    if (rig->emulator > 0) {
        kill(rig->emulator, SIGKILL);
        waitpid(rig->emulator, NULL, 0);
    }
}

static bool expect(struct rig *rig, const char *expected) {
    char line[REPORT_SIZE + 1];
    if (fflush(rig->requests) || !fgets(line, sizeof line, rig->answers))
        line[0] = '\0';
    line[strcspn(line, "\n")] = '\0';
    if (strcmp(line, expected) == 0)
        return true;
    fprintf(stderr, "the host says  \"%s\"\nthe board says \"%s\"\n", expected, line);
    return false;
}

static bool compare(struct rig *rig, const char *request, const char *event) {
    char expected[REPORT_SIZE];
    report(rig->online, expected);
    fprintf(rig->requests, "%s %s%s\n", rig->station, request, event);
    rig->comparisons++;
    return expect(rig, expected);
}

static bool observe(struct rig *rig, sup_event_t event) {
    sup_observe(rig->online, event);
    if (!compare(rig, "observe ", sup_des_event_name(rig->des, event)))
        return false;
    if (random_below(rig, 100) >= REBOOT_PERCENT)
        return true;
    rig->reboots++;
    fputs("reboot\n", rig->requests);
    return expect(rig, "ready") && compare(rig, "show", "");
}

/* Returns one of the state's enabled moves, each as likely as the others, or SUP_NONE. */
static uint32_t choose_move(struct rig *rig, sup_state_t state) {
    const sup_pattern_t *pattern = sup_online_pattern(rig->online);
    uint32_t chosen = SUP_NONE;
    uint32_t enabled = 0;
    for (uint32_t move = 0; move < sup_product_move_count(rig->product, state); move++)
        if (sup_pattern_enables(pattern, sup_product_move_event(rig->product, state, move)) &&
            random_below(rig, ++enabled) == 0)
            chosen = move;
    return chosen;
}

static bool run(struct rig *rig) {
    sup_state_t state = random_below(rig, sup_product_initial_count(rig->product));
    sup_online_reset(rig->online);
    if (!compare(rig, "reset", ""))
        return false;

    while (sup_product_rank(rig->product, state) != 0) {
        if (random_below(rig, 100) < WRONG_EVENT_PERCENT)
            return observe(rig, random_below(rig, sup_des_event_count(rig->des)));

        const uint32_t move = choose_move(rig, state);
        if (move == SUP_NONE) {
            fputs("the plant is stuck short of its goal\n", stderr);
            return false;
        }
        const sup_event_t event = sup_product_move_event(rig->product, state, move);
        state = sup_product_move_target(rig->product, state, move);
        const bool silent = sup_des_event_flags(rig->des, event) & SUP_EVENT_UNOBSERVABLE;
        if (!silent && !observe(rig, event))
            return false;
    }
    rig->goals++;
    return true;
}

int main(int argc, char **argv) {
    if (argc < 6) {
        fputs("usage: rig STATION MODEL FORMULA rank|exact EMULATOR...\n", stderr);
        return 2;
    }
    signal(SIGPIPE, SIG_IGN);
    const int method = strcmp(argv[4], "exact") == 0 ? SUP_METHOD_EXACT : SUP_METHOD_RANK;
    struct rig rig = {.station = argv[1], .ctx = sup_ctx_new(), .random = {1}};

    bool passed = synthesise(&rig, argv[2], argv[3], method) && power_on(&rig, argv + 5) &&
                  expect(&rig, "ready");
    for (int i = 0; passed && i < RUNS; i++)
        passed = run(&rig);
    printf("%s: %u answers compared, %u goals met, %u reboots\n", rig.station, rig.comparisons,
           rig.goals, rig.reboots);

    power_off(&rig);
    sup_online_free(rig.online);
    sup_product_free(rig.product);
    sup_spec_free(rig.spec);
    sup_des_free(rig.des);
    sup_ctx_free(rig.ctx);
    return passed && rig.goals && rig.reboots ? 0 : 1;
}
