#include "base/system.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "base/cgroup.h"
#endif

#ifdef SUP_HAVE_HUGE_PAGES
#include <sys/mman.h>
#endif

static uint64_t least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

#ifdef _WIN32

uint64_t sup_system_memory(void) {
    MEMORYSTATUSEX memory = {.dwLength = sizeof memory};
    uint64_t bytes = (uint64_t)2 << 30;
    if (GlobalMemoryStatusEx(&memory))
        bytes = least(memory.ullTotalPhys, memory.ullTotalVirtual);

    JOBOBJECT_EXTENDED_LIMIT_INFORMATION job;
    if (QueryInformationJobObject(NULL, JobObjectExtendedLimitInformation, &job, sizeof job,
                                  NULL)) {
        if (job.BasicLimitInformation.LimitFlags & JOB_OBJECT_LIMIT_PROCESS_MEMORY)
            bytes = least(bytes, job.ProcessMemoryLimit);
        if (job.BasicLimitInformation.LimitFlags & JOB_OBJECT_LIMIT_JOB_MEMORY)
            bytes = least(bytes, job.JobMemoryLimit);
    }
    return bytes;
}

void sup_system_pause(void) {
    Sleep(1);
}

#else

void sup_system_pause(void) {
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

static uint64_t bytes_allowed(const struct rlimit *limit) {
    return limit->rlim_cur && limit->rlim_cur != RLIM_INFINITY ? limit->rlim_cur : UINT64_MAX;
}

uint64_t sup_system_memory(void) {
    uint64_t bytes = (uint64_t)2 << 30;
#ifdef _SC_PHYS_PAGES
    const long pages = sysconf(_SC_PHYS_PAGES);
    const long page_size = sysconf(_SC_PAGESIZE);
    if (pages > 0 && page_size > 0)
        bytes = (uint64_t)pages * (uint64_t)page_size;
#endif
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0)
        bytes = least(bytes, bytes_allowed(&limit));
    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        bytes = least(bytes, bytes_allowed(&limit));
    return least(least(bytes, SIZE_MAX), sup_cgroup_memory(""));
}

#endif

#ifdef SUP_HAVE_HUGE_PAGES

bool sup_system_has_huge_pages(void) {
    return true;
}

static size_t whole_pages(size_t size) {
    return (size + SUP_HUGE_PAGE_SIZE - 1) / SUP_HUGE_PAGE_SIZE * SUP_HUGE_PAGE_SIZE;
}

/* The kernel uses and moves huge pages only at aligned addresses. */
static char *map_aligned(size_t size) {
    char *start = mmap(NULL, size + SUP_HUGE_PAGE_SIZE, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) /* NOLINT(performance-no-int-to-ptr) */
        return NULL;
    const size_t lead = whole_pages((uintptr_t)start) - (uintptr_t)start;
    if (lead)
        munmap(start, lead);
    munmap(start + lead + size, SUP_HUGE_PAGE_SIZE - lead);
    madvise(start + lead, size, MADV_HUGEPAGE);
    return start + lead;
}

void *sup_system_remap(void *block, size_t old_size, size_t new_size) {
    old_size = whole_pages(old_size);
    new_size = whole_pages(new_size);
    if (new_size <= old_size) {
        if (new_size < old_size)
            munmap((char *)block + new_size, old_size - new_size);
        return new_size ? block : NULL;
    }
    char *place = map_aligned(new_size);
    if (!place || !block)
        return place;
    if (mremap(block, old_size, new_size, MREMAP_MAYMOVE | MREMAP_FIXED, place) == place)
        return place;
    munmap(place, new_size);
    return NULL;
}

#else

bool sup_system_has_huge_pages(void) {
    return false;
}

void *sup_system_remap(void *block, size_t old_size, size_t new_size) {
    (void)block;
    (void)old_size;
    (void)new_size;
    return NULL;
}

#endif
