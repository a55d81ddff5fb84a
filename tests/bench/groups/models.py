"""risks, votes and one-way arcs"""

from bench import SCRIPTS, Bench

NESTED = 'unreliability(risk(fold(range(20), arc(0.9), (g, i) => bridge(g)), "all", q: 0.001))'
VOTE = "unreliability(at_least(990, [arc(0.999) for i in range(1000)]))"
STAGES = 'unreliability(series([risk(arc(0.99) | arc(0.99), "duct {i}", q: 1e-7) for i in range(N)]))'


def streets(bench: Bench) -> None:
    plain, paired = (bench.weft(f"grid 12x12, {kind}", SCRIPTS / "streets.weft", 12, kind)
                     for kind in ("two-way", "paired"))
    bench.agree({"unreliability": paired.json()}, {"unreliability": plain.json()})
    bench.at_most("opposite arcs over two-way ones", paired.cpu_seconds / plain.cpu_seconds, 2)
    for size, kind in ((10, "down"), (9, "alternating")):
        run = bench.weft(f"grid {size}x{size}, {kind}", SCRIPTS / "streets.weft", size, kind)
        bench.at_most("seconds", run.cpu_seconds, 10)


def run(bench: Bench) -> None:
    for title, script in (("a risk on 5^20 arcs", NESTED), ("990 of 1,000", VOTE)):
        bench.at_most("seconds", bench.weft(title, "-e", script).cpu_seconds, 0.05)
    small, large = (bench.weft(f"{n:,} stages, each under a risk", "-e", f"let N = {n}; {STAGES}")
                    for n in (10_000, 100_000))
    bench.at_most("time", large.cpu_seconds / small.cpu_seconds, 20)
    streets(bench)
    for script, name in (("ducts", "sndlib/germany50"), ("ducts", "zoo/Kdl"), ("regions", "sndlib/germany50")):
        measured = bench.weft(f"{name}, {script}", SCRIPTS / f"{script}.weft", bench.shared(f"data/{name}.gml"))
        bench.at_most("seconds", measured.cpu_seconds, 1)
