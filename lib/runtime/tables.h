/*
 * The tables that a supervisor runs on: a view of an image in flash, or of a product's own arrays.
 */
#ifndef SUP_RUNTIME_TABLES_H
#define SUP_RUNTIME_TABLES_H

#include <sup/online.h>

/* How a column stores its numbers. An image's are little-endian, and their code is their width. */
enum sup_layout {
    SUP_LAYOUT_U8 = 1,
    SUP_LAYOUT_LE16 = 2,
    SUP_LAYOUT_LE24 = 3,
    SUP_LAYOUT_LE32 = 4,
    SUP_LAYOUT_NATIVE16,
    SUP_LAYOUT_NATIVE32
};

/* A _ROW column has one entry more than it has rows: row i is the entries [row[i], row[i + 1]). */
enum sup_column {
    SUP_COLUMN_EVENT_FLAGS, /* per event: SUP_EVENT_ flags */
    SUP_COLUMN_PRIORITY,    /* per event: its place in the order of priority, 0 first */
    SUP_COLUMN_NAME_START,  /* per event: where its name starts in `names` */

    SUP_COLUMN_RANK,        /* per state: 0 if accepting, `lost_rank` if lost */
    SUP_COLUMN_MOVE_ROW,    /* per state: its moves, with those of one event adjacent */
    SUP_COLUMN_MOVE_EVENT,  /* per move */
    SUP_COLUMN_MOVE_TARGET, /* per move */

    /*
     * The exact method. A node is the pending part of an estimate; node 0 is the empty one, and has
     * no choice. The limit is the larger of the node's rank and the level. The node's first choice
     * whose least limit is not above it applies. That enables each edge's event whose next node has
     * a rank below the limit. The edge of an unobservable command has next node 0.
     */
    SUP_COLUMN_NODE_RANK,    /* per node */
    SUP_COLUMN_CHOICE_ROW,   /* per node: its choices, by falling least limit; the last has 0 */
    SUP_COLUMN_CHOICE_LIMIT, /* per choice: its least limit */
    SUP_COLUMN_EDGE_ROW,     /* per choice: its edges */
    SUP_COLUMN_EDGE_EVENT,   /* per edge */
    SUP_COLUMN_EDGE_NODE,    /* per edge */

    SUP_COLUMN_COUNT
};

struct sup_tables {
    const void *columns[SUP_COLUMN_COUNT];
    const char *names; /* NULL if they were left out */
    uint32_t event_count;
    uint32_t state_count;
    uint32_t initial_count; /* the initial states are the first ones */
    uint32_t node_count;    /* 0 under the rank method */
    uint32_t initial_node;
    uint32_t lost_rank; /* above every finite rank of a state */
    uint32_t least_deadline;
    uint32_t reach_bound; /* no reach, and no estimate, has more states */
    uint32_t checksum;    /* the image's */
    bool is_image;
    uint8_t layouts[SUP_COLUMN_COUNT];
};

static inline uint32_t sup_tables_get(const struct sup_tables *tables, enum sup_column column,
                                      uint32_t index) {
    const uint8_t layout = tables->layouts[column];
    if (layout == SUP_LAYOUT_NATIVE32)
        return ((const uint32_t *)tables->columns[column])[index];
    if (layout == SUP_LAYOUT_NATIVE16)
        return ((const uint16_t *)tables->columns[column])[index];

    const uint8_t *bytes = (const uint8_t *)tables->columns[column] + (size_t)index * layout;
    uint32_t value = 0;
    for (uint32_t i = layout; i > 0; i--)
        value = value << 8 | bytes[i - 1];
    return value;
}

/* Not in an unoptimised build, where the copies would keep branches that cannot be taken. */
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define SUP_ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define SUP_ALWAYS_INLINE inline
#endif

/*
 * Where size does not matter, the loops over moves are compiled a second time with `native` true,
 * for the layouts of a product's own arrays.
 */
#if defined(__GNUC__) && !defined(__OPTIMIZE_SIZE__)
#define SUP_IS_NATIVE(tables) (!(tables)->is_image)
#define SUP_SPECIALISED static SUP_ALWAYS_INLINE
#define SUP_FETCH_AHEAD(address) __builtin_prefetch(address)
#else
#define SUP_IS_NATIVE(tables) false
#define SUP_SPECIALISED static inline
#define SUP_FETCH_AHEAD(address) ((void)(address))
#endif

/* For the columns of states and moves. */
SUP_SPECIALISED uint32_t sup_tables_read(const struct sup_tables *tables, bool native,
                                         enum sup_column column, uint32_t index) {
    if (!native)
        return sup_tables_get(tables, column, index);
    if (column == SUP_COLUMN_MOVE_EVENT)
        return ((const uint16_t *)tables->columns[column])[index];
    return ((const uint32_t *)tables->columns[column])[index];
}

struct sup_row {
    uint32_t first;
    uint32_t end;
};

/* As a call, its result would pass through memory and deepen every caller's frame. */
static SUP_ALWAYS_INLINE struct sup_row sup_tables_row(const struct sup_tables *tables,
                                                       enum sup_column column, uint32_t row) {
    return (struct sup_row){sup_tables_get(tables, column, row),
                            sup_tables_get(tables, column, row + 1)};
}

#endif
