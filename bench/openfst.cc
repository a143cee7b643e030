// The product of `cell N` with OpenFst, then distances to the goal. Shortest distance ignores
// uncontrollability, so it is less work than a ranking.
#include <fst/fstlib.h>

#include <cstdio>
#include <ctime>
#include <vector>

using namespace fst;

// Workstation i, already joined with its own "has been done" bit; the other stations' events loop.
static StdVectorFst station(int i, int n) {
    static const int next[7] = {1, 2, 3, 4, 5, 6, 3};
    StdVectorFst f;
    for (int s = 0; s < 7; s++)
        f.AddState();
    f.SetStart(0);
    for (int s = 0; s < 7; s++) {
        if (s >= 3)
            f.SetFinal(s, 0);
        for (int e = 0; e < 4 * n; e++) {
            if (e / 4 != i)
                f.AddArc(s, StdArc(e + 1, e + 1, 0, s));
            else if (e % 4 == s % 4)
                f.AddArc(s, StdArc(e + 1, e + 1, 1, next[s]));
        }
    }
    return f;
}

int main(int argc, char **argv) {
    const int n = argc > 1 ? atoi(argv[1]) : 6;
    const auto now = [] { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; };
    const auto start = now();
    StdVectorFst product = station(0, n);
    for (int i = 1; i < n; i++) {
        StdVectorFst next;
        Intersect(product, station(i, n), &next, IntersectOptions(false));
        product = next;
    }
    const auto built = now();
    std::vector<TropicalWeight> distance;
    ShortestDistance(product, &distance, true);
    const double build = built - start;
    const double rank = now() - built;

    if (distance[static_cast<size_t>(product.Start())].Value() != static_cast<float>(3 * n)) {
        fputs("openfst: wrong answer\n", stderr);
        return 1;
    }
    size_t arcs = 0;
    for (int s = 0; s < product.NumStates(); s++)
        arcs += product.NumArcs(s);
    printf("{\"states\": %d, \"transitions\": %zu, \"phase product\": %.6f, "
           "\"phase ranking\": %.6f, \"seconds\": %.6f}\n",
           product.NumStates(), arcs, build, rank, build + rank);
}
