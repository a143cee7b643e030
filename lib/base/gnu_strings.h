/*
 * Where the C library lacks GNU's string functions, the build includes this in every file.
 * memchr and strchr hand back the pointers, which takes their const off without a cast.
 */
#ifndef SUP_BASE_GNU_STRINGS_H
#define SUP_BASE_GNU_STRINGS_H

#include <string.h>
#include <strings.h>

#define memmem sup_memmem
#define memrchr sup_memrchr
#define strcasestr sup_strcasestr
#define strchrnul sup_strchrnul

static inline void *sup_memmem(const void *data, size_t size, const void *part, size_t length) {
    for (size_t i = 0; i + length <= size; i++)
        if (memcmp((const char *)data + i, part, length) == 0)
            return memchr((const char *)data + i, *(const char *)part, 1);
    return NULL;
}

static inline void *sup_memrchr(const void *data, int byte, size_t size) {
    void *found = NULL;
    while (!found && size)
        found = memchr((const char *)data + --size, byte, 1);
    return found;
}

static inline char *sup_strcasestr(const char *string, const char *part) {
    while (strncasecmp(string, part, strlen(part)) != 0)
        if (!*string++)
            return NULL;
    return strchr(string, *string);
}

static inline char *sup_strchrnul(const char *string, int byte) {
    char *found = strchr(string, byte);
    return found ? found : strchr(string, '\0');
}

#endif
