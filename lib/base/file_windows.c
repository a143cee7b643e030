/* Paths are UTF-8 whatever the program's code page, so all calls here are the wide ones. */
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

#include "base/file.h"
#include "base/file_system.h"
#include "base/memory.h"

enum {
    PATH_LENGTH = 4096,
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE
};

/* The static functions return 0, an errno value, or a negative SUP_ERR_ code. */

static int last_cause(void) {
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
        return ENOENT;
    case ERROR_FILE_EXISTS:
        return EEXIST;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return EACCES;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_INSUFFICIENT_BUFFER:
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    case ERROR_INVALID_NAME:
        return EINVAL;
    default:
        return EIO;
    }
}

static int widen(const char *path, wchar_t wide[PATH_LENGTH]) {
    const int length =
        MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, PATH_LENGTH);
    return length ? 0 : last_cause();
}

int sup_file_open(const char *path) {
    wchar_t wide[PATH_LENGTH];
    errno = widen(path, wide);
    return errno ? -1 : _wopen(wide, _O_RDONLY | _O_BINARY | _O_NOINHERIT);
}

bool sup_path_is_absolute(const char *path) {
    return path[0] == '/' || path[0] == '\\' || (path[0] && path[1] == ':');
}

bool sup_file_identify(const char *path, struct sup_file_identity *identity) {
    wchar_t wide[PATH_LENGTH];
    if (widen(path, wide))
        return false;
    HANDLE file = CreateFileW(wide, 0, SHARE_ALL, NULL, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, NULL);
    if (file == INVALID_HANDLE_VALUE) /* NOLINT(performance-no-int-to-ptr) */
        return false;
    BY_HANDLE_FILE_INFORMATION about;
    const bool found =
        GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &about);
    CloseHandle(file);
    if (found)
        *identity = (struct sup_file_identity){
            about.dwVolumeSerialNumber, (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow};
    return found;
}

static int open_to_write(const wchar_t *path, DWORD disposition, SECURITY_ATTRIBUTES *security,
                         HANDLE *file) {
    *file = CreateFileW(path, GENERIC_WRITE, SHARE_ALL, security, disposition,
                        FILE_ATTRIBUTE_NORMAL, NULL);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    return *file == INVALID_HANDLE_VALUE ? last_cause() : 0;
}

static int write_all(HANDLE file, const char *data, size_t size) {
    while (size) {
        DWORD count;
        if (!WriteFile(file, data, sup_file_chunk(size), &count, NULL))
            return last_cause();
        data += count;
        size -= count;
    }
    return 0;
}

static int close_after(HANDLE file, int cause) {
    return !CloseHandle(file) && !cause ? last_cause() : cause;
}

/* A symbolic link stays one: it is the file behind it that is replaced. */
static int follow_links(HANDLE file, wchar_t path[PATH_LENGTH]) {
    const DWORD attributes = GetFileAttributesW(path);
    if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_REPARSE_POINT))
        return 0;
    const DWORD length = GetFinalPathNameByHandleW(file, path, PATH_LENGTH, 0);
    if (length >= PATH_LENGTH)
        return ENAMETOOLONG;
    return length ? 0 : last_cause();
}

/* Leaves *rights NULL where the file system has none. */
static int read_rights(sup_ctx_t *ctx, const wchar_t *path, char **rights) {
    DWORD size = 0;
    GetFileSecurityW(path, DACL_SECURITY_INFORMATION, NULL, 0, &size);
    if (!size)
        return 0;
    SUP_TRY(SUP_NEW(ctx, rights, size));
    return GetFileSecurityW(path, DACL_SECURITY_INFORMATION, *rights, size, &size) ? 0
                                                                                   : last_cause();
}

static int create_beside(const wchar_t *target, SECURITY_ATTRIBUTES *security,
                         wchar_t path[PATH_LENGTH], HANDLE *file) {
    size_t folder = wcslen(target);
    while (folder && !wcschr(L"" SUP_FOLDER_ENDS, target[folder - 1]))
        folder--;
    wmemcpy(path, target, folder);
    int cause = EEXIST;
    for (int attempt = 0; cause == EEXIST && attempt < SUP_FILE_ATTEMPTS; attempt++) {
        const int length = snwprintf(path + folder, PATH_LENGTH - folder, L".sup-%lu-%d.tmp",
                                     GetCurrentProcessId(), attempt);
        if (length < 0 || folder + (size_t)length >= PATH_LENGTH)
            return ENAMETOOLONG;
        cause = open_to_write(path, CREATE_NEW, security, file);
    }
    return cause;
}

/* ReplaceFile would keep more of the old file's attributes, but leaves a moment with no file. */
static int replace(const wchar_t *target, void *rights, const void *data, size_t size) {
    SECURITY_ATTRIBUTES security = {.nLength = sizeof security, .lpSecurityDescriptor = rights};
    wchar_t temporary[PATH_LENGTH];
    HANDLE file = NULL;
    SUP_TRY(create_beside(target, &security, temporary, &file));

    int cause = write_all(file, data, size);
    if (!cause && !FlushFileBuffers(file))
        cause = last_cause();
    cause = close_after(file, cause);
    if (!cause &&
        !MoveFileExW(temporary, target, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
        cause = last_cause();
    if (cause)
        DeleteFileW(temporary);
    return cause;
}

int sup_file_store(sup_ctx_t *ctx, const char *path, const void *data, size_t size) {
    wchar_t target[PATH_LENGTH];
    SUP_TRY(widen(path, target));
    HANDLE old;
    int cause = open_to_write(target, OPEN_EXISTING, NULL, &old);
    if (cause)
        return cause == ENOENT ? replace(target, NULL, data, size) : cause;
    if (GetFileType(old) != FILE_TYPE_DISK)
        return close_after(old, write_all(old, data, size));
    SUP_TRY(close_after(old, follow_links(old, target)));

    char *rights = NULL;
    cause = read_rights(ctx, target, &rights);
    if (!cause)
        cause = replace(target, rights, data, size);
    sup_free(ctx, rights);
    return cause;
}
