/* Expressions, compiled to be evaluated on a network's keys. */
#ifndef SUP_MODEL_PROGRAM_H
#define SUP_MODEL_PROGRAM_H

#include "model/network.h"

/* It leaves its value in the register of its own number. */
struct sup_program_step {
    enum sup_op op;
    uint32_t operands[3]; /* earlier instructions */
    uint32_t subject;     /* the variable or automaton */
    bool is_enumeration;
    struct sup_field field;
    int64_t constant; /* its value, its variable's lowest one, or its state */
};

struct sup_program {
    /* If not NULL, it reads only this field, and here is its value for each content of that. */
    int64_t *table;
    struct sup_field field;

    sup_expr_t expression;
    bool reads_marked;
    uint32_t count;
    struct sup_program_step *instructions;
};

/* A zeroed one is empty. */
struct sup_programs {
    SUP_ARRAY(struct sup_program *) of_nodes; /* NULL where none was asked for */
    SUP_ARRAY(int64_t) registers;
    size_t table_entries;
};

/* The network owns the program, and makes only one for each expression. */
int sup_program_get(const struct sup_network *network, sup_expr_t expression,
                    const struct sup_program **program);

void sup_programs_free(sup_ctx_t *ctx, struct sup_programs *programs);

int64_t sup_program_interpret(const struct sup_network *network, const struct sup_program *program,
                              const uint64_t *key);

static inline int64_t sup_program_run(const struct sup_network *network,
                                      const struct sup_program *program, const uint64_t *key) {
    return program->table ? program->table[sup_field_get(&program->field, key)]
                          : sup_program_interpret(network, program, key);
}

#endif
