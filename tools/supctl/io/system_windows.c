/* supctl.manifest makes UTF-8 the code page, so the arguments and the narrow calls use it. */
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include "io/system.h"

/* NOLINTBEGIN(performance-no-int-to-ptr): handles are numbers */

static atomic_bool interrupted;
static atomic_bool reading;
static UINT console_code_page;

static void restore_console(void) {
    if (console_code_page)
        SetConsoleOutputCP(console_code_page);
}

void system_prepare_streams(void) {
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    console_code_page = GetConsoleOutputCP();
    if (atexit(restore_console) == 0)
        SetConsoleOutputCP(CP_UTF8);
}

bool system_has_terminal(void) {
    HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode;
    return GetConsoleMode(console, &mode) &&
           SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

uint64_t system_milliseconds(void) {
    return GetTickCount64();
}

/* It runs in a thread of its own and cannot end a read, so there it lets the process die. */
static BOOL WINAPI on_interrupt(DWORD kind) {
    if (kind == CTRL_C_EVENT && !atomic_exchange(&interrupted, true) && !reading)
        return TRUE;
    restore_console();
    return FALSE;
}

void system_catch_interrupt(void) {
    SetConsoleCtrlHandler(on_interrupt, TRUE);
}

bool system_interrupted(void) {
    return interrupted;
}

void system_die_of_interrupt(void) {
    exit((int)STATUS_CONTROL_C_EXIT);
}

ptrdiff_t system_read_input(void *bytes, size_t size) {
    reading = true;
    errno = EINTR;
    const int count = interrupted ? -1 : _read(_fileno(stdin), bytes, (unsigned)size);
    reading = false;
    return count;
}

const char *system_file_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && !strchr("/\\:", name[-1]))
        name--;
    return name;
}

static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *identity) {
    HANDLE file = CreateFileA(path, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                              OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    const bool known = GetFileInformationByHandle(file, identity);
    CloseHandle(file);
    return known;
}

bool system_same_file(const char *path, const char *other_path) {
    BY_HANDLE_FILE_INFORMATION file;
    BY_HANDLE_FILE_INFORMATION other;
    return identify(path, &file) && identify(other_path, &other) &&
           file.dwVolumeSerialNumber == other.dwVolumeSerialNumber &&
           file.nFileIndexHigh == other.nFileIndexHigh && file.nFileIndexLow == other.nFileIndexLow;
}

/* tmpfile would use the drive's root, where few users may write. */
FILE *system_temporary_file(void) {
    char folder[MAX_PATH + 1];
    char path[MAX_PATH];
    if (GetTempPathA(sizeof folder, folder) && GetTempFileNameA(folder, "sup", 0, path))
        return fopen(path, "w+bD");
    errno = EACCES;
    return NULL;
}

int system_start(const char *program, const char *argument, FILE *input, FILE *output,
                 struct child *child) {
    /* Left to search by itself, CreateProcess would look in the current folder first. */
    const char *folders = getenv("PATH");
    char path[MAX_PATH];
    const DWORD length = folders ? SearchPathA(folders, program, ".exe", MAX_PATH, path, NULL) : 0;
    if (length == 0 || length >= MAX_PATH)
        return length ? ENAMETOOLONG : ENOENT;

    char line[MAX_PATH];
    snprintf(line, sizeof line, "%s %s", program, argument);
    STARTUPINFOA streams = {
        .cb = sizeof streams,
        .dwFlags = STARTF_USESTDHANDLES,
        .hStdInput = (HANDLE)_get_osfhandle(_fileno(input)),
        .hStdOutput = (HANDLE)_get_osfhandle(_fileno(output)),
        .hStdError = GetStdHandle(STD_ERROR_HANDLE),
    };
    PROCESS_INFORMATION process;
    if (!CreateProcessA(path, line, NULL, NULL, TRUE, 0, NULL, NULL, &streams, &process))
        return GetLastError() == ERROR_ACCESS_DENIED ? EACCES : ENOEXEC;
    CloseHandle(process.hThread);
    child->id = (intptr_t)process.hProcess;
    return 0;
}

bool system_is_running(struct child *child) {
    HANDLE process = (HANDLE)child->id;
    if (WaitForSingleObject(process, 10) == WAIT_TIMEOUT)
        return true;
    DWORD result;
    child->succeeded = GetExitCodeProcess(process, &result) && result == 0;
    CloseHandle(process);
    return false;
}

void system_kill(const struct child *child) {
    TerminateProcess((HANDLE)child->id, 1);
}

/* NOLINTEND(performance-no-int-to-ptr) */
