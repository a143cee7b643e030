/* Writing an image as a C source and header. */
#include "export/c_table.h"

#include <string.h>

#define BYTES_PER_LINE 16U

/* The image's names, and the lists that are made from them. */
struct lists {
    sup_c_names_t all;
    sup_c_names_t names;
    sup_ids_t values;
    sup_buffer_t text;
};

int sup_c_begin(struct sup_c_writer *writer, const char *stem) {
    if (!*stem)
        return SUP_FAIL(writer->ctx, SUP_ERR_INPUT, "the name of the C files is empty");
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->source));
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->header));
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->prefixes[0]));
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->prefixes[1]));
    SUP_TRY(sup_c_make_prefixes(stem, writer->prefixes[0], writer->prefixes[1]));
    writer->lower = sup_buffer_data(writer->prefixes[0]);
    writer->upper = sup_buffer_data(writer->prefixes[1]);
    return 0;
}

int sup_c_finish(struct sup_c_writer *writer, int error, sup_buffer_t **source,
                 sup_buffer_t **header) {
    if (!error)
        error = writer->header->error ? writer->header->error : writer->source->error;
    sup_buffer_free(writer->prefixes[0]);
    sup_buffer_free(writer->prefixes[1]);
    sup_buffer_finish(writer->source, error, source);
    return sup_buffer_finish(writer->header, error, header);
}

void sup_c_write_constant(const struct sup_c_writer *writer, const char *name, uint64_t value,
                          const char *meaning) {
    sup_buffer_printf(writer->header, "#define %s_%s %lluU /* %s */\n", writer->upper, name,
                      (unsigned long long)value, meaning);
}

int sup_c_write_enum(const struct sup_c_writer *writer, const char *tag, const char *kind,
                     const sup_c_names_t *names, const uint32_t *values) {
    sup_buffer_t *out = writer->header;
    struct sup_names words = {0};
    const int error = sup_c_spell(writer->ctx, names, NULL, &words);
    for (uint32_t i = 0; !error && i < names->count; i++) {
        const bool is_last = i + 1 == names->count;
        if (i == 0)
            sup_buffer_printf(out, "enum %s_%s {\n", writer->lower, tag);
        sup_buffer_printf(out, "    %s_%s_%s = %u%s", writer->upper, kind, sup_names_get(&words, i),
                          values ? values[i] : i, is_last ? "" : ",");
        if (strcmp(sup_names_get(&words, i), names->items[i]) != 0) {
            sup_buffer_print(out, " /* ");
            sup_c_print_in_comment(out, names->items[i]);
            sup_buffer_print(out, " */");
        }
        sup_buffer_print(out, is_last ? "\n};\n\n" : "\n");
    }
    sup_names_release(writer->ctx, &words);
    return error;
}

static int split_names(sup_ctx_t *ctx, const char *text, size_t size, sup_c_names_t *names) {
    names->count = 0;
    for (size_t at = 0; at < size; at += strlen(text + at) + 1)
        SUP_PUSH(ctx, names, text + at);
    return 0;
}

static int write_range(const struct sup_c_writer *writer, const struct lists *lists,
                       const char *tag, const char *kind, uint32_t first, uint32_t count) {
    if (count == 0 || (uint64_t)first + count > lists->all.count)
        return 0;
    const sup_c_names_t names = {.items = lists->all.items + first, .count = count};
    return sup_c_write_enum(writer, tag, kind, &names, NULL);
}

/* Each is named after its signal too, as in Belt.off. Truth values need no constants. */
static int write_values(const struct sup_c_writer *writer, struct lists *lists) {
    const struct sup_tables *tables = &writer->image->tables;
    for (sup_signal_t signal = 0; signal < tables->counts.signals; signal++) {
        const uint32_t first = sup_signal_get(tables, signal, SUP_SIGNAL_NAMES);
        const uint32_t span = sup_signal_get(tables, signal, SUP_SIGNAL_SPAN);
        if (first <= tables->counts.events + signal || (uint64_t)first + span >= lists->all.count ||
            (span == 1 && strcmp(lists->all.items[first], "false") == 0))
            continue;
        for (uint32_t value = 0; value <= span; value++) {
            sup_buffer_printf(&lists->text, "%s.%s%c",
                              lists->all.items[tables->counts.events + signal],
                              lists->all.items[first + value], 0);
            SUP_PUSH(writer->ctx, &lists->values, value);
        }
    }
    SUP_TRY(lists->text.error);
    SUP_TRY(split_names(writer->ctx, sup_buffer_data(&lists->text), sup_buffer_size(&lists->text),
                        &lists->names));
    return sup_c_write_enum(writer, "value", "VALUE", &lists->names, lists->values.items);
}

static int write_enums(const struct sup_c_writer *writer, struct lists *lists) {
    const sup_image_t *image = writer->image;
    const struct sup_counts *counts = &image->tables.counts;
    const size_t size = image->names ? sup_buffer_size(image->names) : counts->name_bytes;
    SUP_TRY(split_names(writer->ctx, sup_image_names(image), size, &lists->all));
    SUP_TRY(write_range(writer, lists, "event", "EVENT", 0, counts->model_events));
    SUP_TRY(write_range(writer, lists, "task", "TASK", sup_tables_first_start(&image->tables),
                        counts->tasks));
    SUP_TRY(write_range(writer, lists, "signal", "SIGNAL", counts->events, counts->signals));
    return write_values(writer, lists);
}

int sup_c_write_image_constants(const struct sup_c_writer *writer) {
    const sup_image_t *image = writer->image;
    const struct sup_counts *counts = &image->tables.counts;
    sup_c_write_constant(writer, "IMAGE_SIZE", sup_image_size(image), "bytes of flash");
    sup_c_write_constant(writer, "MEMORY_SIZE", image->memory_size,
                         "bytes for sup_online_init, aligned to SUP_ONLINE_ALIGNMENT");
    sup_c_write_constant(writer, "STORE_SIZE", sup_image_figure(image, SUP_FIGURE_STORE),
                         "bytes for sup_online_save");
    if (counts->least_deadline != SUP_INFINITE)
        sup_c_write_constant(writer, "LEAST_DEADLINE", counts->least_deadline, "observations");
    sup_c_write_constant(writer, "EVENT_" SUP_C_COUNT, counts->model_events, "bits in a pattern");
    if (counts->tasks)
        sup_c_write_constant(writer, "TASK_" SUP_C_COUNT, counts->tasks, "for sup_online_start");
    if (counts->signals)
        sup_c_write_constant(writer, "SIGNAL_" SUP_C_COUNT, counts->signals, "for sup_online_tell");
    sup_buffer_print(writer->header, "\n");

    struct lists lists = {.text = {.ctx = writer->ctx}};
    const int error = write_enums(writer, &lists);
    sup_free(writer->ctx, lists.all.items);
    sup_free(writer->ctx, lists.names.items);
    sup_free(writer->ctx, lists.values.items);
    sup_buffer_release(&lists.text);
    return error;
}

/* An AVR copies plain constants to RAM. The weak symbol tells the runtime where to read. */
static const char in_flash[] =
    "#if defined(__AVR__) && !defined(SUP_IMAGES_IN_RAM)\n"
    "#ifndef SUP_IMAGES_IN_FLASH\n"
    "#define SUP_IMAGES_IN_FLASH\n"
    "extern const uint8_t sup_images_in_flash __attribute__((__weak__, __progmem__));\n"
    "const uint8_t sup_images_in_flash = 1;\n"
    "#endif\n"
    "__attribute__((__progmem__))\n"
    "#endif\n";

void sup_c_write_array(const struct sup_c_writer *writer, const char *name, const void *data,
                       size_t size) {
    static const char digits[] = "0123456789abcdef";
    sup_buffer_t *out = writer->source;
    const uint8_t *bytes = data;
    sup_buffer_print(out, in_flash);
    sup_buffer_printf(out, "const uint8_t %s_%s[%zu] = {", writer->lower, name, size);
    for (size_t i = 0; i < size; i++) {
        const char entry[] = {' ', '0', 'x', digits[bytes[i] / 16], digits[bytes[i] % 16], ','};
        if (i % BYTES_PER_LINE == 0)
            sup_buffer_print(out, "\n   ");
        sup_buffer_append(out, entry, sizeof entry);
    }
    sup_buffer_print(out, "\n};\n");
}

static void write_banner(const struct sup_c_writer *writer, sup_buffer_t *out) {
    sup_buffer_printf(out, "/* A supervisor, compiled by libsup: do not edit. CRC-32 %08X. */\n",
                      writer->image->tables.checksum);
}

static void write_declaration(const struct sup_c_writer *writer, sup_buffer_t *out) {
    sup_buffer_printf(out,
                      "#ifdef __cplusplus\n"
                      "extern \"C\" {\n"
                      "#endif\n"
                      "extern const uint8_t %s_image[%zu];\n"
                      "#ifdef __cplusplus\n"
                      "}\n"
                      "#endif\n\n",
                      writer->lower, sup_image_size(writer->image));
}

static int write_files(struct sup_c_writer *writer, const char *stem) {
    SUP_TRY(sup_c_begin(writer, stem));
    write_banner(writer, writer->header);
    sup_buffer_printf(writer->header, "#ifndef %s_SUPI_H\n#define %s_SUPI_H\n\n", writer->upper,
                      writer->upper);
    sup_buffer_print(writer->header, "#include <stdint.h>\n\n");
    SUP_TRY(sup_c_write_image_constants(writer));
    write_declaration(writer, writer->header);
    sup_buffer_print(writer->header, "#endif\n");

    /* The source does not include the header, whose file name might not be one that C can spell. */
    write_banner(writer, writer->source);
    sup_buffer_print(writer->source, "#include <stdint.h>\n\n");
    write_declaration(writer, writer->source);
    sup_c_write_array(writer, "image", sup_image_data(writer->image),
                      sup_image_size(writer->image));
    return 0;
}

int sup_image_write_c(const sup_image_t *image, const char *name, sup_buffer_t **source,
                      sup_buffer_t **header) {
    if (!image)
        return SUP_ERR_ARGUMENT;
    if (!name || !source || !header)
        return SUP_FAIL_NULL(image->ctx);
    struct sup_c_writer writer = {.ctx = image->ctx, .image = image};
    return sup_c_finish(&writer, write_files(&writer, name), source, header);
}
