/*
 * A floor for `cell N`: the same product and ranking, written for this one plant. It knows every
 * size in advance and numbers states by arithmetic, so it searches and hashes nothing.
 */
#include <stdio.h>
#include <stdlib.h>

#include "measure.h"

/* A station's seven states: idle, setup, work, done, and the first three again after done. */
static const int step[7] = {1, 1, 1, 1, 1, 1, -3};
static const uint8_t forced[7] = {0, 1, 1, 0, 0, 1, 1};

int main(int argc, char **argv) {
    const uint32_t n = argc == 2 ? (uint32_t)strtoul(argv[1], NULL, 10) : 0;
    if (n < 1 || n > 10)
        quit("usage: floor N, from 1 to 10");
    uint32_t states = 1;
    for (uint32_t i = 0; i < n; i++)
        states *= 7;
    const size_t edges = (size_t)states * n;
    uint32_t *restrict target = allocate(edges, sizeof *target);
    uint32_t *restrict source = allocate(edges, sizeof *source);
    uint32_t *restrict first = allocate(states + 2, sizeof *first);
    uint32_t *restrict rank = allocate(states, sizeof *rank);
    uint32_t *restrict queue = allocate(states, sizeof *queue);
    uint8_t *restrict event = allocate(edges, 1);
    uint8_t *restrict waiting = allocate(states, 1);
    uint32_t tail = 0;

    const double start = now();
    for (uint32_t s = 0; s < states; s++) {
        uint32_t rest = s;
        uint32_t weight = 1;
        uint32_t accepting = 1;
        for (uint32_t i = 0; i < n; i++, rest /= 7, weight *= 7) {
            const uint32_t local = rest % 7;
            target[(size_t)s * n + i] = s + (uint32_t)step[local] * weight;
            event[(size_t)s * n + i] = (uint8_t)(4 * i + local % 4);
            waiting[s] = (uint8_t)(waiting[s] + forced[local]);
            accepting &= local >= 3;
        }
        rank[s] = accepting ? 0 : UINT32_MAX;
        if (accepting)
            queue[tail++] = s;
    }
    const double built = now();

    /* Only edges that decide a rank are reversed: the uncontrollable ones where there are any. */
    for (int fill = 0; fill < 2; fill++) {
        for (uint32_t s = 0; s < states; s++) {
            for (size_t e = (size_t)s * n; rank[s] && e < (size_t)(s + 1) * n; e++) {
                if (waiting[s] && !forced[event[e] % 4])
                    continue;
                if (fill)
                    source[first[target[e] + 1]++] = s;
                else
                    first[target[e] + 2]++;
            }
        }
        for (uint32_t s = 0; !fill && s < states; s++)
            first[s + 2] += first[s + 1];
    }
    for (uint32_t head = 0; head < tail; head++) {
        const uint32_t t = queue[head];
        for (uint32_t e = first[t]; e < first[t + 1]; e++) {
            const uint32_t s = source[e];
            if (rank[s] != UINT32_MAX || (waiting[s] && --waiting[s]))
                continue;
            rank[s] = rank[t] + 1;
            queue[tail++] = s;
        }
    }
    const double ranked = now();

    require_equal("the initial rank", rank[0], 3 * (uint64_t)n);
    printf("{\"states\": %u, \"transitions\": %zu, \"phase product\": %.6f, "
           "\"phase ranking\": %.6f, \"seconds\": %.6f}\n",
           states, edges, built - start, ranked - built, ranked - start);
    void *blocks[] = {target, source, first, rank, queue, event, waiting};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        free(blocks[i]);
    return 0;
}
