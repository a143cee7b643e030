/* The names that scopes declare, and the search for one. */
#include "base/nearest.h"
#include "formats/cif/syntax.h"

enum {
    LONGEST_OFFER = 160 /* nothing longer is near to a name */
};

struct sup_span sup_cif_take_identifier(struct sup_span *rest) {
    const char *end = rest->text + rest->length;
    const char *dot = memchr(rest->text, '.', rest->length);
    const char *start = rest->text + (*rest->text == '$');
    *rest = sup_span_between(dot ? dot + 1 : end, end);
    return sup_span_between(start, dot ? dot : end);
}

static uint32_t hash_of(const struct cif_scope *scope, struct sup_span name) {
    const uint32_t parts[2] = {scope->id, sup_hash(name.text, name.length)};
    return sup_hash(parts, sizeof parts);
}

struct cif_member *sup_cif_find(const struct cif *cif, const struct cif_scope *scope,
                                struct sup_span name) {
    struct sup_probe probe = sup_index_probe(&cif->index, hash_of(scope, name));
    while (sup_index_next(&cif->index, &probe)) {
        const struct cif_entry *entry = &cif->entries.items[probe.id];
        const struct sup_span known = sup_cif_identifier(entry->member->name);
        if (entry->scope == scope && sup_span_equal(known, name))
            return entry->member;
    }
    return NULL;
}

const char *sup_cif_describe(const struct cif_member *member) {
    static const char *const phrases[] = {[CIF_COMPONENT] = "a component",
                                          [CIF_DEFINITION] = "a definition",
                                          [CIF_INSTANCE] = "an instance",
                                          [CIF_EVENT] = "an event",
                                          [CIF_LOCATION] = "a location",
                                          [CIF_DISCRETE] = "a discrete variable",
                                          [CIF_INPUT] = "an input variable",
                                          [CIF_CONTINUOUS] = "a continuous variable",
                                          [CIF_ALGEBRAIC] = "an algebraic variable",
                                          [CIF_CONSTANT] = "a constant",
                                          [CIF_TYPE_NAME] = "a type",
                                          [CIF_ENUMERATION] = "an enumeration",
                                          [CIF_ENUMERATOR] = "a value of an enumeration",
                                          [CIF_INVARIANT_NAME] = "an invariant",
                                          [CIF_FUNCTION] = "a function"};
    if (member->kind == CIF_COMPONENT && member->body)
        return member->body->is_automaton ? "an automaton" : "a group";
    return phrases[member->kind];
}

int sup_cif_declare(struct cif *cif, struct cif_scope *scope, enum cif_member_kind kind,
                    const struct cif_token *name, struct cif_member **member) {
    const struct sup_span identifier = sup_cif_identifier(name);
    const bool is_nameless = name->kind == CIF_TOKEN_WORD;
    const struct cif_member *known = is_nameless ? NULL : sup_cif_find(cif, scope, identifier);
    cif->at = name;
    SUP_TRY(sup_check_name(cif->ctx, "declaration", identifier));
    if (known)
        return CIF_INVALID(
            cif, known->name,
            "\"%.*s\" is %s here, and is declared again in the same scope at " CIF_PLACE,
            SUP_SHOW(identifier), sup_cif_describe(known), CIF_SHOW_PLACE(cif, name));
    SUP_TRY(CIF_NEW(cif, member, 1));
    **member = (struct cif_member){.kind = kind, .slot = scope->member_count++, .name = name};
    *(scope->last ? &scope->last->next : &scope->first) = *member;
    scope->last = *member;
    if (is_nameless)
        return 0;
    SUP_TRY(sup_index_reserve(cif->ctx, &cif->index, 1));
    SUP_PUSH(cif->ctx, &cif->entries, (struct cif_entry){scope, *member});
    sup_index_insert(&cif->index, hash_of(scope, identifier), (uint32_t)cif->entries.count - 1);
    return 0;
}

static void copy_short(char copy[LONGEST_OFFER + 1], struct sup_span name) {
    const size_t length = name.length < LONGEST_OFFER ? name.length : LONGEST_OFFER;
    memcpy(copy, name.text, length);
    copy[length] = '\0';
}

const struct cif_member *sup_cif_nearest(const struct cif_scope *scope, bool outwards,
                                         struct sup_span missing) {
    char wanted[LONGEST_OFFER + 1];
    char candidate[LONGEST_OFFER + 1];
    copy_short(wanted, missing);
    struct sup_nearest nearest = sup_nearest_make(wanted);
    const struct cif_member *best = NULL;
    for (; scope; scope = outwards ? scope->outer : NULL) {
        for (const struct cif_member *member = scope->first; member; member = member->next) {
            copy_short(candidate, sup_cif_identifier(member->name));
            if (member->name->kind != CIF_TOKEN_WORD && sup_nearest_try(&nearest, candidate))
                best = member;
        }
    }
    return best;
}

/* Returns a group, an automaton or a definition that has the name, or NULL. */
static const struct cif_scope *find_anywhere(const struct cif *cif, struct sup_span name) {
    for (size_t i = 0; i < cif->entries.count; i++) {
        const struct cif_entry *entry = &cif->entries.items[i];
        if (entry->scope->name && sup_span_equal(sup_cif_identifier(entry->member->name), name))
            return entry->scope;
    }
    return NULL;
}

void sup_cif_say_unknown(struct cif *cif, const struct cif_scope *scope, bool outwards,
                         const struct cif_token *name, struct sup_span missing) {
    const struct cif_member *nearest = sup_cif_nearest(scope, outwards, missing);
    const struct cif_scope *home = outwards ? find_anywhere(cif, missing) : NULL;
    const char *start = missing.text - (missing.text > name->span.text && missing.text[-1] == '$');
    const struct sup_span before = sup_span_between(name->span.text, start);
    const struct sup_span after =
        sup_span_between(missing.text + missing.length, name->span.text + name->span.length);
    cif->at = name;
    if (home)
        sup_set_message(cif->ctx, NULL,
                        "\"%.*s\" is not declared here, but there is one in \"%.*s\"",
                        SUP_SHOW(missing), CIF_SHOW(home->name));
    else if (nearest)
        sup_set_message(cif->ctx, NULL, "\"%.*s\" is not declared; did you mean \"%.*s%.*s%.*s\"?",
                        CIF_SHOW(name), SUP_SHOW(before), CIF_SHOW(nearest->name), SUP_SHOW(after));
    else if (before.length || after.length)
        sup_set_message(cif->ctx, NULL, "the \"%.*s\" of \"%.*s\" is not declared",
                        SUP_SHOW(missing), CIF_SHOW(name));
    else
        sup_set_message(cif->ctx, NULL, "\"%.*s\" is not declared", CIF_SHOW(name));
    if (home && nearest)
        sup_set_message(cif->ctx, NULL, "%s; or did you mean \"%.*s\"?", sup_ctx_error(cif->ctx),
                        CIF_SHOW(nearest->name));
}

int sup_cif_find_start(struct cif *cif, const struct cif_scope *from, const struct cif_token *name,
                       struct sup_span *rest, const struct cif_scope **start) {
    const char anchor = *name->span.text;
    const bool anchored = anchor == '^' || anchor == '.';
    *rest = (struct sup_span){name->span.text + anchored, name->span.length - anchored};
    while (anchored && from->outer && (anchor == '^' || !from->is_definition))
        from = from->outer;
    struct sup_span later = *rest;
    const struct sup_span first = sup_cif_take_identifier(&later);
    for (*start = from; *start; *start = anchored ? NULL : (*start)->outer)
        if (sup_cif_find(cif, *start, first))
            return 0;
    return CIF_UNKNOWN(cif, from, !anchored, name, first);
}
