/* The direct addresses of IEC 61131-3, such as %IX0.1. */
#include <inttypes.h>
#include <string.h>

#include "wiring/reader.h"

enum {
    MOST_FIELDS = 8
};

struct address {
    char area; /* I, Q or M */
    char size; /* X, B, W, D or L */
};

static char take_letter(const char **next, const char *letters) {
    for (; *letters; letters++) {
        if (**next == *letters || **next == *letters - 'A' + 'a') {
            ++*next;
            break;
        }
    }
    return *letters;
}

/* Leaves the address in `word`, in the one spelling by which two are compared. */
static int spell_address(struct sup_wiring_reader *reader, struct address *address) {
    const char *next = reader->next + 1;
    address->area = take_letter(&next, "IQM");
    address->size = take_letter(&next, "XBWDL");
    if (!address->size)
        address->size = 'X';
    sup_buffer_clear(&reader->word);
    sup_buffer_printf(&reader->word, "%%%c%c", address->area, address->size);

    const struct sup_span whole = sup_first_field(reader->next);
    for (uint32_t fields = 0; address->area && fields < MOST_FIELDS; fields++) {
        const struct sup_span digits = {next, strspn(next, "0123456789")};
        uint64_t number;
        if (!sup_span_number(digits, &number) || number > INT32_MAX)
            break;
        sup_buffer_printf(&reader->word, "%s%" PRIu64, fields ? "." : "", number);
        next += digits.length;
        if (next == whole.text + whole.length || *next == '#') {
            reader->next = sup_skip_blanks(next);
            return reader->word.error;
        }
        if (*next++ != '.')
            break;
    }
    return SUP_WIRING_REJECT(reader, "\"%.*s\" is not an address like %%IX0.1, %%QX2.0 or %%IW3",
                             SUP_SHOW(whole));
}

static bool holds_range(char size, int32_t least, int32_t most) {
    if (size == 'D' || size == 'L')
        return true;
    const int32_t values = size == 'B' ? UINT8_MAX + 1 : UINT16_MAX + 1;
    return least < 0 ? least >= -values / 2 && most < values / 2 : most < values;
}

static int check_address(struct sup_wiring_reader *reader, const struct sup_wired_input *input,
                         struct address address) {
    const char *text = sup_buffer_data(&reader->word);
    if (address.area == (input ? 'Q' : 'I'))
        return SUP_WIRING_REJECT(reader, "%s is the address of an %s", text,
                                 input ? "output" : "input");
    const bool is_bit = !input || input->type == SUP_INPUT_LEVEL;
    if (is_bit && address.size != 'X')
        return SUP_WIRING_REJECT(reader, "a level needs the address of a bit, and %s is not", text);
    if (!is_bit && (address.size == 'X' ? input->least < 0 || input->most > 1
                                        : !holds_range(address.size, input->least, input->most)))
        return SUP_WIRING_REJECT(reader, "%s cannot hold the values from %" PRId32 " to %" PRId32,
                                 text, input->least, input->most);
    return 0;
}

int sup_wiring_read_address(struct sup_wiring_reader *reader, const struct sup_wired_input *input,
                            uint32_t *address) {
    sup_wiring_t *wiring = reader->wiring;
    if (*reader->next != '%')
        return sup_wiring_unexpected(reader, "an address like %IX0.1");
    reader->at = reader->next;
    struct address parts;
    SUP_TRY(spell_address(reader, &parts));
    SUP_TRY(check_address(reader, input, parts));

    const char *text = sup_buffer_data(&reader->word);
    SUP_TRY(sup_names_intern(reader->ctx, &wiring->addresses, sup_span_of(text), address));
    if (*address == reader->address_outputs.count)
        SUP_PUSH(reader->ctx, &reader->address_outputs, SUP_NONE);
    else if (input || reader->address_outputs.items[*address] == SUP_NONE)
        SUP_WIRING_WARN(reader, "an earlier line has the address %s too", text);
    if (input)
        return 0;

    uint32_t *owner = &reader->address_outputs.items[*address];
    if (*owner != SUP_NONE)
        return SUP_WIRING_REJECT(reader, "the output \"%.*s\" has the address %s already",
                                 SUP_SHOW_NAME(sup_names_get(&wiring->output_names, *owner)), text);
    *owner = (uint32_t)wiring->outputs.count - 1;
    return 0;
}
