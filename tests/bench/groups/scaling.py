"""ten times the arcs cost at most twelve times the time"""

from collections.abc import Callable
from pathlib import Path

from bench import SCRIPTS, Bench, Measurement, Skip


def write_ladder(folder: Path, rungs: int) -> Path:
    path = folder / f"ladder-{rungs}.gml"
    with path.open("w") as file:
        file.write("graph [\n")
        file.writelines(f"node [ id {node} ]\n" for node in range(2 * rungs))
        edges = [(2 * i, 2 * i + 1) for i in range(rungs)]
        edges += [(node, node + 2) for node in range(2 * rungs - 2)]
        file.writelines(f"edge [ source {u} target {v} ]\n" for u, v in edges)
        file.write("]\n")
    return path


def scale(bench: Bench, title: str, script: Path, size: int,
          argument: Callable[[int], object] = str) -> Measurement:
    small, large = (bench.weft(title.format(n), script, argument(n)) for n in (size // 10, size))
    bench.at_most("time at ten times the size", large.cpu_seconds / small.cpu_seconds, 12)
    return large


def run(bench: Bench) -> None:
    n = 1_000_000
    try:
        scale(bench, "tree of {:,} arcs", bench.shared("bench/tree.weft"), n)
    except Skip as reason:
        bench.skip("the tree", reason)

    chain = scale(bench, "left-deep chain of {:,} arcs", SCRIPTS / "chain.weft", n)
    length = sum(1 + i % 7 for i in range(n))
    bench.agree(chain.json(), {"distance": length, "cut_weight": 1, "tour_length": 2 * length})

    triangles = scale(bench, "{:,} glued triangles", SCRIPTS / "triangles.weft", n)
    bench.agree(triangles.json(), {"distance": n, "cut_weight": 2, "tour_length": 3 * n})

    strips = [bench.weft(f"a 9 x {length:,} grid", "-e", f'reliability(grid(9, {length}, arc(0.99)), terminals: "all")')
              for length in (600, 6000)]
    bench.at_most("time at ten times the size", strips[1].cpu_seconds / strips[0].cpu_seconds, 12)

    rungs = 333_330
    ladder = scale(bench, "ladder of {:,} rungs from a file", SCRIPTS / "ladder.weft", rungs,
                   lambda count: write_ladder(bench.scratch, count))
    bench.agree(ladder.json(), {"distance": rungs, "cut_weight": 2, "tour_length": 2 * rungs})
