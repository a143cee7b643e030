#include "formats/cif/outline.h"

#include "base/limits.h"
#include "formats/cif/words.h"

enum {
    DEEPEST_GROUP = 32,
    NEAT_NUMBERS = 10 /* are tried on a taken name, before ones that are likely to be free */
};

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define DIGITS "0123456789"

static size_t identifier_length(const char *name) {
    return strspn(name, DIGITS) ? 0 : strspn(name, LETTERS DIGITS);
}

bool sup_cif_is_legal(const char *name) {
    for (size_t length; (length = identifier_length(name)); name += length + 1)
        if (name[length] != '.')
            return name[length] == '\0';
    return false;
}

int sup_cif_outline_begin(struct cif_outline *outline) {
    uint32_t top;
    SUP_PUSH(outline->ctx, &outline->items, (struct cif_item){.kind = CIF_ITEM_GROUP});
    return sup_names_intern(outline->ctx, &outline->paths, sup_span_of(""), &top);
}

void sup_cif_outline_release(struct cif_outline *outline) {
    sup_names_release(outline->ctx, &outline->paths);
    sup_free(outline->ctx, outline->items.items);
    sup_buffer_release(&outline->path);
}

/* Puts the path of a name in a scope into outline->path. */
static void spell(struct cif_outline *outline, uint32_t scope, struct sup_span name) {
    sup_buffer_t *path = &outline->path;
    sup_buffer_clear(path);
    if (scope != CIF_TOP)
        sup_buffer_printf(path, "%s.", sup_names_get(&outline->paths, scope));
    if (name.length == 0 || strchr(DIGITS, *name.text))
        sup_buffer_print(path, "_");
    for (size_t i = 0; i < name.length; i++)
        if ((name.text[i] & 0xC0) != 0x80)
            sup_buffer_append(path, strchr(LETTERS DIGITS, name.text[i]) ? &name.text[i] : "_", 1);
}

static uint32_t find_path(const struct cif_outline *outline) {
    return sup_names_find(&outline->paths, sup_span_of_buffer(&outline->path));
}

static int add_path(struct cif_outline *outline, uint32_t scope, enum cif_item_kind kind,
                    uint32_t subject, uint32_t *item) {
    const sup_buffer_t *path = &outline->path;
    SUP_TRY(path->error);
    if (path->bytes.count > SUP_MAX_NAME_BYTES)
        return SUP_FAIL(outline->ctx, SUP_ERR_UNSUPPORTED,
                        "in CIF, the name \"%.40s...\" would pass the limit of %u bytes",
                        path->bytes.items, SUP_MAX_NAME_BYTES);
    SUP_PUSH(outline->ctx, &outline->items,
             (struct cif_item){.kind = kind, .subject = subject, .parent = scope});
    SUP_TRY(sup_names_intern(outline->ctx, &outline->paths, sup_span_of_buffer(path), item));
    struct cif_item *parent = &outline->items.items[scope];
    *(parent->last ? &outline->items.items[parent->last].next : &parent->first) = *item;
    parent->last = *item;
    return 0;
}

int sup_cif_outline_add(struct cif_outline *outline, uint32_t scope, const char *name,
                        enum cif_item_kind kind, uint32_t subject, uint32_t *item) {
    spell(outline, scope, sup_span_of(name));
    const size_t length = outline->path.bytes.count;
    for (size_t number = 2; !outline->path.error && find_path(outline) != SUP_NONE; number++) {
        outline->path.bytes.count = length;
        sup_buffer_printf(&outline->path, "_%zu",
                          number < NEAT_NUMBERS ? number : number + outline->items.count);
    }
    return add_path(outline, scope, kind, subject, item);
}

int sup_cif_outline_place(struct cif_outline *outline, const char *name, enum cif_item_kind kind,
                          uint32_t subject, uint32_t *item) {
    uint32_t scope = CIF_TOP;
    for (unsigned depth = 0;
         depth < DEEPEST_GROUP && outline->items.items[scope].kind == CIF_ITEM_GROUP; depth++) {
        const size_t length = identifier_length(name);
        if (length == 0 || name[length] != '.' || identifier_length(name + length + 1) == 0)
            break;
        spell(outline, scope, (struct sup_span){name, length});
        SUP_TRY(outline->path.error);
        uint32_t inner = find_path(outline);
        if (inner == SUP_NONE)
            SUP_TRY(add_path(outline, scope, CIF_ITEM_GROUP, 0, &inner));
        const enum cif_item_kind found = outline->items.items[inner].kind;
        if (found != CIF_ITEM_GROUP && (found != CIF_ITEM_AUTOMATON || kind == CIF_ITEM_AUTOMATON))
            break;
        scope = inner;
        name += length + 1;
    }
    return sup_cif_outline_add(outline, scope, name, kind, subject, item);
}

/* Whether a scope on the way up, the top apart, has a name that the path starts with. */
static bool is_hidden(struct cif_outline *outline, uint32_t scope, const char *path) {
    for (; scope != CIF_TOP; scope = outline->items.items[scope].parent) {
        spell(outline, scope, (struct sup_span){path, strcspn(path, ".")});
        if (outline->path.error || find_path(outline) != SUP_NONE)
            return true;
    }
    return false;
}

void sup_cif_outline_refer(struct cif_outline *outline, uint32_t scope, uint32_t item,
                           sup_buffer_t *text) {
    const char *path = sup_names_get(&outline->paths, item);
    if (scope != CIF_TOP && outline->items.items[item].parent == scope)
        path = strrchr(path, '.') + 1;
    else if (is_hidden(outline, scope, path))
        sup_buffer_print(text, "^");
    if (outline->path.error && !text->error)
        text->error = outline->path.error;
    while (*path) {
        const struct sup_span part = {path, strcspn(path, ".")};
        const size_t length = part.length + (path[part.length] == '.');
        if (sup_cif_is_reserved(part))
            sup_buffer_print(text, "$");
        sup_buffer_append(text, path, length);
        path += length;
    }
}
