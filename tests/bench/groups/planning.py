"""importance, failing nodes and bounds against plain solves, and estimates against plain Monte Carlo"""

from bench import Bench, Measurement, Skip

REPEATS = 100
ERROR = 0.01


def importance(bench: Bench) -> None:
    network = f'let g = load("{bench.shared("data/zoo/Kdl.gml")}", q: 0.01)'
    for title, terminals in (("all terminals", '"all"'), ("two terminals", "[0, 753]")):
        solve, table = (
            bench.weft(f"Kdl, {title}, {REPEATS} x {question}", "-e",
                       f"{network}; for i in range({REPEATS}) {{ {question}(g, terminals: {terminals}) }}")
            for question in ("unreliability", "importance"))
        bench.at_most("importance over one solve", table.cpu_seconds / solve.cpu_seconds, 5)


def hard_cases(bench: Bench) -> None:
    def ask(name: str, question: str, arguments: str) -> Measurement:
        code = f"let answer = {question}(load(args[0], q: 0.01), {arguments})"
        return bench.weft(f"{name}, {question}, {arguments}", "-e", code, bench.shared(f"data/backbone/{name}.gml"))

    solve, table = (ask("europe_nosc", question, 'terminals: "all"') for question in ("unreliability", "importance"))
    bench.at_most("importance over one solve", table.cpu_seconds / solve.cpu_seconds, 5)
    bench.at_most("megabytes", table.megabytes, 500)
    plain, failing = (ask("europe_nosc", "unreliability", f'terminals: ["Lisbon", "Helsinki"], node_q: {q}')
                      for q in (0, 0.01))
    bench.at_most("time over the plain solve's", failing.cpu_seconds / plain.cpu_seconds, 10)
    everyone, pair = (ask("world", "unreliability_bounds", f"terminals: {terminals}, error: {ERROR}")
                      for terminals in ('"all"', '["Lisbon", "Perth"]'))
    bench.at_most("time over that for all terminals", pair.cpu_seconds / everyone.cpu_seconds, 10)


def estimate(bench: Bench, title: str, network: str, terminals: str) -> None:
    measured = bench.weft(title, "-e", f"estimate({network}, terminals: {terminals}, error: {ERROR})")
    result = measured.json()
    q = result["unreliability"]
    plain = (1.96 / ERROR) ** 2 * (1 - q) / q
    print(f"    {q:.4e} from {result['samples']:,} samples; plain sampling needs {plain:.1e}")
    bench.at_most("seconds", measured.cpu_seconds, 10)


def run(bench: Bench) -> None:
    torus = "torus(30, 30, arc(q: 0.01))"
    estimate(bench, "torus 30x30, all terminals", torus, '"all"')
    estimate(bench, "torus 30x30, two terminals", torus, "[0, 465]")
    estimate(bench, "complete graph on 30 nodes", "complete(30, arc(q: 0.001))", '"all"')
    try:
        giul = f'load("{bench.shared("data/sndlib/giul39.gml")}", q: 0.01)'
        estimate(bench, "giul39, all terminals", giul, '"all"')
        importance(bench)
        hard_cases(bench)
    except Skip as reason:
        bench.skip("the real networks", reason)
