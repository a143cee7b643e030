#include "io/json.h"

#include <inttypes.h>
#include <stdio.h>

#include "io/text.h"

static void write_string(const char *string) {
    putchar('"');
    while (*string) {
        const size_t length = utf8_length(string);
        if (length == 0)
            fputs("\\ufffd", stdout); /* a path may hold any bytes */
        else if (*string == '"' || *string == '\\')
            printf("\\%c", *string);
        else if (*string == '\n')
            fputs("\\n", stdout);
        else if ((unsigned char)*string < ' ')
            printf("\\u%04x", (unsigned)*string);
        else
            fwrite(string, 1, length, stdout);
        string += length ? length : 1;
    }
    putchar('"');
}

static void begin_value(struct json *json, const char *key) {
    if (json->needs_comma)
        fputs(", ", stdout);
    if (key) {
        write_string(key);
        fputs(": ", stdout);
    }
    json->needs_comma = true;
}

static void begin_group(struct json *json, const char *key, char bracket) {
    begin_value(json, key);
    putchar(bracket);
    json->depth++;
    json->needs_comma = false;
}

static void end_group(struct json *json, char bracket) {
    putchar(bracket);
    json->depth--;
    json->needs_comma = json->depth > 0;
    if (json->depth == 0)
        putchar('\n');
}

void json_begin_object(struct json *json, const char *key) {
    begin_group(json, key, '{');
}

void json_end_object(struct json *json) {
    end_group(json, '}');
}

void json_begin_array(struct json *json, const char *key) {
    begin_group(json, key, '[');
}

void json_end_array(struct json *json) {
    end_group(json, ']');
}

void json_null(struct json *json, const char *key) {
    begin_value(json, key);
    fputs("null", stdout);
}

void json_bool(struct json *json, const char *key, bool value) {
    begin_value(json, key);
    fputs(value ? "true" : "false", stdout);
}

void json_number(struct json *json, const char *key, uint64_t value) {
    begin_value(json, key);
    printf("%" PRIu64, value);
}

void json_signed(struct json *json, const char *key, int64_t value) {
    begin_value(json, key);
    printf("%" PRId64, value);
}

void json_digits(struct json *json, const char *key, const char *digits) {
    begin_value(json, key);
    fputs(digits ? digits : "null", stdout);
}

void json_real(struct json *json, const char *key, double value) {
    begin_value(json, key);
    printf("%.4f", value);
}

void json_optional(struct json *json, const char *key, uint32_t value) {
    if (value == SUP_NONE)
        json_null(json, key);
    else
        json_number(json, key, value);
}

void json_string(struct json *json, const char *key, const char *value) {
    if (!value) {
        json_null(json, key);
        return;
    }
    begin_value(json, key);
    write_string(value);
}

void json_state(struct json *json, const char *key, const sup_product_t *product,
                sup_state_t state) {
    struct text name = {0};
    text_print_state(&name, product, state);
    json_string(json, key, text_string(&name));
    text_free(&name);
}
