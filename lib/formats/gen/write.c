/* Writes libFAUDES generators, in the token style. */
#include <inttypes.h>
#include <string.h>

#include "formats/common/reader.h"
#include "formats/common/writer.h"

static const char *entity_of(char character) {
    switch (character) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    default:
        return "&quot;";
    }
}

static void print_escaped(sup_buffer_t *text, const char *name) {
    while (*name) {
        const size_t plain = strcspn(name, "<>&\"");
        sup_buffer_append(text, name, plain);
        name += plain;
        if (*name)
            sup_buffer_print(text, entity_of(*name++));
    }
}

/* Quotes keep a name of digits from being read as an index. */
static void print_quoted(sup_buffer_t *text, const char *name, const char *after) {
    sup_buffer_print(text, "\"");
    print_escaped(text, name);
    sup_buffer_print(text, "\"");
    sup_buffer_print(text, after);
}

static bool suits_libfaudes(const char *name) {
    for (const char *next = name; *next; next++)
        if ((unsigned char)*next >= 0x80 || strchr(" \"#", *next))
            return false;
    return *name != '\0';
}

static void warn_of_names(const struct sup_writer *writer, const struct sup_automaton *automaton) {
    const char *name = NULL;
    for (size_t i = 0; i < automaton->alphabet.count && (!name || suits_libfaudes(name)); i++)
        name = sup_des_event_name(writer->des, automaton->alphabet.items[i]);
    for (uint32_t i = 0; i < automaton->state_flags.count && (!name || suits_libfaudes(name)); i++)
        name = sup_names_get(&automaton->state_names, i);
    if (name && !suits_libfaudes(name))
        sup_notify(writer->ctx, SUP_NOTICE_WARNING, NULL,
                   "names such as \"%s\" are kept, but libFAUDES itself takes only ASCII without "
                   "blanks, quotes and \"#\"",
                   name);
}

/* Even the default is spelled out, since a file without any flag would state none. */
static int write_alphabet(struct sup_writer *writer, const struct sup_automaton *automaton) {
    static const char *const options[] = {[0] = " +C+\n",
                                          [SUP_EVENT_UNCONTROLLABLE] = " +c+\n",
                                          [SUP_EVENT_UNOBSERVABLE] = " +Co+\n",
                                          [SUP_ALL_EVENT_FLAGS] = " +o+\n"};
    sup_buffer_print(writer->text, "\n<Alphabet>\n");
    for (sup_event_t event = 0; event < writer->des->events.count; event++)
        if (sup_automaton_has_event(automaton, event))
            print_quoted(writer->text, sup_des_event_name(writer->des, event),
                         options[sup_des_event_flags(writer->des, event) & SUP_ALL_EVENT_FLAGS]);
    sup_buffer_print(writer->text, "</Alphabet>\n");
    return sup_writer_step(writer);
}

/* If a name has a "#", all get an index after another, so that no part of one is taken for that. */
static int write_states(struct sup_writer *writer, const struct sup_automaton *automaton) {
    const struct sup_names *names = &automaton->state_names;
    const bool indexed = names->text.count && memchr(names->text.items, '#', names->text.count);
    sup_buffer_print(writer->text, "\n<States>\n");
    for (uint32_t state = 0; state < sup_names_count(names); state++) {
        sup_buffer_print(writer->text, "\"");
        print_escaped(writer->text, sup_names_get(names, state));
        if (indexed)
            sup_buffer_printf(writer->text, "#%" PRIu32, state + 1);
        sup_buffer_print(writer->text, "\"\n");
        SUP_TRY(sup_writer_step(writer));
    }
    sup_buffer_print(writer->text, "</States>\n");
    return 0;
}

static int write_transitions(struct sup_writer *writer, const struct sup_automaton *automaton) {
    sup_buffer_print(writer->text, "\n<TransRel>\n");
    for (size_t i = 0; i < automaton->transitions.count; i++) {
        const struct sup_transition *transition = &automaton->transitions.items[i];
        print_quoted(writer->text, sup_names_get(&automaton->state_names, transition->source), " ");
        print_quoted(writer->text, sup_des_event_name(writer->des, transition->event), " ");
        print_quoted(writer->text, sup_names_get(&automaton->state_names, transition->target),
                     "\n");
        SUP_TRY(sup_writer_step(writer));
    }
    sup_buffer_print(writer->text, "</TransRel>\n");
    return 0;
}

static void write_flagged(struct sup_writer *writer, const struct sup_automaton *automaton,
                          const char *section, unsigned flag) {
    sup_buffer_printf(writer->text, "\n<%s>\n", section);
    for (uint32_t state = 0; state < automaton->state_flags.count; state++)
        if (automaton->state_flags.items[state] & flag)
            print_quoted(writer->text, sup_names_get(&automaton->state_names, state), "\n");
    sup_buffer_printf(writer->text, "</%s>\n", section);
}

int sup_write_gen(struct sup_writer *writer, uint32_t number) {
    const struct sup_automaton *automaton = &writer->des->automata.items[number];
    const char *name = sup_des_automaton_name(writer->des, number);
    if (!*name || sup_span_is(sup_span_of(name), "Generator"))
        sup_notify(writer->ctx, SUP_NOTICE_NOTE, NULL,
                   ".gen cannot hold %s; the automaton will be called after its file",
                   *name ? "the name \"Generator\"" : "an empty name");
    warn_of_names(writer, automaton);
    sup_buffer_print(writer->text, "<Generator name=");
    print_quoted(writer->text, name, " ftype=\"System\">\n");
    SUP_TRY(write_alphabet(writer, automaton));
    SUP_TRY(write_states(writer, automaton));
    SUP_TRY(write_transitions(writer, automaton));
    write_flagged(writer, automaton, "InitStates", SUP_STATE_INITIAL);
    write_flagged(writer, automaton, "MarkedStates", SUP_STATE_MARKED);
    sup_buffer_print(writer->text, "\n</Generator>\n");
    return 0;
}
