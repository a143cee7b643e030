/* Fixed limits, and the defaults and ceilings of those that a context can change. */
#ifndef SUP_BASE_LIMITS_H
#define SUP_BASE_LIMITS_H

#define SUP_MAX_NAME_BYTES 4096U
#define SUP_MAX_EVENTS 65535U
#define SUP_MAX_TASKS 1024U
#define SUP_MAX_AUTOMATA 4096U
#define SUP_MAX_TRANSITIONS 4000000000U
#define SUP_MAX_XML_NESTING 256U
#define SUP_MAX_XML_NAMES 1024U
#define SUP_MAX_XML_TAG_BYTES 1048576U
#define SUP_MAX_FORMULA_BYTES 1048576U
#define SUP_MAX_FORMULA_NESTING 10000U
#define SUP_MAX_GUARD_BYTES 4194304U

#define SUP_MAX_VARIABLES 65535U
#define SUP_MAX_RANGE 2147483648LL
#define SUP_MAX_ENUMERATION 4096U
#define SUP_MAX_MAGNITUDE 4611686018427387903LL /* below 2^62, so that no sum overflows */
#define SUP_MAX_EXPRESSION_NESTING 10000U
#define SUP_MAX_EXPRESSION_SIZE 1000000U
#define SUP_MAX_NODES 16000000U
#define SUP_MAX_EXPANDED_STATES 1000000U

/* The size of a goal's diagrams, and the work on them, follow the limit on its states. */
#define SUP_DECISIONS_PER_GOAL_STATE 16U
#define SUP_STEPS_PER_DECISION 4U

#define SUP_DEFAULT_STATES 200000000U
#define SUP_DEFAULT_GOAL_STATES 250000U
#define SUP_DEFAULT_ESTIMATES 10000000U

/* No limit on a count can be set higher: numbers keep their top bit free. */
#define SUP_MAX_COUNT 2000000000U

#endif
