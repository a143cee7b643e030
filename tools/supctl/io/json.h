/* Writes JSON to standard output, one object a line. Inside an array, `key` is NULL. */
#ifndef SUPCTL_JSON_H
#define SUPCTL_JSON_H

#include <sup/sup.h>

/* Zeroed before the first value. */
struct json {
    unsigned depth;
    bool needs_comma;
};

void json_begin_object(struct json *json, const char *key);
void json_end_object(struct json *json);
void json_begin_array(struct json *json, const char *key);
void json_end_array(struct json *json);

void json_null(struct json *json, const char *key);
void json_bool(struct json *json, const char *key, bool value);
void json_number(struct json *json, const char *key, uint64_t value);
void json_signed(struct json *json, const char *key, int64_t value);
void json_digits(struct json *json, const char *key, const char *digits); /* NULL is null */
void json_real(struct json *json, const char *key, double value);

/* SUP_NONE, SUP_INFINITE and NULL are written as null. */
void json_optional(struct json *json, const char *key, uint32_t value);
void json_string(struct json *json, const char *key, const char *value);

void json_state(struct json *json, const char *key, const sup_product_t *product,
                sup_state_t state);

#endif
