/*
 * Decision trees that find a survey's answers by the keys. A node is 1 + the number of a key, and a
 * child for each of its values. Equal nodes are shared, and what is never asked may get any answer.
 */
#include "export/st/tables/survey.h"

struct sighting {
    uint64_t round;
    uint32_t answer;
};

struct grower {
    struct sup_st_survey *survey;
    sup_ctx_t *ctx;
    uint32_t question;
    uint32_t *rows; /* the situations in which the question is asked */
    uint32_t *spare;
    sup_ids_t stack;

    uint32_t *tails; /* per situation and key: a number for all its later keys together */
    struct sup_lists tail_lists;
    struct sighting *sightings; /* per tail */
    uint64_t round;
};

static uint32_t answer_in(const struct grower *grower, uint32_t situation) {
    return sup_st_answers_of(grower->survey, situation)[grower->question];
}

static int number_tails(struct grower *grower) {
    const struct sup_st_survey *survey = grower->survey;
    SUP_TRY(SUP_NEW(grower->ctx, &grower->tails, survey->keys.count));
    for (size_t i = survey->keys.count; i-- > 0;) {
        if ((i + 1) % survey->key_count == 0)
            continue;
        const uint32_t pair[] = {survey->keys.items[i + 1], grower->tails[i + 1]};
        SUP_TRY(sup_lists_intern(grower->ctx, &grower->tail_lists, (struct sup_list){pair, 2},
                                 &grower->tails[i]));
        grower->tails[i]++;
    }
    return SUP_NEW(grower->ctx, &grower->sightings, 1 + sup_lists_count(&grower->tail_lists));
}

/* Tells whether the later keys decide the answer without this one. */
static bool can_skip(struct grower *grower, const uint32_t *rows, size_t count, uint32_t key) {
    grower->round++;
    for (size_t i = 0; i < count; i++) {
        const uint32_t tail = grower->tails[(size_t)rows[i] * grower->survey->key_count + key];
        struct sighting *sighting = &grower->sightings[tail];
        if (sighting->round == grower->round && sighting->answer != answer_in(grower, rows[i]))
            return false;
        *sighting = (struct sighting){grower->round, answer_in(grower, rows[i])};
    }
    return true;
}

static bool all_agree(const struct grower *grower, const uint32_t *rows, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (answer_in(grower, rows[i]) != answer_in(grower, rows[0]))
            return false;
    return true;
}

/* Sorts the rows by a key, and leaves in `ends` where those of each value end. */
static void sort_rows(const struct grower *grower, uint32_t *rows, size_t count, uint32_t key,
                      uint32_t *ends, uint32_t size) {
    memset(ends, 0, size * sizeof *ends);
    for (size_t i = 0; i < count; i++)
        ends[sup_st_keys_of(grower->survey, rows[i])[key]]++;
    for (uint32_t value = 0, start = 0; value < size; value++) {
        const uint32_t length = ends[value];
        ends[value] = start;
        start += length;
    }
    for (size_t i = 0; i < count; i++)
        grower->spare[ends[sup_st_keys_of(grower->survey, rows[i])[key]]++] = rows[i];
    memcpy(rows, grower->spare, count * sizeof *rows);
}

/* NOLINTNEXTLINE(misc-no-recursion): once for each key */
static int grow(struct grower *grower, uint32_t *rows, size_t count, uint32_t key, uint32_t *tree) {
    struct sup_st_survey *survey = grower->survey;
    *tree = answer_in(grower, rows[0]);
    if (all_agree(grower, rows, count))
        return 0;
    /* The memory always counts, as a goal that has ended is met in states that have no row. */
    while (key > 0 && can_skip(grower, rows, count, key))
        key++;

    const uint32_t size = key ? survey->model->dd->sizes[key - 1] : survey->memory_count;
    const size_t node = grower->stack.count;
    SUP_TRY(SUP_RESERVE(grower->ctx, &grower->stack, 1 + (size_t)size));
    grower->stack.count += 1 + (size_t)size;
    grower->stack.items[node] = 1 + key;
    sort_rows(grower, rows, count, key, grower->stack.items + node + 1, size);

    uint32_t child = *tree; /* a value that has no row takes the latest */
    for (uint32_t value = 0, start = 0; value < size; value++) {
        const uint32_t end = grower->stack.items[node + 1 + value];
        if (end > start)
            SUP_TRY(grow(grower, rows + start, end - start, key + 1, &child));
        grower->stack.items[node + 1 + value] = child;
        start = end;
    }
    grower->stack.count = node;
    return sup_st_tree_add(survey, (struct sup_list){grower->stack.items + node, 1 + (size_t)size},
                           tree);
}

static bool is_asked(const struct grower *grower, uint32_t situation) {
    const struct sup_st_survey *survey = grower->survey;
    const uint32_t question = grower->question;
    if (answer_in(grower, situation) == SUP_NONE)
        return false;
    if (!survey->model || question >= survey->writer->event_count ||
        !sup_st_is_command(survey->writer, question))
        return true;
    return sup_dd_contains(survey->model->dd, survey->model->rules[question].permitted_set,
                           sup_st_keys_of(survey, situation) + 1);
}

static int grow_all(struct grower *grower, sup_ids_t *roots) {
    struct sup_st_survey *survey = grower->survey;
    SUP_TRY(SUP_NEW(grower->ctx, &grower->rows, survey->situation_count));
    SUP_TRY(SUP_NEW(grower->ctx, &grower->spare, survey->situation_count));
    SUP_TRY(number_tails(grower));
    for (; grower->question < survey->question_count; grower->question++) {
        SUP_TRY(sup_progress(grower->ctx, "tables", grower->question, survey->question_count));
        size_t count = 0;
        for (uint32_t situation = 0; situation < survey->situation_count; situation++)
            if (is_asked(grower, situation))
                grower->rows[count++] = situation;
        uint32_t root = 0;
        if (count)
            SUP_TRY(grow(grower, grower->rows, count, 0, &root));
        SUP_PUSH(grower->ctx, roots, root);
    }
    return 0;
}

int sup_st_grow_trees(struct sup_st_survey *survey, sup_ids_t *roots) {
    struct grower grower = {.survey = survey, .ctx = survey->writer->project->ctx};
    const int error = grow_all(&grower, roots);
    sup_free(grower.ctx, grower.rows);
    sup_free(grower.ctx, grower.spare);
    sup_free(grower.ctx, grower.stack.items);
    sup_free(grower.ctx, grower.tails);
    sup_lists_release(grower.ctx, &grower.tail_lists);
    sup_free(grower.ctx, grower.sightings);
    return error;
}
