/* supctl convert */
#include "commands/report.h"

static enum status convert(struct job *job, const char *path, int format) {
    TRY(job_check_output(job, path));
    TRY(job_load_des(job));
    TRY(console_check(job->ctx, sup_des_write(job->des, format, &job->output)));
    TRY(job_write(job, path, sup_buffer_data(job->output), sup_buffer_size(job->output)));
    if (job->options.given[OPTION_JSON]) {
        struct json json = {0};
        json_begin_object(&json, NULL);
        json_files(&json, &path, 1);
        json_end_object(&json);
    }
    return STATUS_OK;
}

enum status command_convert(struct job *job) {
    static const char *const extensions[] = {[SUP_FORMAT_SUP] = ".sup",
                                             [SUP_FORMAT_FSM] = ".fsm",
                                             [SUP_FORMAT_GEN] = ".gen",
                                             [SUP_FORMAT_CIF] = ".cif"};
    const char *path = option_text(&job->options, OPTION_OUTPUT);
    for (size_t format = 0; path && format < COUNT_OF(extensions); format++)
        if (has_extension(path, extensions[format]))
            return convert(job, path, (int)format);
    return REFUSE("`supctl convert` needs -o NAME.sup, -o NAME.cif, -o NAME.fsm or -o NAME.gen");
}
