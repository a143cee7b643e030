/* Writing an image and its wiring as a controller in C. The scan itself stays in the runtime. */
#include <inttypes.h>
#include <string.h>

#include "export/c_table.h"
#include "wiring/wiring.h"

/* In these texts, $ stands for the prefix in lower case and @ for that in upper case. */

static const char opening[] = "#ifndef @_SUPI_H\n"
                              "#define @_SUPI_H\n\n"
                              "/* The runtime comes as two files, or as a library. */\n"
                              "#if defined(__has_include)\n"
                              "#if !__has_include(\"sup_rt.h\")\n"
                              "#include <sup/scan.h>\n"
                              "#endif\n"
                              "#endif\n"
                              "#ifndef SUP_SCAN_H\n"
                              "#include \"sup_rt.h\"\n"
                              "#endif\n\n";

static const char declarations[] =
    "/* It must not move after $_init. The runtime's calls take its two pointers. */\n"
    "struct $_controller {\n"
    "    sup_online_t *online;\n"
    "    sup_scan_t *scan;\n"
    "    uint8_t memory[@_MEMORY_SIZE + @_SCAN_MEMORY_SIZE + 2 * SUP_ONLINE_ALIGNMENT];\n"
    "};\n\n"
    "#ifdef __cplusplus\n"
    "extern \"C\" {\n"
    "#endif\n\n"
    "extern const uint8_t $_image[@_IMAGE_SIZE];\n"
    "extern const uint8_t $_wiring[@_WIRING_SIZE];\n\n"
    "/* Returns 0, or a SUP_ERR_ code if the tables are damaged. Scans then give safe outputs. */\n"
    "int $_init(struct $_controller *controller);\n\n"
    "/* Runs one scan, and returns a SUP_STATUS_ value. `now` counts milliseconds, and may wrap. "
    "*/\n"
    "int $_scan(struct $_controller *controller, uint32_t now,\n"
    "    const struct $_inputs *inputs, struct $_outputs *outputs);\n\n"
    "#ifdef __cplusplus\n"
    "}\n"
    "#endif\n\n"
    "#endif\n";

static const char definitions[] =
    "\nstatic uint8_t *$_align(uint8_t *place) {\n"
    "    return place + (0U - (uintptr_t)place) % SUP_ONLINE_ALIGNMENT;\n"
    "}\n\n"
    "int $_init(struct $_controller *controller) {\n"
    "    uint8_t *first = $_align(controller->memory);\n"
    "    uint8_t *second = $_align(first + @_MEMORY_SIZE);\n"
    "    int error = sup_online_init(first, @_MEMORY_SIZE, $_image,\n"
    "        @_IMAGE_SIZE, &controller->online);\n"
    "    controller->scan = NULL;\n"
    "    if (error)\n"
    "        return error;\n"
    "    return sup_scan_init(second, @_SCAN_MEMORY_SIZE, $_wiring,\n"
    "        @_WIRING_SIZE, controller->online, &controller->scan);\n"
    "}\n\n"
    "int $_scan(struct $_controller *controller, uint32_t now,\n"
    "    const struct $_inputs *inputs, struct $_outputs *outputs) {\n"
    "    sup_scan_t *scan = controller->scan;\n"
    "    int status = SUP_STATUS_FAULT;\n"
    "    if (scan) {\n";

struct members {
    sup_c_names_t names;
    struct sup_names words;
};

struct controller {
    struct sup_c_writer writer;
    const sup_wiring_t *wiring;
    struct members inputs;
    struct members outputs;
};

static void expand(const struct sup_c_writer *writer, sup_buffer_t *out, const char *text) {
    while (*text) {
        const size_t plain = strcspn(text, "$@");
        sup_buffer_append(out, text, plain);
        text += plain;
        if (*text)
            sup_buffer_print(out, *text++ == '$' ? writer->lower : writer->upper);
    }
}

static int spell_members(const struct sup_c_writer *writer, const struct sup_names *names,
                         struct members *members) {
    for (uint32_t i = 0; i < sup_names_count(names); i++)
        SUP_PUSH(writer->ctx, &members->names, sup_names_get(names, i));
    return sup_c_spell(writer->ctx, &members->names, writer->upper, &members->words);
}

/* `input` is NULL for an output. */
static void write_member(const struct controller *controller, const struct members *members,
                         uint32_t index, uint32_t address, const struct sup_wired_input *input) {
    sup_buffer_t *out = controller->writer.header;
    const char *word = sup_names_get(&members->words, index);
    const bool is_number = input && input->type != SUP_INPUT_LEVEL;
    const bool is_respelled = strcmp(word, members->names.items[index]) != 0;
    const bool has_comment = is_number || is_respelled || address != SUP_NONE;
    sup_buffer_printf(out, "    %s %s;%s", is_number ? "int32_t" : "bool", word,
                      has_comment ? " /*" : "");
    if (is_respelled) {
        sup_buffer_print(out, " ");
        sup_c_print_in_comment(out, members->names.items[index]);
    }
    if (address != SUP_NONE)
        sup_buffer_printf(out, " at %s", sup_names_get(&controller->wiring->addresses, address));
    if (is_number)
        sup_buffer_printf(out, " from %" PRId32 " to %" PRId32, input->least, input->most);
    sup_buffer_print(out, has_comment ? " */\n" : "\n");
}

static void write_structs(const struct controller *controller) {
    static const char filler[] = "    bool unused; /* C has no empty struct */\n";
    const struct sup_c_writer *writer = &controller->writer;
    const sup_wiring_t *wiring = controller->wiring;
    sup_buffer_t *out = writer->header;

    expand(writer, out, "struct $_inputs {\n");
    for (uint32_t i = 0; i < wiring->inputs.count; i++)
        write_member(controller, &controller->inputs, i, wiring->inputs.items[i].address,
                     &wiring->inputs.items[i]);
    sup_buffer_printf(out, "%s};\n\n", wiring->inputs.count ? "" : filler);

    expand(writer, out, "/* The levels that the controller assumes before its first scan. */\n");
    expand(writer, out, "#define @_INITIAL_INPUTS {");
    for (uint32_t i = 0; i < wiring->inputs.count; i++)
        sup_buffer_printf(out, "%s%s%" PRId32, i ? "," : "", i % 16 ? " " : (i ? " \\\n    " : ""),
                          wiring->inputs.items[i].initial);
    sup_buffer_printf(out, "%s}\n\n", wiring->inputs.count ? "" : "0");

    expand(writer, out, "struct $_outputs {\n");
    for (uint32_t i = 0; i < wiring->outputs.count; i++)
        write_member(controller, &controller->outputs, i, wiring->outputs.items[i].address, NULL);
    sup_buffer_printf(out, "%s};\n\n", wiring->outputs.count ? "" : filler);
}

static int write_header(const struct controller *controller) {
    const struct sup_c_writer *writer = &controller->writer;
    const sup_wiring_t *wiring = controller->wiring;
    const uint8_t *table = sup_wiring_table(wiring);
    const size_t size = sup_wiring_table_size(wiring);
    sup_buffer_printf(
        writer->header, "/* A controller, compiled by libsup: do not edit. CRC-32 %08X, %08X. */\n",
        writer->image->tables.checksum, sup_word_get(table + size - SUP_WORD_BYTES, 0));
    expand(writer, writer->header, opening);
    sup_c_write_constant(writer, "WIRING_SIZE", size, "bytes of flash");
    sup_c_write_constant(writer, "SCAN_MEMORY_SIZE", wiring->memory_size,
                         "bytes for sup_scan_init");
    SUP_TRY(sup_c_write_image_constants(writer));
    SUP_TRY(sup_c_write_enum(writer, "input", "INPUT", &controller->inputs.names, NULL));
    write_structs(controller);
    expand(writer, writer->header, declarations);
    return writer->header->error;
}

/* It repeats the header, whose file name might not be one that C can spell. */
static void write_source(const struct controller *controller) {
    const struct sup_c_writer *writer = &controller->writer;
    const sup_wiring_t *wiring = controller->wiring;
    sup_buffer_t *out = writer->source;
    sup_buffer_printf(out, "%s", sup_buffer_data(writer->header));
    expand(writer, out, definitions);
    for (uint32_t i = 0; i < wiring->inputs.count; i++)
        sup_buffer_printf(out, "        sup_scan_set_input(scan, %" PRIu32 ", inputs->%s);\n", i,
                          sup_names_get(&controller->inputs.words, i));
    sup_buffer_printf(out, "%s        status = sup_scan_run(scan, now);\n    }\n%s",
                      wiring->inputs.count ? "" : "        (void)inputs;\n",
                      wiring->outputs.count ? "" : "    outputs->unused = false;\n");
    for (uint32_t i = 0; i < wiring->outputs.count; i++)
        sup_buffer_printf(out,
                          "    outputs->%s = scan ? sup_scan_output(scan, %" PRIu32 ") : %s;\n",
                          sup_names_get(&controller->outputs.words, i), i,
                          wiring->outputs.items[i].safe ? "true" : "false");
    sup_buffer_print(out, "    return status;\n}\n\n");
    sup_c_write_array(writer, "wiring", sup_wiring_table(wiring), sup_wiring_table_size(wiring));
    sup_buffer_print(out, "\n");
    sup_c_write_array(writer, "image", sup_image_data(writer->image),
                      sup_image_size(writer->image));
}

static int check_image(const sup_wiring_t *wiring, const sup_image_t *image) {
    uint8_t *memory;
    sup_online_t *online;
    SUP_TRY(SUP_NEW(wiring->ctx, &memory, image->memory_size));
    int error = sup_online_init(memory, image->memory_size, sup_image_data(image),
                                sup_image_size(image), &online);
    if (!error)
        error = sup_wiring_check_fit(wiring, online);
    sup_free(wiring->ctx, memory);
    return error;
}

static int write_controller(struct controller *controller, const char *stem) {
    struct sup_c_writer *writer = &controller->writer;
    SUP_TRY(check_image(controller->wiring, writer->image));
    SUP_TRY(sup_c_begin(writer, stem));
    SUP_TRY(spell_members(writer, &controller->wiring->input_names, &controller->inputs));
    SUP_TRY(spell_members(writer, &controller->wiring->output_names, &controller->outputs));
    SUP_TRY(write_header(controller));
    write_source(controller);
    return 0;
}

int sup_wiring_write_c(const sup_wiring_t *wiring, const sup_image_t *image, const char *name,
                       sup_buffer_t **source, sup_buffer_t **header) {
    if (!wiring || !image || !name || !source || !header)
        return SUP_FAIL_NULL(wiring ? wiring->ctx : NULL);
    sup_ctx_t *ctx = wiring->ctx;
    struct controller controller = {.writer = {.ctx = ctx, .image = image}, .wiring = wiring};
    const int error = write_controller(&controller, name);
    sup_free(ctx, controller.inputs.names.items);
    sup_free(ctx, controller.outputs.names.items);
    sup_names_release(ctx, &controller.inputs.words);
    sup_names_release(ctx, &controller.outputs.words);
    return sup_c_finish(&controller.writer, error, source, header);
}
