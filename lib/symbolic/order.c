#include "symbolic/order.h"

int sup_order_parts(struct sup_encoding *encoding) {
    for (uint32_t part = 0; part < encoding->parts.count; part++)
        encoding->parts.items[part].level = part;
    return 0;
}
