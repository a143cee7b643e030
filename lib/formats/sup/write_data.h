/* The lines of a .sup file that stand before its automata and after them. */
#ifndef SUP_FORMATS_SUP_WRITE_DATA_H
#define SUP_FORMATS_SUP_WRITE_DATA_H

#include "formats/common/writer.h"
#include "model/usage.h"

int sup_write_sup_variables(struct sup_writer *writer, const struct sup_usage *usage);
int sup_write_sup_conditions(struct sup_writer *writer, const struct sup_usage *usage);

/*
 * Pictures spell these as files do. The first two are whole lines, and a clause follows an event.
 */
void sup_print_declaration(const sup_des_t *des, uint32_t number, sup_buffer_t *text);
void sup_print_condition(const sup_des_t *des, const struct sup_condition *condition,
                         sup_buffer_t *text);
void sup_print_clause(const sup_des_t *des, struct sup_clause clause, sup_buffer_t *text);

#endif
