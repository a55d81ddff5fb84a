"""the likeliest cuts of a wide network, and of long chains and rings"""

from bench import Bench, Skip


def world(bench: Bench) -> None:
    path = bench.shared("data/backbone/world.gml")
    for chances, network in (("one q", f'load("{path}", q: 0.001)'),
                             ("q by length", f'replace(load("{path}"), a => arc(q: a.dist * 1e-5))')):
        for title, terminals, count in (("all sites", '"all"', 1000), ("Lisbon to Perth", '["Lisbon", "Perth"]', 100)):
            measured = bench.weft(f"world, {chances}, {count} of {title}", "-e",
                                  f"cuts({network}, terminals: {terminals}, count: {count})")
            rows = measured.json()
            bench.agree({"cuts": len({tuple(row["arcs"]) for row in rows})}, {"cuts": count})
            bench.at_most("seconds", measured.cpu_seconds, 1)


def growth(bench: Bench, title: str, network: str) -> None:
    small, large = (
        bench.weft(f"{title}, {size:,} arcs", "-e",
                   f'let arcs = [arc(q: 0.01 + i * 1e-8) for i in range({size})]; cuts({network}, terminals: "all")')
        for size in (25_000, 100_000))
    bench.at_most("time for four times the arcs", large.cpu_seconds / small.cpu_seconds, 8)


def run(bench: Bench) -> None:
    growth(bench, "a chain", "series(arcs)")
    growth(bench, "a ring", "series(arcs) | arcs[0]")
    try:
        world(bench)
    except Skip as reason:
        bench.skip("world", reason)
