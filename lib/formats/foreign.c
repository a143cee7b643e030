#include "formats/foreign.h"

#include <string.h>

#include "base/spelling.h"
#include "formats/common/reader.h"

#define TCT_WAY "which is not read; have TCT export the automaton as .ads, which is"
#define ULTRADES_WAY                                                                               \
    "which is not read; have UltraDES write .wmod, .fsm or .ads (ToWmodFile, ToFsmFile, "          \
    "ToAdsFile)"
#define SUP_WAY "which is not read; write the automaton as .sup or .fsm"

enum {
    HEADER_BYTES = 4096
};

static bool starts_with(const char *data, size_t size, const char *start) {
    return size >= strlen(start) && memcmp(data, start, strlen(start)) == 0;
}

static bool header_has(const char *data, size_t size, const char *part) {
    return memmem(data, size < HEADER_BYTES ? size : HEADER_BYTES, part, strlen(part)) != NULL;
}

/* An .ads file may start with any name, but has no 0 byte. */
static bool is_image(const char *data, size_t size) {
    return starts_with(data, size, "SUPI") &&
           (memchr(data, 0, size) || !strcasestr(data, "transitions"));
}

/* A map of MessagePack, in which PyTCT gives its library's name as a string of six bytes. */
static bool is_pytct(const char *data, size_t size) {
    return ((unsigned char)*data & 0xF0) == 0x80 && header_has(data, size, "\xA6libtct");
}

const char *sup_foreign_bytes(const char *data, size_t size) {
    static const char serialised_by_dot_net[] = {0, 1, 0, 0, 0, '\xFF', '\xFF', '\xFF', '\xFF'};
    if (is_image(data, size))
        return "a compiled supervisor (a .supi image), not a model";
    if (header_has(data, size, "\x1AZ8^0L;") || is_pytct(data, size))
        return "a binary file of TCT or PyTCT (.DES or .DAT), " TCT_WAY;
    if (size > sizeof serialised_by_dot_net && header_has(data, size, "UltraDES") &&
        memcmp(data, serialised_by_dot_net, sizeof serialised_by_dot_net) == 0)
        return "a binary file of UltraDES, " ULTRADES_WAY;
    if (starts_with(data, size, "PK\3\4") || starts_with(data, size, "\x1F\x8B"))
        return "a compressed archive; unpack it first";
    return NULL;
}

static bool starts_with_word(const char *text, const char *word) {
    return sup_span_is((struct sup_span){text, sup_span_word(text)}, word);
}

/* Nadzoru 1 saves a table of Lua. */
static bool is_nadzoru_1(const char *text) {
    if (starts_with_word(text, "return"))
        text = sup_skip_space(text + strlen("return"));
    return *text == '{' && (strstr(text, "[\"states\"]") || strstr(text, "['states']"));
}

const char *sup_foreign_text(const char *text) {
    if (is_nadzoru_1(text))
        return "a file of Nadzoru 1 (.nza), which is not read; have Nadzoru export the automaton "
               "to IDES (.xmd), which is";
    if (*text == '{' && *sup_skip_space(text + 1) == '"')
        return "JSON, " SUP_WAY ", or have its tool export .wmod, .gen or .ads";
    if (sup_skip_prefix(text, "(START)"))
        return "a Grail file, which is not read; Nadzoru 2 imports it, and saves XML that is";
    if (sup_skip_prefix(text, "HOA:"))
        return "an automaton in HOA, which can be a goal but not a plant";
    if (starts_with_word(text, "digraph"))
        return "a Graphviz drawing, " SUP_WAY;
    return NULL;
}

const char *sup_foreign_markup(struct sup_span name, const char *text) {
    if (sup_span_is(name, "Automaton") && strstr(text, "<InitialState"))
        return "the XML of UltraDES, " ULTRADES_WAY;
    if (sup_span_is(name, "structure"))
        return "a JFLAP file, " SUP_WAY;
    return NULL;
}
