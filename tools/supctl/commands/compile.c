/* supctl compile */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands/report.h"
#include "commands/runtime_files.h"
#include "commands/smaller_image.h"
#include "commands/wiring.h"
#include "io/system.h"

static int replace(sup_ctx_t *ctx, const char *path, const sup_buffer_t *content) {
    return sup_file_replace(ctx, path, sup_buffer_data(content), sup_buffer_size(content));
}

/* A new header beside an old table would misnumber the events, so both change or neither does. */
static enum status write_c(struct job *job, const char *path, const char *header_path) {
    const char *file_name = system_file_name(path);
    const char *stem = copy_string(file_name, strlen(file_name) - strlen(".c"), "");
    const int error =
        job->wiring ? sup_wiring_write_c(job->wiring, job->image, stem, &job->output, &job->header)
                    : sup_image_write_c(job->image, stem, &job->output, &job->header);
    TRY(console_check(job->ctx, error));

    sup_buffer_t *old_header = NULL;
    if (access(header_path, F_OK) == 0)
        TRY(console_check(job->ctx, sup_file_read(job->ctx, header_path, &old_header)));
    enum status status =
        job_write(job, header_path, sup_buffer_data(job->header), sup_buffer_size(job->header));
    if (status == STATUS_OK) {
        status = console_check(job->ctx, replace(job->ctx, path, job->output));
        if (status != STATUS_OK &&
            (old_header ? replace(job->ctx, header_path, old_header) : remove(header_path)) != 0)
            console_say("error", "%s is new, and does not match %s", header_path, path);
    }
    sup_buffer_free(old_header);
    return status;
}

static void report(const struct job *job, const char *const *paths, size_t count) {
    if (!job->options.given[OPTION_JSON]) {
        printf("%-19s", "written:");
        for (size_t i = 0; i < count; i++)
            printf("%s%s", paths[i], i + 1 < count ? ", " : "\n");
        print_image(job);
        if (job->wiring)
            print_wiring(job);
        return;
    }
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_files(&json, paths, count);
    json_image_fields(&json, job);
    if (job->wiring)
        json_wiring(&json, job);
    json_end_object(&json);
}

/* The job's own supervisor will run on the image, which may lack the names. */
static enum status wire_image(struct job *job) {
    sup_online_t *online;
    TRY(console_check(job->ctx, sup_online_new(job->product, &online)));
    const enum status status = job_wire(job, online);
    sup_online_free(online);
    return status;
}

/* `header_path` is NULL for a .supi file. */
static enum status compile(struct job *job, const char *path, const char *header_path) {
    const char *paths[2 + RUNTIME_FILE_COUNT] = {path, header_path};
    const size_t count = header_path ? 2 : 1;
    const bool with_runtime = job->options.given[OPTION_RUNTIME];
    for (size_t i = 0; i < count; i++)
        TRY(job_check_output(job, paths[i]));
    if (with_runtime)
        TRY(runtime_files_place(job, path, paths + count));
    TRY(job_synthesise(job));
    if (job->options.given[OPTION_WIRING])
        TRY(wire_image(job));
    const uint32_t flags = job->options.given[OPTION_NO_NAMES] ? SUP_IMAGE_NO_NAMES : 0;
    TRY(console_check(job->ctx, sup_image_new(job->product, flags, &job->image)));
    TRY(job_start(job));

    /* It comes first, since a newer runtime runs an older table. */
    if (with_runtime)
        TRY(runtime_files_write(job, paths + count));
    if (header_path)
        TRY(write_c(job, path, header_path));
    else
        TRY(job_write(job, path, sup_image_data(job->image), sup_image_size(job->image)));
    report(job, paths, with_runtime ? count + RUNTIME_FILE_COUNT : count);
    note_smaller_image(job, flags);

    const uint32_t least = job_least_deadline(job);
    if (job->options.given[OPTION_DEADLINE] && sup_online_task_count(job->online))
        console_say("note",
                    "an image gives each task its least deadline; set a longer one where it runs");
    else if (option_number(&job->options, OPTION_DEADLINE, least) > least)
        console_say("note",
                    "an image starts at its least deadline, %" PRIu32
                    "; set a longer one where it runs",
                    least);
    return STATUS_OK;
}

static void report_plc(const struct job *job, const char *path) {
    if (!job->options.given[OPTION_JSON]) {
        printf("%-19s%s\n", "written:", path);
        if (job->wiring)
            print_scan_bounds(job);
        return;
    }
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_files(&json, &path, 1);
    if (job->wiring)
        json_wiring(&json, job);
    json_end_object(&json);
}

static enum status compile_for_plc(struct job *job, const char *path, bool as_xml) {
    TRY(options_refuse(&job->options, OPTION_NO_NAMES, OPTION_RUNTIME, "to Structured Text"));
    TRY(job_check_output(job, path));
    TRY(job_synthesise(job));
    TRY(job_start(job));
    if (job->options.given[OPTION_WIRING])
        TRY(job_wire(job, job->online));

    const char *file_name = system_file_name(path);
    const char *stem =
        copy_string(file_name, strlen(file_name) - strlen(as_xml ? ".xml" : ".st"), "");
    const int error = as_xml
                          ? sup_online_write_plcopen(job->online, job->wiring, stem, &job->output)
                          : sup_online_write_st(job->online, job->wiring, stem, &job->output);
    TRY(console_check(job->ctx, error));
    TRY(job_write(job, path, sup_buffer_data(job->output), sup_buffer_size(job->output)));
    report_plc(job, path);
    return STATUS_OK;
}

enum status command_compile(struct job *job) {
    const char *path = option_text(&job->options, OPTION_OUTPUT);
    if (path && (has_extension(path, ".st") || has_extension(path, ".xml")))
        return compile_for_plc(job, path, has_extension(path, ".xml"));
    TRY(options_refuse(&job->options, OPTION_SLACK, OPTION_SLACK,
                       "to an image; set it where that runs"));
    if (path && has_extension(path, ".supi")) {
        TRY(options_refuse(&job->options, OPTION_WIRING, OPTION_WIRING,
                           "to an image, which holds the supervisor alone"));
        return compile(job, path, NULL);
    }
    if (!path || !has_extension(path, ".c"))
        return REFUSE("`supctl compile` needs -o NAME.supi, NAME.c, NAME.st or NAME.xml");
    return compile(job, path, copy_string(path, strlen(path) - strlen(".c"), ".h"));
}
