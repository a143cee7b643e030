#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "io/system.h"
#include "io/text.h"

extern char **environ;

static volatile sig_atomic_t interrupted;

void system_prepare_streams(void) {
}

bool system_has_terminal(void) {
    return isatty(STDERR_FILENO);
}

uint64_t system_milliseconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

static void on_interrupt(int number) {
    (void)number;
    interrupted = 1;
}

void system_catch_interrupt(void) {
    /* A shell starts background jobs with the signal ignored, and they should leave it so. */
    struct sigaction action;
    if (sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action.sa_handler = on_interrupt;
        action.sa_flags = (int)SA_RESETHAND;
        sigaction(SIGINT, &action, NULL);
    }
}

bool system_interrupted(void) {
    return interrupted;
}

void system_die_of_interrupt(void) {
    raise(SIGINT);
}

ptrdiff_t system_read_input(void *bytes, size_t size) {
    /* Blocked until pselect waits, the signal cannot slip in between the test and the wait. */
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigprocmask(SIG_BLOCK, &blocked, &before);
    if (!interrupted) {
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(STDIN_FILENO, &readable);
        pselect(STDIN_FILENO + 1, &readable, NULL, NULL, NULL, &before);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (!interrupted)
        return read(STDIN_FILENO, bytes, size);
    errno = EINTR;
    return -1;
}

const char *system_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool system_same_file(const char *path, const char *other_path) {
    struct stat file;
    struct stat other;
    return stat(path, &file) == 0 && stat(other_path, &other) == 0 && file.st_dev == other.st_dev &&
           file.st_ino == other.st_ino;
}

FILE *system_temporary_file(void) {
    return tmpfile();
}

int system_start(const char *program, const char *argument, FILE *input, FILE *output,
                 struct child *child) {
    char *const words[] = {copy_string(program, strlen(program), ""),
                           copy_string(argument, strlen(argument), ""), NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    error = posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
    if (!error)
        error = posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
    pid_t id = 0;
    if (!error)
        error = posix_spawnp(&id, program, &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    child->id = id;
    return error;
}

bool system_is_running(struct child *child) {
    const struct timespec pause = {.tv_nsec = 10L * 1000 * 1000};
    nanosleep(&pause, NULL);
    int result = 0;
    const pid_t ended = waitpid((pid_t)child->id, &result, WNOHANG);
    child->succeeded = ended > 0 && WIFEXITED(result) && WEXITSTATUS(result) == 0;
    return ended == 0;
}

void system_kill(const struct child *child) {
    kill((pid_t)child->id, SIGKILL);
}
