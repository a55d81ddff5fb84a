"""every site at once, and every new link, against single solves"""

from bench import Bench

# The file, its options, and how often a question is asked to make it last.
NETWORKS = [
    ("zoo/Kdl.gml", "", 50),
    ("backbone/europe_nosc.gml", "", 1),
    ("epanet/ky4.inp", "undirected: true", 50),
    ("epanet/ky4.inp", "", 10),
    ("matpower/pglib_opf_case1354_pegase.m", "", 1),
]
SOURCES = '["Lisbon", "Perth", "Miami", "Singapore", "Cape Town"]'
MISSING = """let have = record([["{sort([a.from, a.to])}", true] for a in arcs(g)])
let missing = [[u, v, arc(q: 0.001)] for u in range(50) for v in range(u + 1, 50)
               if not get(have, "{[u, v]}", false)]"""


def every_site(bench: Bench, title: str, network: str, repeats: int) -> None:
    start = f"let g = {network}; let ids = [n.id for n in nodes(g)]; for i in range({repeats})"
    one = bench.weft(
        f"{title}, one site", "-e", start + " { unreliability(g, terminals: [ids[0], ids[len(ids) - 1]]) }"
    )
    every = bench.weft(f"{title}, every site", "-e", start + " { supply(g, sources: [ids[0]]) }")
    bench.at_most("solves", every.cpu_seconds / one.cpu_seconds, 4)


def run(bench: Bench) -> None:
    every_site(bench, "grid 10x10", "grid(10, 10, arc(0.9))", 3)
    for name, options, repeats in NETWORKS:
        every_site(
            bench,
            f"{name.split('/')[1][-16:]} {options}",
            f'load("{bench.shared("data/" + name)}", q: 0.01, {options})',
            repeats,
        )

    world = f'load("{bench.shared("data/backbone/world.gml")}", q: 0.001)'
    bounds = bench.weft("world, bounds of every site", "-e", f"supply_bounds({world}, sources: {SOURCES})")
    rows = bounds.json()
    print(f"    {sum(row['high'] - row['low'] <= 0.01 * row['high'] for row in rows)} of {len(rows)} are within 1%")
    bench.at_most("seconds", bounds.cpu_seconds, 10)

    germany = f'let g = load("{bench.shared("data/sndlib/germany50.gml")}", q: 0.001)\n{MISSING}\n'
    for terminals in ('"all"', '["Hamburg", "Muenchen"]'):
        solves = bench.weft(
            f"germany50, {terminals}, 1,137 solves",
            "-e",
            germany + f"for link in missing {{ unreliability(g, terminals: {terminals}) }}",
        )
        links = bench.weft(
            "its 1,137 missing links", "-e", germany + f"new_links(g, missing, terminals: {terminals})[0]"
        )
        bench.at_most("solves for each", links.cpu_seconds / solves.cpu_seconds, 0.1)
