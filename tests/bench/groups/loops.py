"""what loops build: ten times the size costs about ten times the time and the memory"""

from bench import Bench

LINK = "let l = arc(0.99); "
GASKET = """fn gasket(n) = if n == 0 then port(ring(3, arc(0.9)), 0, 1, 2) else {
  let s = gasket(n - 1); port(network([[0, 3, 5, s], [3, 1, 4, s], [5, 4, 2, s]]), 0, 1, 2) }
let g = gasket(20)
[reliability(g, terminals: "all"), reliability(g, terminals: ends(g)), distance(g), cut_weight(g),
 tour_length(g), components(g)]"""
# Caches make a large run somewhat slower for its size. A quadratic one takes 50 to 100 times as long.
MOST_GROWTH = 20

# The title, the smaller N, and the script.
SCRIPTS = [
    ("append", 50_000, "len(fold(range(N), [], (a, x) => a + [x]))"),
    ("append by recursion", 50_000, "fn f(i, a) = if i == 0 then a else f(i - 1, a + [i]); len(f(N, []))"),
    ("append text", 50_000, 'len(fold(range(N), "", (a, x) => a + "line {x}\\n"))'),
    ("min_cut of chains", 3000, "len(min_cut(chains([2 + i % 5 for i in range(N)])))"),
    ("min_cut of a ring", 10_000, 'len(min_cut(ring(N), terminals: "all"))'),
    ("terminals by label", 5000,
     'unreliability(network([["s{i}", "s{i+1}"] for i in range(N)], l, source: "s0", sink: "s{N}") | l,'
     ' terminals: ["s{i}" for i in range(N)])'),
    ("glue by label", 5000,
     'arc_count(fold(range(N), network([["s0", "s1"]], l),'
     ' (g, i) => glue(g, network([["s{i+1}", "s{i+2}"]], l), ["s{i+1}", "s{i+1}"])))'),
    ("glue at a hub", 5000,
     'len(nodes(fold(range(N), network([["hub", "s"]], l),'
     ' (g, i) => glue(g, network([["a{i}", "b{i}"]], l), ["hub", "a{i}"]))))'),
    ("port in a fold", 10_000, "unreliability(fold(range(N), l, (g, i) => port(g -> l, 0, 2) | l))"),
    ("port at the last node", 10_000,
     "unreliability(fold(range(N), l, (g, i) => port(g -> l, 0, node_count(g)) | l))"),
    ("glue in front", 5000,
     "unreliability(fold(range(N), ring(3, l), (g, i) => glue(ring(3, l), g, [1, 0])),"
     " terminals: range(0, 2 * N, 2))"),
    ("replace in a fold", 20_000, "len(arcs(fold(range(N), l, (g, i) => replace(g -> l, l))))"),
    ("replace one arc", 20_000, "len(arcs(fold(range(N), l, (g, i) => replace(l, g -> l))))"),
    ("arcs in a loop", 20_000, "let g = ring(N); sum([arcs(g)[i].length for i in range(N)])"),
    ("importance of a ladder", 3000, "len(importance(ladder(N, l), terminals: [0, 1]))"),
    ("importance of a wheel", 3000, "len(importance(wheel(N, arc(q: 1e-6))))"),
]


def run(bench: Bench) -> None:
    for title, size, script in SCRIPTS:
        small, large = (bench.weft(f"{title}, {n:,}", "-e", f"let N = {n}; {LINK}{script}")
                        for n in (size, 10 * size))
        bench.at_most("time", large.cpu_seconds / small.cpu_seconds, MOST_GROWTH)
        bench.at_most("memory", large.megabytes / small.megabytes, 12)
    bench.at_most("seconds", bench.weft("six questions of gasket(20)", "-e", GASKET).cpu_seconds, 0.1)
