/* Files that are known by their content, but not read. */
#include "support/loading.h"

#define BYTES(text) text, sizeof(text) - 1

static void each_is_named_with_a_way_forward(void **state) {
    static const struct {
        const char *data;
        size_t size;
        const char *tool;
        const char *way;
    } files[] = {
        {BYTES("A header.\r\n\x1AZ8^0L;1U\xAA\0\xFF\0\0\0\0"), "TCT", ".ads"},
        {BYTES("\x1AZ8^0L;2\0\0\0\0\0\0\0\0"), "TCT", ".ads"},
        {BYTES("\x85\xA4name\xA6libtct\xA4init\0"), "PyTCT", ".ads"},
        {BYTES("\0\1\0\0\0\xFF\xFF\xFF\xFF\1\0 UltraDES, Version"), "UltraDES", ".wmod"},
        {BYTES("<?xml version='1.0'?><Automaton><InitialState Id='0'/>"), "UltraDES",
         ".fsm or .ads"},
        {BYTES("{\r\n[\"events\"] = {},\r\n[\"states\"] = {}}"), "Nadzoru 1", "IDES"},
        {BYTES("return { ['states'] = {} }"), "Nadzoru 1", "IDES"},
        {BYTES("{ \"states\": [] }"), "JSON", ".sup"},
        {BYTES("(START) |- 0\n0 a 1\n1 -| (FINAL)"), "Grail", "Nadzoru 2"},
        {BYTES("HOA: v1"), "HOA", "goal"},
        {BYTES("digraph { a -> b; }"), "Graphviz", ".sup"},
        {BYTES("<structure><type>fa</type></structure>"), "JFLAP", ".sup"},
        {BYTES("PK\3\4\0\0"), "archive", "unpack"},
    };
    const struct loading *loading = *state;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_int_equal(
            sup_des_add_memory(loading->des, "m", files[i].data, files[i].size, SUP_KIND_AS_STATED),
            SUP_ERR_INPUT);
        assert_contains(sup_ctx_error(loading->ctx), "m: this is ");
        assert_contains(sup_ctx_error(loading->ctx), files[i].tool);
        assert_contains(sup_ctx_error(loading->ctx), files[i].way);
    }
}

static void cif_is_known_under_any_name(void **state) {
    assert_reads_as(*state, "m.sup",
                    "controllable a;\nplant P:\n location s: initial; edge a;\nend",
                    "events a\nplant P {a} s/i; s a s");
    static const struct refusal texts[] = {
        {"automaton A:\n location a b;\nend", "2:13: expected \":\""},
        {"// #1: a -> b\n/* # */ const string s = \"a#\\\"->.cif\" x;", "2:39: expected \";\""},
        {"@@doc(\"x\")\ninput Mode b;", "2:7: \"Mode\" is not declared"},
        {"$m : Machine();", "1:6: \"Machine\" is not declared"},
        {"// no semicolon\ngroup g: end /* open", "2:14: this comment is not closed"},
    };
    assert_refusals(*state, "m.sup", SUP_ERR_INPUT, texts, COUNT_OF(texts));
}

static void the_extension_claims_what_is_broken(void **state) {
    static const struct refusal texts[] = {{"plnat P; #", "1:10: the character \"#\""},
                                           {"// empty", " the file has no automaton"},
                                           {"group g:", "1:9: expected \"end\""}};
    assert_refusals(*state, "m.cif", SUP_ERR_INPUT, texts, COUNT_OF(texts));
}

static void sup_is_not_taken_for_anything_else(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.cif", "# a; b // c\nautomaton G", "events\nplant G {}");
    assert_reads_as(loading, "m.cif", "automaton \"“;//\"\nstate “;”", "events\nplant “;// {} ;");
    static const struct refusal slips[] = {
        {"controllable a;\nautomaton G\nx -> x: a", "1:15: expected an event"},
        {"// a lamp\nautomaton G\nx → x: a", "1:1: expected a keyword"},
        {"int main(void);", "1:1: \"int\" is no keyword"},
    };
    assert_refusals(loading, "m", SUP_ERR_INPUT, slips, COUNT_OF(slips));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(each_is_named_with_a_way_forward),
        LOADING_TEST(cif_is_known_under_any_name),
        LOADING_TEST(the_extension_claims_what_is_broken),
        LOADING_TEST(sup_is_not_taken_for_anything_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
