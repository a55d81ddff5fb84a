"""Times Graphillion, from the folder in argv[1], on [node count, arcs] from standard input."""

import importlib
import json
import os
import resource
import sys
import time
from collections import Counter

MEMORY = 4 << 30


def main() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    os.environ["OMP_NUM_THREADS"] = "1"
    sys.path.insert(0, sys.argv[1])
    graph_set = importlib.import_module("graphillion").GraphSet
    count, arcs = json.load(sys.stdin)
    # It takes no loops, no parallel arcs and no isolated nodes.
    copies = Counter((min(u, v) + 1, max(u, v) + 1) for u, v in arcs if u != v)
    nodes = sorted({node for arc in copies for node in arc})
    start = time.process_time()
    graph_set.set_universe(list(copies), traversal="greedy")
    reliability = graph_set.reliability({arc: 1 - 0.01**n for arc, n in copies.items()}, nodes)
    print(json.dumps({"seconds": time.process_time() - start,
                      "reliability": reliability if len(nodes) == count else 0}))


if __name__ == "__main__":
    main()
