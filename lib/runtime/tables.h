/*
 * The tables that a supervisor runs on: a view of an image in flash, or of a product's own arrays.
 */
#ifndef SUP_RUNTIME_TABLES_H
#define SUP_RUNTIME_TABLES_H

#include "bytes.h"

/* How a column stores its numbers. An image's are little-endian, and their code is their width. */
enum sup_layout {
    SUP_LAYOUT_ZEROS = 0, /* nothing is stored */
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
    SUP_COLUMN_NAME_START,  /* per event, signal and named value: its start in `names` */

    SUP_COLUMN_RANK,        /* per state: 0 if accepting, `lost_rank` if lost */
    SUP_COLUMN_MOVE_ROW,    /* per state: its moves, with those of one event adjacent */
    SUP_COLUMN_MOVE_EVENT,  /* per move */
    SUP_COLUMN_MOVE_TARGET, /* per move */

    /*
     * The exact method. A node is an estimate, or its pending part unless requirements last. Node 0
     * is empty, and has no choice. The limit is the largest of the node's rank, the level and 1.
     * The node's first choice whose least limit is not above it applies. That enables each edge's
     * event whose next node has a rank below the limit. The edge of an unobservable command has
     * next node 0.
     */
    SUP_COLUMN_NODE_RANK,    /* per node */
    SUP_COLUMN_CHOICE_ROW,   /* per node: its choices, by falling least limit; the last has 0 */
    SUP_COLUMN_CHOICE_LIMIT, /* per choice: its least limit */
    SUP_COLUMN_EDGE_ROW,     /* per choice: its edges */
    SUP_COLUMN_EDGE_EVENT,   /* per edge */
    SUP_COLUMN_EDGE_NODE,    /* per edge */

    /* From version 2. A site is a state without its phase. */
    SUP_COLUMN_TASK_DEADLINE, /* per task: the worst rank that its start can give */
    SUP_COLUMN_SIGNAL,        /* per signal: its SUP_SIGNAL_ entries */
    SUP_COLUMN_START,         /* per site and task: the state after the start */
    SUP_COLUMN_VALUES,        /* per site: `value_bytes` bytes of its signals, lowest bit first */
    SUP_COLUMN_SITE,          /* per state */
    SUP_COLUMN_EDGE_COST,     /* per edge, under fairness: 2 * worst next rank + 1 unless legal */
    SUP_COLUMN_FIRST_NODE,    /* per initial state: its node, once the inputs have been told */

    SUP_COLUMN_COUNT
};

enum sup_signal_entry {
    SUP_SIGNAL_LOWEST,  /* its least value, in two's complement. Values are stored less this. */
    SUP_SIGNAL_SPAN,    /* its greatest value less the least */
    SUP_SIGNAL_NAMES,   /* the name of its least value, or 0 if its values are numbers */
    SUP_SIGNAL_CHANGES, /* for an input, 1 + the event of a change to its least value; else 0 */
    SUP_SIGNAL_PLACE,   /* its first bit among a site's values; in a diagram image, its slot */
    SUP_SIGNAL_ENTRIES
};

/* The words of an image's header from the fourth on, in their order. */
struct sup_counts {
    uint32_t events; /* the model's, then the changes of inputs, then the starts of tasks */
    uint32_t states;
    uint32_t moves;
    uint32_t nodes; /* 0 under the rank method */
    uint32_t choices;
    uint32_t edges;
    uint32_t name_bytes;
    uint32_t initial_states; /* they are the first ones */
    uint32_t initial_node;
    uint32_t lost_rank; /* above every finite rank of a state */
    uint32_t least_deadline;
    uint32_t reach_bound; /* no reach, and no estimate, has more states */

    /* From version 2. */
    uint32_t traits;
    uint32_t model_events;
    uint32_t tasks;
    uint32_t signals;
    uint32_t names; /* 0 if they were left out */
    uint32_t sites;
    uint32_t value_bytes;
};

/* A diagram image has its own columns, and its own counts, in the places of a table image's. */
#define SUP_COLUMN_SLOT_SIZE SUP_COLUMN_RANK  /* per slot: how many values it has */
#define SUP_COLUMN_ENTRY SUP_COLUMN_MOVE_ROW  /* per row and program: its address */
#define SUP_COLUMN_CODE SUP_COLUMN_MOVE_EVENT /* these four are per instruction */
#define SUP_COLUMN_OPERAND SUP_COLUMN_MOVE_TARGET
#define SUP_COLUMN_NEXT SUP_COLUMN_NODE_RANK
#define SUP_COLUMN_OTHER SUP_COLUMN_CHOICE_ROW

#define SUP_SLOT_COUNT(counts) ((counts).states)
#define SUP_INSTRUCTION_COUNT(counts) ((counts).moves)
#define SUP_BRANCHING_COUNT(counts) ((counts).choices) /* the first ones, which choices reach */
#define SUP_SLOT_BITS(counts) ((counts).edges)         /* a power of two */

#define SUP_DIAGRAM_VERSION 3U

struct sup_tables {
    const void *columns[SUP_COLUMN_COUNT];
    const char *names;
    struct sup_counts counts;
    uint32_t checksum; /* the image's */
    uint8_t version;   /* the image's, or 0 for a product's own arrays */
    uint8_t layouts[SUP_COLUMN_COUNT];
};

/* Firmware may leave a kind of image out. Its files are then empty, and its branches gone. */
#if defined(SUP_NO_TABLES) && defined(SUP_NO_DIAGRAMS)
#error "the runtime needs one kind of image"
#elif defined(SUP_NO_DIAGRAMS)
#define SUP_BY_KIND(tables, for_tables, for_diagrams) ((void)(tables), (for_tables))
#elif defined(SUP_NO_TABLES)
#define SUP_BY_KIND(tables, for_tables, for_diagrams) ((void)(tables), (for_diagrams))
#else
#define SUP_BY_KIND(tables, for_tables, for_diagrams)                                              \
    ((tables)->version == SUP_DIAGRAM_VERSION ? (for_diagrams) : (for_tables))
#endif

static inline bool sup_is_diagram(const struct sup_tables *tables) {
    return SUP_BY_KIND(tables, false, true);
}

static inline void sup_tables_set(struct sup_tables *tables, enum sup_column column,
                                  const void *entries, enum sup_layout layout) {
    tables->columns[column] = entries;
    tables->layouts[column] = (uint8_t)layout;
}

static inline bool sup_tables_have(const struct sup_tables *tables, uint32_t trait) {
    return (tables->counts.traits & trait) != 0;
}

static inline sup_event_t sup_tables_first_start(const struct sup_tables *tables) {
    return tables->counts.events - tables->counts.tasks;
}

static inline uint32_t sup_tables_get(const struct sup_tables *tables, enum sup_column column,
                                      uint32_t index) {
    const uint8_t layout = tables->layouts[column];
    if (layout == SUP_LAYOUT_NATIVE32)
        return ((const uint32_t *)tables->columns[column])[index];
    if (layout == SUP_LAYOUT_NATIVE16)
        return ((const uint16_t *)tables->columns[column])[index];

    const uint8_t *bytes = (const uint8_t *)tables->columns[column];
    uint32_t value = 0;
    for (uint32_t i = layout; i > 0; i--)
        value = value << 8 | SUP_FLASH_BYTE(bytes + (size_t)(index * layout + i - 1));
    return value;
}

static inline uint32_t sup_signal_get(const struct sup_tables *tables, uint32_t signal,
                                      enum sup_signal_entry entry) {
    return sup_tables_get(tables, SUP_COLUMN_SIGNAL, signal * SUP_SIGNAL_ENTRIES + entry);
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
#define SUP_IS_NATIVE(tables) ((tables)->version == 0)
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
    const struct sup_row entries = {sup_tables_get(tables, column, row),
                                    sup_tables_get(tables, column, row + 1)};
    return entries;
}

#endif
