"""exact answers on grids and a complete graph, against reliability_tdzdd"""

import argparse
import random
import re
from itertools import combinations
from pathlib import Path

from bench import PEER_SECONDS, Bench, Measurement, Skip, Unfinished

Arcs = list[tuple[int, int, float]]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--tdzdd", help="the program of reliability_tdzdd")


def grid(side: int) -> Arcs:
    arcs = []
    for node in range(side * side):
        if node % side + 1 < side:
            arcs.append((node, node + 1, 0.99))
        if node // side + 1 < side:
            arcs.append((node, node + side, 0.99))
    return arcs


def shuffled_file(bench: Bench, arcs: Arcs) -> Path:
    """Weft gets the nodes and arcs in random order, and the peer gets them as they were built."""
    nodes = sorted({node for u, v, _ in arcs for node in (u, v)})
    shuffle = random.Random(1).sample
    lines = [f"node [ id {node} ]" for node in shuffle(nodes, len(nodes))]
    lines += [f"edge [ source {u} target {v} p {p} ]" for u, v, p in shuffle(arcs, len(arcs))]
    path = bench.scratch / "lattice.gml"
    path.write_text("\n".join(["graph [", *lines, "]"]))
    return path


def solve(bench: Bench, title: str, arcs: Arcs, terminals: list[int],
          threads: int = 1) -> Measurement:
    code = f"{{reliability: reliability(load(args[0]), terminals: {terminals})}}"
    return bench.weft(title, "-e", code, shuffled_file(bench, arcs), threads=threads)


def solve_with_peer(bench: Bench, arcs: Arcs, terminals: list[int]) -> Measurement:
    if bench.options.tdzdd is None:
        raise Skip("--tdzdd was not given")
    graph, listed = bench.scratch / "arcs.dat", bench.scratch / "terminals.dat"
    graph.write_text("".join(f"{u + 1} {v + 1} {p}\n" for u, v, p in arcs))
    listed.write_text(" ".join(str(node + 1) for node in terminals) + "\n")
    return bench.measure("reliability_tdzdd", bench.options.tdzdd, graph, listed, is_peer=True)


def race(bench: Bench, title: str, arcs: Arcs, terminals: list[int], speed: float,
         memory: float | None = None) -> Measurement | None:
    weft = solve(bench, title, arcs, terminals)
    try:
        peer = solve_with_peer(bench, arcs, terminals)
    except Unfinished as reason:
        bench.at_least(f"{reason}; speed over that", PEER_SECONDS / weft.cpu_seconds, speed)
        return None
    except Skip as reason:
        bench.skip("reliability_tdzdd", reason)
        return None
    bench.agree(weft.json(), {"reliability": float(re.findall(r"prob = (\S+)", peer.output)[-1])})
    bench.at_least("speed over the peer's", peer.cpu_seconds / weft.cpu_seconds, speed)
    if memory is not None:
        bench.at_most("memory over the peer's", weft.megabytes / peer.megabytes, memory)
    return peer


def failing_nodes(bench: Bench, side: int) -> None:
    path = shuffled_file(bench, grid(side))
    plain, failing = (
        bench.weft(f"grid {side}x{side}, corners, node_q: {q}", "-e",
                   f"reliability(load(args[0]), terminals: [0, {side * side - 1}], node_q: {q})", path)
        for q in (0, 0.01))
    bench.at_most("time over the plain solve's", failing.cpu_seconds / plain.cpu_seconds, 4)


def bound(bench: Bench, name: str, low: float, high: float, peer: Measurement | None) -> None:
    code = 'unreliability_bounds(load(args[0], q: 0.01), terminals: "all")'
    weft = bench.weft(f"bounds on {name}", "-e", code, bench.shared(f"data/{name}"))
    bench.check("the intervals overlap", weft.json()["low"] <= high and low <= weft.json()["high"])
    if peer is not None:
        bench.at_most("time over the peer's on the grid", weft.cpu_seconds / peer.cpu_seconds, 1)


def run(bench: Bench) -> None:
    everything = list(range(144))
    peer = race(bench, "grid 12x12, all terminals", grid(12), everything, 50, 0.1)
    unequal = [(u, v, round(0.9 + (u * 7 + v) % 97 / 1000, 3)) for u, v, _ in grid(12)]
    race(bench, "the same, unequal p", unequal, everything, 50, 0.1)
    race(bench, "grid 9x9, corner to corner", grid(9), [0, 80], 5)
    race(bench, "grid 12x12, corner to corner", grid(12), [0, 143], 5)
    complete = [(u, v, 0.5) for u, v in combinations(range(12), 2)]
    race(bench, "complete graph on 12 nodes", complete, list(range(12)), 5)

    one, two = (solve(bench, f"grid 16x16, --threads {threads}", grid(16), list(range(256)), threads)
                for threads in (1, 2))
    bench.check("the bits are the same", one.output == two.output)
    bench.at_least("speed over one thread's", one.wall_seconds / two.wall_seconds, 1.7)
    largest = solve(bench, "grid 17x17", grid(17), list(range(289)))
    bench.at_most("gigabytes", largest.megabytes / 1000, 4)

    for side in (10, 12, 13, 14):
        failing_nodes(bench, side)

    bound(bench, "backbone/world.gml", 0.91895669, 0.91895678, peer)
    bound(bench, "gabriel/500-0.gml", 0.04244143, 0.04244145, peer)
