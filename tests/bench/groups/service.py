"""capacity and distance under failures, from recursions to the world's backbone"""

import argparse
import json
from pathlib import Path

from bench import Bench, Skip

GRAPHS = {
    "grid 4x4": "arcs(grid(4, 4))",
    "K7": "arcs(complete(7))",
    "K5,5": "[{from: i, to: j} for i in range(5) for j in range(5, 10)]",
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--boxes", type=Path, help="the baseline for flow and delay, built")


def recursions(bench: Bench) -> None:
    stages = "series(parallel(arc(q: 0.001), times: 4), times: 10 ^ 9)"
    bridges = "fold(range(10), arc(q: 0.001), (g, _) => bridge(g))"
    for title, code in (("10^9 stages, the law of the cut weight", f"cut_weight_distribution({stages})"),
                        ("10^9 stages, that of the distance", f"distance_distribution({stages})"),
                        ("bridges ten deep, carrying 8", f"unreliability({bridges}, carrying: 8)"),
                        ("bridges ten deep, within 8 more", f"unreliability({bridges}, within: 1032)")):
        bench.at_most("milliseconds", 1000 * bench.weft(title, "-e", code).cpu_seconds, 50)


def small_graphs(bench: Bench) -> None:
    for name, arcs in GRAPHS.items():
        for values, value in (("equal", "1"), ("1 to 9", "1 + i * 7 % 9"), ("all different", "100 + i ^ 3 * 37 % 900")):
            network = (f"let ends = {arcs}; let g = network([[ends[i].from, ends[i].to, arc(q: 0.01, length: {value}, "
                       f"capacity: {value})] for i in range(len(ends))]); let pair = [0, node_count(g) - 1]")
            for law in ("cut_weight", "distance"):
                total = f"sum([row.probability for row in {law}_distribution(g, terminals: pair)])"
                measured = bench.weft(f"{name}, {values}, {law}", "-e", f"{network}; {total}")
                bench.agree({"total": measured.json()}, {"total": 1})
                bench.at_most("seconds", measured.cpu_seconds, 1)


def bounds(bench: Bench, path: Path, error: float, seconds: float, length: str | int = "dist") -> None:
    """Between the first node and the one that is farthest from it."""
    network = f'let g = load("{path}", q: 0.001, length: {json.dumps(length)}); let first = nodes(g)[0].id'
    pair = bench.weft(f"{path.stem}, the pair", "-e", f"{network}; [first, sort(nodes(g), n => "
                      "-distance(g, terminals: [first, n.id]))[0].id]").output.strip()
    for kind, amount in (("carrying", f"max(1, cut_weight(g, terminals: {pair}) - 1)"),
                         ("within", f"1.3 * distance(g, terminals: {pair})")):
        question = f"unreliability_bounds(g, terminals: {pair}, {kind}: {amount}, error: {error})"
        measured = bench.weft(f"{path.stem}, {kind}", "-e", f"{network}; {question}")
        found = measured.json()
        bench.at_most("width over the error", (1 - found["low"] / found["high"]) / error, 1)
        bench.at_most("seconds", measured.cpu_seconds, seconds)


def estimates(bench: Bench, path: Path) -> None:
    """Between nodes that are so well joined that bounds take too long."""
    for pair in ([1502, 1676], [1724, 1165]):
        for kind, amount in (("carrying", f"cut_weight(g, terminals: {pair}) - 1"),
                             ("within", f"1.3 * distance(g, terminals: {pair})")):
            measured = bench.weft(f"{path.stem}, {pair}, {kind}, estimated", "-e",
                                  f'let g = load("{path}", q: 0.001, length: "dist"); '
                                  f"estimate(g, terminals: {pair}, {kind}: {amount}, error: 0.01)")
            found = measured.json()
            bench.at_most("half-width in percent", 50 * (found["high"] - found["low"]) / found["unreliability"], 1)
            bench.at_most("seconds", measured.cpu_seconds, 10)


def against_boxes(bench: Bench) -> None:
    error = 1e-6
    network = f'let g = load("{bench.shared("data/sndlib/germany50.gml")}", q: 0.001, capacity: 10)'
    weft = bench.weft("germany50, carrying 30", "-e", f'{network}; unreliability_bounds(g, '
                      f'terminals: ["Hamburg", "Muenchen"], carrying: 30, error: {error})')
    if bench.options.boxes is None:
        raise Skip("--boxes was not given")
    nodes, arcs = bench.weft("its arcs", "-e", f"{network}; [nodes(g), arcs(g)]").json()
    place = {node[key]: i for i, node in enumerate(nodes) for key in ("id", "label")}
    question = bench.scratch / "question"
    question.write_text("\n".join([
        f"{len(nodes)} {len(arcs)} {len(arcs)} {place['Hamburg']} {place['Muenchen']} 30 -1", "0.001 " * len(arcs),
        *(f"{place[arc['from']]} {place[arc['to']]} 0 1 10 1 {i}" for i, arc in enumerate(arcs))]))
    peer = bench.measure("boxes", "sh", "-c", '"$0" "$1" 60 < "$2"', bench.options.boxes, error, question, is_peer=True)
    low, high = map(float, peer.output.split()[:2])
    bench.check("the intervals meet", low <= weft.json()["high"] and weft.json()["low"] <= high)
    bench.at_least("speed over the peer's", peer.cpu_seconds / weft.cpu_seconds, 10)


def run(bench: Bench) -> None:
    recursions(bench)
    small_graphs(bench)
    for path in sorted([*bench.shared("data/sndlib").glob("*.gml"), *bench.shared("more/sndlib").glob("*.gml")]):
        bounds(bench, path, 1e-4, 1)
    bounds(bench, bench.shared("data/zoo/Kdl.gml"), 0.01, 5, length=1)
    bounds(bench, bench.shared("data/backbone/world.gml"), 0.01, 5)
    estimates(bench, bench.shared("data/backbone/world.gml"))
    against_boxes(bench)
