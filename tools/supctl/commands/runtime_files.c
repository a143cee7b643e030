#include "commands/runtime_files.h"

#include <strings.h>

#include "io/system.h"
#include "io/text.h"
#include "runtime_arrays.h"

static const struct {
    const char *name;
    const unsigned char *content;
    size_t size;
} files[RUNTIME_FILE_COUNT] = {
    {"sup_rt.c", sup_rt_c, sizeof sup_rt_c},
    {"sup_rt.h", sup_rt_h, sizeof sup_rt_h},
};

enum status runtime_files_place(const struct job *job, const char *beside,
                                const char *paths[RUNTIME_FILE_COUNT]) {
    const char *name = system_file_name(beside);
    for (size_t i = 0; i < RUNTIME_FILE_COUNT; i++) {
        if (strcasecmp(name, files[i].name) == 0)
            return REFUSE("%s: --runtime writes a file of that name itself", beside);
        paths[i] = copy_string(beside, (size_t)(name - beside), files[i].name);
        TRY(job_check_output(job, paths[i]));
    }
    return STATUS_OK;
}

enum status runtime_files_write(const struct job *job,
                                const char *const paths[RUNTIME_FILE_COUNT]) {
    for (size_t i = 0; i < RUNTIME_FILE_COUNT; i++)
        TRY(job_write(job, paths[i], files[i].content, files[i].size));
    return STATUS_OK;
}
