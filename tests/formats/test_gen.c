#include "support/loading.h"

#define OPEN "<Generator>\n"
#define CLOSE "</Generator>"

static void timing_and_unknown_sections_are_skipped_with_a_warning(void **state) {
    struct loading *loading = *state;
    assert_string_equal(loading_sample(loading, "timed.gen"),
                        "events heat cool/u\nplant oven {heat cool} 1/i 2/im 3/m hot; 1 heat 2; 2 "
                        "heat hot; hot cool 3");
    assert_string_equal(loading->notices,
                        "warning: " SAMPLES "timed.gen:2:14: <Priority> is ignored\n"
                        "warning: " SAMPLES
                        "timed.gen:5:13: timing is ignored: clocks, their guards and invariants\n"
                        "warning: " SAMPLES "timed.gen:15:1: <Notes> is ignored\n");
}

static void options_change_flags_and_numbers_replace_them(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen",
                    OPEN "<A> a b +C+ c +o+ d +Co+ e +cO+ f +I+ g 0x01 h 0x0 a </A><T/>" CLOSE,
                    "events a/u b c/uh d/h e/u f/u g/h h/uh\nplant m {a b c d e f g h}");
}

static void only_the_first_flags_count(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen",
                    OPEN "<A> a +o+ 0x3 b 0x1 +O+ c +C+ +o+ d +cC+ e +oO+ f <P/> +C+ "
                         "g +C+ <Observable value=false/> h <Controllable/> +o+ </A><T/>" CLOSE,
                    "events a/uh b/h c d/u e/uh f/u g h\nplant m {a b c d e f g h}");
    assert_contains(loading->notices, "warning: m.gen:2:11: as in libFAUDES, only the flags right");
}

static void the_last_declaration_of_an_event_holds(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen", OPEN "<A> a a +C+ b +Co+ b </A><T/>" CLOSE,
                    "events a b/u\nplant m {a b}");
    assert_contains(loading->notices,
                    "m.gen:2:7: the event \"a\" is declared again with other flags");
}

static void an_option_ends_at_its_second_plus(void **state) {
    struct loading *loading = *state;
    assert_reads_as(
        loading, "m.gen",
        OPEN "<A>\"a\"+o+\"b\"+C+c +C o+d ++e+C+ +f\ng +C+</A><T>1 a 1 +X+1 b 1</T>" CLOSE,
        "events a/uh b c/h d/u e+C+/u +f/u g\nplant m {a b c d e+C+ +f g} 1; 1 a 1; 1 b 1");
}

static void a_flags_element_replaces_both_flags(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen",
                    OPEN "<A><Event name='a'><Flags value='0x1'/></Event>"
                         "<Event name='b'><Controllable/><Flags value='2'/></Event>"
                         "<Event name='c'><Flags value='0x100'/><Observable value='0x1'/></Event>"
                         "<Event name='d'><Forcible/><Controllable/></Event>"
                         "<Event name='e'><Colour/><Controllable/></Event></A><T/>" CLOSE,
                    "events a/h b/u c/u d e/u\nplant m {a b c d e}");
}

static void an_empty_section_is_like_none(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen", OPEN "<Alphabet> % none\n</Alphabet><S/><T> x a y </T>" CLOSE,
                    "events a/u\nplant m {a} x y; x a y");
    assert_string_equal(loading->notices, "");
}

static void other_sections_may_surround_the_generator(void **state) {
    struct loading *loading = *state;
    static const char *const texts[] = {
        OPEN "<T/>" CLOSE "<EventSet name='S'> b </EventSet>",
        OPEN "<T/>" CLOSE "'tis < \" % <Generator>\n<!-- <Generator> --> <Generators/> <!--",
        "<EventSet> b </EventSet>" OPEN "<T/>" CLOSE,
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_reads_as(loading, "m.gen", texts[i], "events\nplant m {}");
        assert_contains(loading->notices, "is ignored");
    }
    assert_reads_as(loading, "m.gen", OPEN "<T/>" CLOSE "% end\n<!-- end -->",
                    "events\nplant m {}");
    assert_string_equal(loading->notices, "");
}

static void sets_of_states_take_elements_and_attributes(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen",
                    "<Generator name='G'> H <S> x \"1\" z </S><T><Note/></T><I> x 0x1 <C/> z </I>"
                    "<M><State name='1'/><State id='3'><C/></State></M>" CLOSE,
                    "events\nplant H {} x/i 1/m z/im");
}

static void a_bare_number_is_an_index_and_a_quoted_one_a_name(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen", OPEN "<S> \"2\" \"1\" </S><T> 1 a \"1\" </T><I> 1 </I>" CLOSE,
                    "events a/u\nplant m {a} 2/i 1; 2 a 1");
    assert_reads_as(loading, "m.gen", OPEN "<S> \"2\" 2 </S><T> \"2\" a 2 </T>" CLOSE,
                    "events a/u\nplant m {a} 2 2#2; 2 a 2#2");
    assert_contains(loading->notices, "several states would be called \"2\"");
}

static void undeclared_states_are_added(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen", OPEN "<S> 3 </S><T> 1 a x 4 a 3 </T>" CLOSE "g",
                    "events a/u\nplant m {a} 3 1 x; 1 a x; x a 3");
    assert_string_equal(
        loading->notices,
        "warning: m.gen:2:15: the state \"1\" is not declared; such states are added\n"
        "warning: m.gen:2:43: the text after the generator is ignored\n");
}

static void entities_and_punctuation_are_part_of_names(void **state) {
    struct loading *loading = *state;
    assert_reads_as(loading, "m.gen",
                    OPEN "'a &amp; b' <T> &lt;x&#233;&#x3e; R[1],%d \"&&#;&#0;\" </T>" CLOSE,
                    "events R[1],%d/u\nplant a & b {R[1],%d} <xé> &&#;&#0;; <xé> R[1],%d &&#;&#0;");
}

static void the_xml_style_has_ranges_and_states_without_names(void **state) {
    struct loading *loading = *state;
    assert_reads_as(
        loading, "m.gen",
        OPEN "<StateSet><Consecutive from=1 to=\"2\"/><State><Marked/><Rate/></State></StateSet>"
             "<TransitionRelation><Transition x1=\"1\" event=\"5\" "
             "x2=\"3\"><Guard/></Transition></TransitionRelation>" CLOSE,
        "events 5/u\nplant m {5} 1 2 3/m; 1 5 3");
}

static void only_a_file_with_some_flag_states_flags(void **state) {
    struct loading *loading = *state;
    const char *other = "controllable a\nunobservable a\nautomaton G\nalphabet a";
    assert_ok(loading_add(loading, "m.gen", OPEN "<A> a </A><T/>" CLOSE));
    assert_ok(loading_add(loading, "g.sup", other));
    assert_ok(sup_des_validate(loading->des));
    assert_int_equal(sup_des_event_flags(loading->des, 0), SUP_EVENT_UNOBSERVABLE);
    assert_ok(loading_add(loading, "n.gen", OPEN "<A> a b +C+ </A><T/>" CLOSE));
    assert_int_equal(sup_des_validate(loading->des), SUP_ERR_INPUT);
}

static void bad_structure_is_refused_with_its_place(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {"Generator", "1:1: expected a tag such as <Generator>"},
        {"% nothing", "1:10: the file ends before its first tag"},
        {"<!-- open", "1:1: this is never closed by \"-->\""},
        {"<cGenerator>", "1:1: <cGenerator> is an obsolete form"},
        {"<Generator> G H <T/>", "1:15: expected a section such as <States>"},
        {OPEN "<T/>\033[0m", "2:5: expected a section such as <States>, found \"?[0m\""},
        {"<html>", "1:1: <html> starts no known format"},
        {OPEN "<T/><Controllable> a </Controllable>",
         "2:5: a list <Controllable> is an obsolete form"},
        {OPEN CLOSE, "1:1: the generator has no section <TransRel>"},
        {OPEN "<T/>", "2:5: expected </Generator> before the end of the file"},
        {OPEN "<T></S>", "2:4: expected </T>, found </S>"},
        {OPEN "<Notes><b>", "2:11: expected </Notes> before the end"},
        {OPEN "<T", "2:1: this tag is malformed"},
        {OPEN "<T/><A/>", "2:5: <A> is repeated or comes too late"},
        {OPEN "<A/> a <T/>", "2:6: expected a section such as <States>, found \"a\""},
        {OPEN "<T/>" CLOSE "\n" OPEN, "3:1: a second generator starts here"},
        {OPEN "<T/>" CLOSE "<A/>x<Vector>\n" OPEN, "3:1: a second generator starts here"},
        {"<Vector>" OPEN "<T/>" CLOSE "</Vector>",
         "2:26: expected a <Generator> outside all other"},
        {OPEN "<A> \"a\n\" </A>", "2:5: this quote is not closed"},
        {OPEN "<A><![CDATA[a]]>", "2:4: this CDATA section is out of place"},
    };
    assert_refusals(loading, "m.gen", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

static void bad_content_is_refused_with_its_place(void **state) {
    struct loading *loading = *state;
    static const struct refusal refusals[] = {
        {OPEN "<A> +C+ </A>", "2:5: expected an event, found \"+C+\""},
        {OPEN "<A><Event/></A>", "2:4: <Event> lacks the attribute \"name\""},
        {OPEN "<A> a <Observable value=\"no\"/>", "2:7: expected true or false, found \"no\""},
        {OPEN "<A> a <Flags value=\"C\"/>", "2:7: <Flags> needs a number"},
        {OPEN "<A> a </A><T> x b x </T>", "2:17: the event \"b\" is not in the alphabet"},
        {OPEN "<T> x a </T>", "2:9: expected the transition's target, found </T>"},
        {OPEN "<S> x x </S>", "2:7: the state \"x\" is declared twice"},
        {OPEN "<S> 1 1 </S>", "2:7: two states have the number 1"},
        {OPEN "<S> 2 x </S>", "2:7: the state \"x\" takes the number 2"},
        {OPEN "<S> x#4 y </S>", "2:9: either every state's name ends in #NUMBER"},
        {OPEN "<S> 4294967296 </S>", "2:5: a state's number can be at most"},
        {OPEN "<S><State id=\"x\"/>", "2:15: a state's id must be a number"},
        {OPEN "<S><Consecutive> 2 1 </Consecutive>", "2:4: this range ends before it starts"},
        {OPEN "<S><Consecutive> 2 </Consecutive>", "2:20: expected the two ends of the range"},
        {OPEN "<S><Consecutive from=4294967295 to=4294967296/>",
         "2:4: a state's number can be at most"},
        {OPEN "<T/><I> x </I>", "2:9: there is no state \"x\""},
        {OPEN "<T/><I> <b/>", "2:9: expected a state, found <b>"},
        {OPEN "<S>1</S><T/><M><Consecutive from=1 to=2/>", "2:16: there is no state 2"},
        {OPEN "<S>1</S><T/><M><Consecutive from=1 to=1/><Consecutive from=1 to=1/>",
         "2:42: the ranges in this section overlap"},
    };
    assert_refusals(loading, "m.gen", SUP_ERR_INPUT, refusals, COUNT_OF(refusals));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(timing_and_unknown_sections_are_skipped_with_a_warning),
        LOADING_TEST(options_change_flags_and_numbers_replace_them),
        LOADING_TEST(only_the_first_flags_count),
        LOADING_TEST(the_last_declaration_of_an_event_holds),
        LOADING_TEST(an_option_ends_at_its_second_plus),
        LOADING_TEST(a_flags_element_replaces_both_flags),
        LOADING_TEST(an_empty_section_is_like_none),
        LOADING_TEST(other_sections_may_surround_the_generator),
        LOADING_TEST(sets_of_states_take_elements_and_attributes),
        LOADING_TEST(a_bare_number_is_an_index_and_a_quoted_one_a_name),
        LOADING_TEST(undeclared_states_are_added),
        LOADING_TEST(entities_and_punctuation_are_part_of_names),
        LOADING_TEST(the_xml_style_has_ranges_and_states_without_names),
        LOADING_TEST(only_a_file_with_some_flag_states_flags),
        LOADING_TEST(bad_structure_is_refused_with_its_place),
        LOADING_TEST(bad_content_is_refused_with_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
