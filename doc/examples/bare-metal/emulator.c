#include "emulator.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "report.h"

bool emulator_start(struct emulator *emulator, char **command) {
    int to_board[2];
    int from_board[2];
    if (pipe(to_board) || pipe(from_board))
        return false;
    signal(SIGPIPE, SIG_IGN);
    emulator->process = fork();
    if (emulator->process == 0) {
        dup2(to_board[0], STDIN_FILENO);
        dup2(from_board[1], STDOUT_FILENO);
        execvp(command[0], command);
        perror(command[0]);
        _exit(1);
    }
    close(to_board[0]);
    close(from_board[1]);
    emulator->requests = fdopen(to_board[1], "w");
    emulator->answers = fdopen(from_board[0], "r");
    return emulator->process > 0 && emulator->requests && emulator->answers;
}

void emulator_stop(struct emulator *emulator) {
    if (emulator->requests)
        fclose(emulator->requests);
    if (emulator->answers)
        fclose(emulator->answers);
    if (emulator->process > 0) {
        kill(emulator->process, SIGKILL);
        waitpid(emulator->process, NULL, 0);
    }
}

bool emulator_expect(struct emulator *emulator, const char *expected) {
    char line[REPORT_SIZE + 1];
    if (fflush(emulator->requests) || !fgets(line, sizeof line, emulator->answers))
        line[0] = '\0';
    line[strcspn(line, "\n")] = '\0';
    if (strcmp(line, expected) == 0)
        return true;
    fprintf(stderr, "the host says  \"%s\"\nthe board says \"%s\"\n", expected, line);
    return false;
}
