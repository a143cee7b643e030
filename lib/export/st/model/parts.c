/* Automata and variables: their names and values, and sets of their places. */
#include <inttypes.h>

#include "export/st/model/model.h"

static const struct sup_variable *variable_of(const struct sup_st_model *model, uint32_t part) {
    const struct sup_encoded_part *encoded = sup_st_encoded(model, part);
    return encoded->kind == SUP_PART_VARIABLE ? &model->des->data.variables.items[encoded->id]
                                              : NULL;
}

int sup_st_part_type(const struct sup_st_model *model, uint32_t part) {
    return variable_of(model, part) ? variable_of(model, part)->type : SUP_TYPE_ENUMERATION;
}

const char *sup_st_type_name(const struct sup_st_model *model, int type) {
    if (type == SUP_TYPE_ENUMERATION)
        return model->value_type;
    return type == SUP_TYPE_BOOLEAN ? "BOOL" : "DINT";
}

static void name_values(struct sup_st_model *model, uint32_t number) {
    const struct sup_encoded_part *encoded = sup_st_encoded(model, number);
    struct sup_st_part *part = &model->parts[number];
    const bool is_variable = variable_of(model, number) != NULL;
    const int type = sup_st_part_type(model, number);
    part->type =
        is_variable ? sup_st_type_name(model, type) : sup_st_own(model->writer, part->name);
    for (uint32_t place = 0; type == SUP_TYPE_ENUMERATION && place < encoded->size; place++)
        model->value_names[part->places + place] =
            is_variable ? model->enumerated[sup_variable_value(model->des, encoded->id, place)]
                        : sup_st_derive(model->writer, part->name,
                                        sup_des_state_name(model->des, encoded->id, place));
}

int sup_st_name_parts(struct sup_st_model *model) {
    sup_ctx_t *ctx = model->project->ctx;
    const struct sup_data *data = &model->des->data;
    const size_t count = model->encoding->parts.count;
    SUP_TRY(SUP_NEW(ctx, &model->parts, count));
    sup_st_reserve(model->project, SUP_ST_STATE, sup_st_model_words);
    size_t places = 0;
    for (uint32_t part = 0; part < count; part++) {
        const uint32_t id = sup_st_encoded(model, part)->id;
        const char *name = variable_of(model, part) ? sup_names_get(&data->variable_names, id)
                                                    : sup_des_automaton_name(model->des, id);
        model->parts[part].name = sup_st_name(model->project, SUP_ST_STATE, name, NULL);
        model->parts[part].places = places;
        places += sup_st_encoded(model, part)->size;
    }

    SUP_TRY(SUP_NEW(ctx, &model->value_names, places));
    SUP_TRY(SUP_NEW(ctx, &model->masks, places));
    SUP_TRY(SUP_NEW(ctx, &model->enumerated, sup_names_count(&data->value_names)));
    SUP_TRY(SUP_NEW(ctx, &model->phrases, model->des->expressions->nodes.count));
    SUP_TRY(SUP_NEW(ctx, &model->is_phrased, model->des->expressions->nodes.count));
    SUP_TRY(SUP_NEW(ctx, &model->rules, model->writer->event_count));
    model->value_type = sup_st_own(model->writer, "Value");
    for (uint32_t value = 0; value < sup_names_count(&data->value_names); value++)
        model->enumerated[value] =
            sup_st_derive(model->writer, "Value", sup_names_get(&data->value_names, value));
    for (uint32_t part = 0; part < count; part++)
        name_values(model, part);
    return model->project->error;
}

const char *sup_st_place_text(const struct sup_st_model *model, uint32_t part, uint32_t place) {
    const int type = sup_st_part_type(model, part);
    if (type == SUP_TYPE_ENUMERATION)
        return model->value_names[model->parts[part].places + place];
    if (type == SUP_TYPE_BOOLEAN)
        return place ? "TRUE" : "FALSE";
    return SUP_ST_TEXT(model->project, "%" PRId64, (int64_t)variable_of(model, part)->low + place);
}

bool *sup_st_fill_mask(const struct sup_st_model *model, uint32_t part, bool value) {
    bool *mask = model->masks + model->parts[part].places;
    for (uint32_t place = 0; place < sup_st_encoded(model, part)->size; place++)
        mask[place] = value;
    return mask;
}

sup_dd_t sup_st_mask_set(const struct sup_st_model *model, uint32_t part, sup_dd_t rest) {
    const struct sup_encoded_part *encoded = sup_st_encoded(model, part);
    const bool *mask = model->masks + model->parts[part].places;
    for (uint32_t place = 0; place < encoded->size; place++)
        model->encoding->row[place] = mask[place] ? rest : SUP_DD_EMPTY;
    return sup_dd_node(model->dd, encoded->level, model->encoding->row);
}

struct sup_st_phrase sup_st_compare(const struct sup_st_model *model, uint32_t part,
                                    const char *relation, uint32_t place) {
    const char *value = sup_st_place_text(model, part, place);
    return (struct sup_st_phrase){
        SUP_ST_TEXT(model->project, "%s %s %s", model->parts[part].name, relation, value),
        SUP_ST_COMPARISON};
}

static struct sup_st_phrase interval_phrase(const struct sup_st_model *model, uint32_t part,
                                            uint32_t first, uint32_t last) {
    struct sup_st_joiner bounds = {.project = model->project, .binding = SUP_ST_AND};
    if (first == last)
        return sup_st_compare(model, part, "=", first);
    if (first > 0)
        sup_st_join(&bounds, sup_st_compare(model, part, ">=", first));
    if (last + 1 < sup_st_encoded(model, part)->size)
        sup_st_join(&bounds, sup_st_compare(model, part, "<=", last));
    return sup_st_joined(&bounds);
}

struct sup_st_phrase sup_st_mask_phrase(const struct sup_st_model *model, uint32_t part) {
    const uint32_t size = sup_st_encoded(model, part)->size;
    const bool *mask = model->masks + model->parts[part].places;
    const int type = sup_st_part_type(model, part);
    if (type == SUP_TYPE_BOOLEAN && mask[0] != mask[1])
        return (struct sup_st_phrase){
            SUP_ST_TEXT(model->project, "%s%s", mask[0] ? "NOT " : "", model->parts[part].name),
            SUP_ST_UNARY};

    uint32_t count = 0;
    for (uint32_t place = 0; place < size; place++)
        count += mask[place];
    const bool has_intervals = type == SUP_TYPE_INTEGER && count < size;
    const bool names_others = !has_intervals && count > size - count;
    struct sup_st_joiner joiner = {.project = model->project,
                                   .binding = names_others ? SUP_ST_AND : SUP_ST_OR};
    for (uint32_t place = 0; place < size; place++) {
        if (mask[place] == names_others)
            continue;
        const uint32_t first = place;
        while (has_intervals && place + 1 < size && mask[place + 1])
            place++;
        sup_st_join(&joiner, names_others ? sup_st_compare(model, part, "<>", place)
                                          : interval_phrase(model, part, first, place));
    }
    return sup_st_joined(&joiner);
}
