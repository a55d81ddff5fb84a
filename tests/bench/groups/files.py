"""loading and saving a million arcs in each format"""

import random

from bench import Bench

ARCS = 1_000_000
SECONDS_TO_LOAD = {"csv": 1.5, "gml": 4, "graphml": 4, "json": 4, "dot": 4}
QUESTION = '{arcs: arc_count(g), distance: distance(g, terminals: [0, 1])}'


def write_table(bench: Bench, arcs: int) -> str:
    """Ids in no order, and a q and a length of its own on each arc. The first arc is the shortest."""
    draw = random.Random(0)
    nodes = arcs // 4
    path = bench.scratch / f"{arcs}.csv"
    with open(path, "w") as file:
        file.write("from,to,q,length\n0,1,0.01,0.5\n")
        for _ in range(arcs - 1):
            file.write(f"{draw.randrange(nodes)},{draw.randrange(nodes)},"
                       f"{draw.random() / 100:.6f},{draw.uniform(1, 500):.1f}\n")
    return str(path)


def load(bench: Bench, title: str, path: object, arcs: int) -> float:
    measured = bench.weft(title, "-e", f'let g = load("{path}"); {QUESTION}')
    bench.agree(measured.json(), {"arcs": arcs, "distance": 0.5})
    return measured.cpu_seconds


def run(bench: Bench) -> None:
    table = write_table(bench, ARCS)
    quarter = load(bench, "load a quarter of the table", write_table(bench, ARCS // 4), ARCS // 4)
    whole = load(bench, "load the table", table, ARCS)
    bench.at_most("time for four times the arcs", whole / quarter, 8)
    for extension, limit in SECONDS_TO_LOAD.items():
        path = bench.scratch / f"saved.{extension}"
        bench.weft(f"load the table, save .{extension}", "-e", f'save(load("{table}"), "{path}")')
        bench.at_most("seconds", load(bench, f"load .{extension}", path, ARCS), limit)
        path.unlink()
