/* The lines of a .sup file that stand before its automata and after them. */
#ifndef SUP_FORMATS_SUP_WRITE_DATA_H
#define SUP_FORMATS_SUP_WRITE_DATA_H

#include "formats/common/writer.h"
#include "model/usage.h"

int sup_write_sup_variables(struct sup_writer *writer, const struct sup_usage *usage);
int sup_write_sup_conditions(struct sup_writer *writer, const struct sup_usage *usage);

#endif
