#include "base/cgroup.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PATH_BYTES = 4096
};

struct hierarchy {
    const char *controller; /* in /proc/self/cgroup and the mount's options; version 2 has none */
    const char *file_system;
    const char *usual_place;
    const char *limit_file;
};

static const struct hierarchy hierarchies[] = {
    {"", "cgroup2", "/sys/fs/cgroup", "memory.max"},
    {"memory", "cgroup", "/sys/fs/cgroup/memory", "memory.limit_in_bytes"},
};

struct search {
    const char *root;
    const struct hierarchy *hierarchy;
    uint64_t least;
};

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_BYTES];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_BYTES ? fopen(path, "re")
                                                                           : NULL;
}

/* Cuts the first field off *text, which is left empty after the last. */
static char *take_field(char **text, const char *separators) {
    char *field = *text;
    *text += strcspn(field, separators);
    if (**text)
        *(*text)++ = '\0';
    return field;
}

static bool lists(const char *list, const char *item) {
    for (;; list++) {
        const size_t length = strcspn(list, ",");
        if (length == strlen(item) && strncmp(list, item, length) == 0)
            return true;
        list += length;
        if (!*list)
            return false;
    }
}

static void read_limit(struct search *search, const char *folder) {
    FILE *file = open_in(folder, search->hierarchy->limit_file);
    if (!file)
        return;
    char line[32];
    const uint64_t limit = fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    fclose(file);
    if (limit && limit < search->least) /* "max" reads as 0 */
        search->least = limit;
}

/* Reads the limits of a group and of all above it. Tells whether the group is there. */
static bool climb(struct search *search, const char *mount, const char *group) {
    char folder[PATH_BYTES];
    if (snprintf(folder, sizeof folder, "%s%s%s", search->root, mount, group) >= PATH_BYTES)
        return false;
    const bool found = access(folder, F_OK) == 0;
    const char *top = folder + strlen(search->root) + strlen(mount);
    for (;;) {
        read_limit(search, folder);
        char *slash = strrchr(folder, '/');
        if (!slash || slash < top)
            return found;
        *slash = '\0';
    }
}

/* A line has three numbers, the top group and its place; after " - ", type, source, options. */
static void climb_if_mounted(struct search *search, char *line, const char *group) {
    const struct hierarchy *hierarchy = search->hierarchy;
    char *rest = strstr(line, " - ");
    if (!rest)
        return;
    rest += strlen(" - ");
    if (strcmp(take_field(&rest, " "), hierarchy->file_system) != 0)
        return;
    take_field(&rest, " ");
    if (*hierarchy->controller && !lists(take_field(&rest, "\n"), hierarchy->controller))
        return;

    for (int i = 0; i < 3; i++)
        take_field(&line, " ");
    const char *top = take_field(&line, " ");
    const size_t hidden = strcmp(top, "/") == 0 ? 0 : strlen(top);
    if (strncmp(group, top, hidden) == 0 && (group[hidden] == '/' || !group[hidden]))
        climb(search, take_field(&line, " "), group + hidden);
}

/* A container may see only a part of the hierarchy, and that may be mounted anywhere. */
static void climb_in_mounts(struct search *search, const char *group) {
    FILE *mounts = open_in(search->root, "proc/self/mountinfo");
    if (!mounts)
        return;
    for (char line[PATH_BYTES]; fgets(line, sizeof line, mounts);)
        climb_if_mounted(search, line, group);
    fclose(mounts);
}

/* A line is NUMBER:CONTROLLERS:GROUP. Without one, only the top of the hierarchy is known. */
static const char *find_group(const struct search *search, char line[PATH_BYTES]) {
    FILE *groups = open_in(search->root, "proc/self/cgroup");
    if (!groups)
        return "";
    const char *group = "";
    while (!*group && fgets(line, PATH_BYTES, groups)) {
        char *rest = line;
        take_field(&rest, ":");
        if (lists(take_field(&rest, ":"), search->hierarchy->controller))
            group = take_field(&rest, "\n");
    }
    fclose(groups);
    return group;
}

uint64_t sup_cgroup_memory(const char *root) {
    struct search search = {.root = root, .least = UINT64_MAX};
    for (size_t i = 0; i < sizeof hierarchies / sizeof *hierarchies; i++) {
        search.hierarchy = &hierarchies[i];
        char line[PATH_BYTES];
        const char *group = find_group(&search, line);
        if (!climb(&search, search.hierarchy->usual_place, group) && *group)
            climb_in_mounts(&search, group);
    }
    return search.least;
}
