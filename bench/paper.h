/* Sakakibara and Ushio's two algorithms as printed, over the tables that a supervisor runs on. */
#ifndef BENCH_PAPER_H
#define BENCH_PAPER_H

#include <sup/sup.h>

/* The rank iteration, from ranks that are all 0. Lost states get alpha. Returns the sweeps. */
uint32_t paper_rank(const sup_online_t *online, uint32_t alpha, uint32_t *ranks);

/* Algorithm 1, for a deterministic product. */
struct paper_supervisor;

struct paper_supervisor *paper_new(const sup_online_t *online, uint32_t deadline);
void paper_free(struct paper_supervisor *paper);
void paper_reset(struct paper_supervisor *paper);
void paper_observe(struct paper_supervisor *paper, sup_event_t event);
uint32_t paper_estimate_size(const struct paper_supervisor *paper);

#endif
