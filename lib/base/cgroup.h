/* The limits that Linux's control groups put on this process. */
#ifndef SUP_BASE_CGROUP_H
#define SUP_BASE_CGROUP_H

#include <stdint.h>

/*
 * Returns the least limit on memory from the process's own group upwards, or UINT64_MAX. `root`
 * goes before every path, and is "" for the real system.
 */
uint64_t sup_cgroup_memory(const char *root);

#endif
