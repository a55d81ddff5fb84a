"""Work for the Python package. Usage: in_python.py FUNCTION ARGUMENTS; it prints the result as JSON."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import networkx

import weft

MILLION_EDGES: dict[str, Callable[[], Any]] = {
    "complete": lambda: networkx.complete_graph(1415),
    "random": lambda: networkx.gnm_random_graph(200_000, 1_000_000, seed=0),
    "grid of tuples": lambda: networkx.grid_2d_graph(708, 708),
    "directed multigraph": lambda: networkx.path_graph(1_000_001, networkx.MultiDiGraph),
}


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def calls(count: str) -> Any:
    link = weft.arc(0.5)
    return timed(lambda: sum(weft.reliability(link) for _ in range(int(count))))


def convert(kind: str) -> Any:
    building, graph = timed(MILLION_EDGES[kind])
    converting, network = timed(lambda: weft.from_networkx(graph, q=0.01))
    return building, converting, weft.arc_count(network), graph.number_of_edges()


def solve(form: str, *paths: str) -> Any:
    graphs = [weft.load(path).to_networkx() for path in paths]
    if form == "bare":
        for graph in graphs:
            for *_, attributes in [*graph.nodes.data(), *graph.edges.data()]:
                attributes.clear()
    with weft.limits(threads=1):
        return timed(lambda: [weft.reliability(weft.from_networkx(graph, q=0.01), terminals="all") for graph in graphs])


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
