/* Identifiers from users' names. ST ignores case, has only ASCII, and reserves many words. */
#include <inttypes.h>

#include "base/spelling.h"
#include "export/st/project.h"

enum {
    LONGEST_PART = 100,
    FIRST_ACCENTED = 0xC0,
    SMALL_SUFFIXES = 9
};

static const char reserved_words[] =
    /* Keywords of the second and third editions, and of the instruction list. */
    " abstract action andn array at by cal calc calcn case class configuration constant"
    " continue do else elsif en eno exit extends f_edge false final for from function"
    " function_block if implements initial_step interface internal interval jmp jmpc jmpcn ld ldn"
    " method namespace non_retain null of on orn overlap override priority private"
    " program protected public r r1 r_edge read_only read_write ref ref_to repeat resource ret"
    " retain retc retcn return s s1 single st step stn struct super task then this to transition"
    " true type until using var while with xorn"
    " end_action end_case end_class end_configuration end_for end_function end_function_block"
    " end_if end_interface end_method end_namespace end_program end_repeat end_resource end_step"
    " end_struct end_transition end_type end_var end_while var_access var_config var_external"
    " var_global var_in_out var_input var_inst var_output var_stat var_temp"
    " any_bit any_derived any_elementary any_magnitude any_num"
    /* Standard functions and function blocks, but for those listed below. */
    " atan2 date_and_time date_and_time_to_date date_and_time_to_time_of_day delete f_trig find"
    " insert left len ltime_of_day mid r_trig replace right rs rtc sema sr time_of_day tof ton tp"
    /* What compilers add. */
    " adr bit bitadr derivative dref hysteresis indexof ini integral persistent pid plc pointer"
    " property ramp reference sizeof union void"
    /* Macros that a variable could meet in the C that matiec makes. */
    " big_endian bufsiz byte_order char_bit clock_monotonic clock_realtime clocks_per_sec dbl_max"
    " dbl_min eof epoch_year exit_failure exit_success flt_max flt_min huge_val infinity line_max"
    " little_endian m_e m_pi max_input name_max nan path_max pipe_buf rand_max seconds_per_day"
    " seconds_per_hour seconds_per_minute seek_cur seek_end seek_set size_max time_utc tmp_max"
    " ulong_max wcontinued wexited wstopped ";

/* These are reserved alone and before a row of the parts below, as in LIMIT_TIME. */
static const char typed_functions[] =
    " abs acos and asin atan cos divtime eq exp expt ge gt le limit ln log lt mod move multime mux"
    " ne not or rol ror sel shl shr sin sqrt tan xor ";

/* These are reserved alone and in any row, as in INT_TO_REAL, ADD_TIME or INT32_MAX. */
static const char reserved_parts[] =
    " add any bcd bool byte char concat ctd ctu ctud date dint div dt dword int int8 int16 int32"
    " int64 ldate ldt lint long lreal ltime ltod lword max min mul real sint string sub time to tod"
    " trunc udint uint uint8 uint16 uint32 uint64 ulint usint wchar word wstring ";

/* `name` is in lower case. */
static bool is_reserved(const char *name) {
    if (sup_words_have(reserved_words, sup_span_of(name)))
        return true;
    for (const char *part = name;; part++) {
        const struct sup_span word = {part, strcspn(part, "_")};
        if (!sup_words_have(reserved_parts, word) &&
            !(part == name && sup_words_have(typed_functions, word)))
            return false;
        part += word.length;
        if (!*part)
            return true;
    }
}

static bool is_letter_or_digit(uint32_t character) {
    const uint32_t small = character | 0x20U;
    return (character >= '0' && character <= '9') || (small >= 'a' && small <= 'z');
}

static uint32_t next_character(const char **text) {
    uint32_t character = 0;
    const size_t size = sup_utf8_next(*text, &character);
    *text += size ? size : 1;
    return size ? character : '?';
}

/* Appends letters and digits, with one underscore before and for each run of other characters. */
static void spell_part(sup_buffer_t *name, const char *text) {
    static const char unaccented[] = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTs"
                                     "aaaaaaaceeeeiiiidnoooooxouuuuyty";
    const size_t end = name->bytes.count + LONGEST_PART;
    for (bool parted = true; *text && name->bytes.count < end;) {
        uint32_t character = next_character(&text);
        if (character - FIRST_ACCENTED < sizeof unaccented - 1)
            character = (uint32_t)unaccented[character - FIRST_ACCENTED];
        if (character < FIRST_ACCENTED && !is_letter_or_digit(character)) {
            parted = true;
            continue;
        }
        if (name->bytes.count == 0)
            sup_buffer_print(name, character <= '9' ? "x" : "");
        else if (parted)
            sup_buffer_print(name, "_");
        parted = false;
        if (character < FIRST_ACCENTED)
            sup_buffer_printf(name, "%c", (char)character);
        else
            sup_buffer_printf(name, "u%04" PRIX32, character);
    }
}

static bool is_taken_in(const struct sup_st_project *project, enum sup_st_scope scope, char *key) {
    key[0] = (char)scope;
    return sup_names_have(&project->taken, sup_span_of(key));
}

static bool is_free(const struct sup_st_project *project, enum sup_st_scope scope, char *key) {
    if (is_taken_in(project, scope, key))
        return false;
    if (scope != SUP_ST_GLOBAL && scope != SUP_ST_WIRES && scope != SUP_ST_STATE)
        return true;
    if (scope != SUP_ST_GLOBAL)
        return !is_reserved(key + 1) && !is_taken_in(project, SUP_ST_GLOBAL, key);
    return !is_reserved(key + 1) && !is_taken_in(project, SUP_ST_WIRES, key) &&
           !is_taken_in(project, SUP_ST_STATE, key);
}

/* Takes an identifier if it is free, and tells whether the search for one is over. */
static bool claim(struct sup_st_project *project, enum sup_st_scope scope, const char *name,
                  size_t length) {
    char key[3 * LONGEST_PART] = {0};
    for (size_t i = 0; i < length; i++)
        key[i + 1] = sup_to_lower(name[i]);
    if (!is_free(project, scope, key))
        return false;
    uint32_t id;
    key[0] = (char)scope;
    sup_st_check(project, sup_names_intern(project->ctx, &project->taken,
                                           (struct sup_span){key, length + 1}, &id));
    return true;
}

void sup_st_reserve(struct sup_st_project *project, enum sup_st_scope scope, const char *names) {
    while (*names) {
        const size_t length = strcspn(names, " ");
        claim(project, scope, names, length);
        names += length + strspn(names + length, " ");
    }
}

void sup_st_print_remark(sup_buffer_t *text, const char *remark) {
    while (*remark) {
        const char *start = remark;
        const uint32_t character = next_character(&remark);
        /* The blocks from U+2000 hold line ends and changes of direction. */
        const bool is_foreign_letter =
            character >= FIRST_ACCENTED && character < 0xFE00 && character / 0x1000 != 2;
        if (is_foreign_letter || is_letter_or_digit(character) ||
            (character < FIRST_ACCENTED && strchr(" _.,:;=+-!?#@%", (int)character)))
            sup_buffer_append(text, start, (size_t)(remark - start));
        else
            sup_buffer_printf(text, "\\u%04" PRIX32, character);
    }
}

/* Returns what follows `text` in `name`, whose underscores may stand for dots; or else NULL. */
static const char *after(const char *name, const char *text) {
    for (; *text; name++, text++)
        if (*name != (*text == '.' ? '_' : *text))
            return NULL;
    return name;
}

static void note_renaming(struct sup_st_project *project, const char *name, const char *first,
                          const char *second) {
    const char *rest = after(name, first);
    if (rest && second)
        rest = *rest == '_' ? after(rest + 1, second) : NULL;
    if (rest && !*rest)
        return;
    sup_buffer_t *text = &project->renamed;
    sup_buffer_printf(text, "  %s is made from \"", name);
    sup_st_print_remark(text, first);
    if (second) {
        sup_buffer_print(text, "\" and \"");
        sup_st_print_remark(text, second);
    }
    sup_buffer_print(text, "\"\n");
}

const char *sup_st_name(struct sup_st_project *project, enum sup_st_scope scope, const char *first,
                        const char *second) {
    sup_buffer_t *name = &project->scratch;
    if (project->error)
        return "";
    spell_part(name, first);
    spell_part(name, second ? second : "");
    sup_buffer_print(name, name->bytes.count ? "" : "x");

    /* Past a few, the suffixes jump, so that many like names take no quadratic time. */
    const size_t length = name->bytes.count;
    for (uint32_t suffix = 2;
         !name->error && !claim(project, scope, name->bytes.items, name->bytes.count);
         suffix += suffix == SMALL_SUFFIXES ? sup_names_count(&project->taken) : 1) {
        name->bytes.count = length;
        sup_buffer_printf(name, "_%" PRIu32, suffix);
    }
    const char *made = sup_st_take(project, name);
    note_renaming(project, made, first, second);
    return made;
}
