"""distributions, asymptotes, all pairs and exact answers, each against its allowance of seconds"""

import json

from bench import Bench, Skip

ALL = 'terminals: "all"'
LINK = "arc(0.9)"
TRIANGLES = f"fold(range(999), ring(4, {LINK}), (g, i) => glue(g, ring(3, {LINK}), [i, 0]))"

# The title, the network or its file, the question about g, and the seconds allowed.
WORK = [
    ("distribution, chain of 10,000", f"series([{LINK} for i in range(10000)])",
     "len(component_distribution(g))", 1),
    ("distribution, grow(10,000)", f"grow(10000, {LINK})", "len(component_distribution(g))", 1),
    ("distribution, ladder of 10,000 arcs", f"ladder(3334, {LINK})",
     "len(component_distribution(g))", 1),
    *[(f"{method}, {name}", network, question, 1)
      for name, network in [("world", "backbone/world.gml"), ("torus 100x100", "torus(100, 100)")]
      for method, question in [
          ("Laplacian", f"reliability_asymptote(g, {ALL})"),
          ("shortest paths", "reliability_asymptote(g, terminals: [nodes(g)[0].id, nodes(g)[3050].id])"),
          ("smallest cuts", f"unreliability_asymptote(g, {ALL})")]],
    ("exact spanning trees, Kdl", "zoo/Kdl.gml", "spanning_trees(g)", 1),
    ("polynomial, ring of 3,000", "ring(3000)", "len(polynomial(g))", 2),
    ("pairs of 2,002 glued nodes", TRIANGLES, 'len(pairs(g, of: "reliability"))', 2),
    ("worst pair of 2,002 glued nodes", TRIANGLES, "worst_pair(g)", 1),
    ("polynomial, grid 7x7", "grid(7, 7)", f"polynomial(g, {ALL})", 5),
    ("polynomial, germany50", "sndlib/germany50.gml", f"polynomial(g, {ALL})", 5),
]


def run(bench: Bench) -> None:
    for title, network, question, seconds in WORK:
        try:
            if network.endswith(".gml"):
                network = f"load({json.dumps(str(bench.shared(f'data/{network}')))})"
            time = bench.weft(title, "-e", f"let g = {network}; {question}").cpu_seconds
            bench.at_most("seconds", time, seconds)
        except Skip as reason:
            bench.skip(title, reason)
