"""real networks, against Graphillion and a plain elimination; and a sweep against single solves"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from bench import SCRIPTS, Bench, Skip

GRAPHILLION_SECONDS = 20


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--graphillion", help="a folder from which Python can import graphillion")
    parser.add_argument("--eliminate", help="the program built from bench/eliminate.cpp")


def numbered_arcs(bench: Bench, path: Path) -> tuple[int, list[tuple[int, int]]]:
    code = "let g = load(args[0]); [[n.id for n in nodes(g)], [[a.from, a.to] for a in arcs(g)]]"
    ids, arcs = json.loads(subprocess.check_output([bench.options.weft, "--json", "-e", code, path]))
    return len(ids), [(ids.index(u), ids.index(v)) for u, v in arcs]


def solving_seconds(bench: Bench, title: str, paths: list[Path], times: int) -> tuple[float, Any]:
    """The time of one solve of each file, without that of starting and loading; and the answers."""
    script = SCRIPTS / "solve_files.weft"
    idle = bench.weft("loading alone", script, 0, *paths)
    busy = bench.weft(f"{title}, {times} times", script, times, *paths)
    return (busy.cpu_seconds - idle.cpu_seconds) / times, busy.json()[0]


def run_graphillion(bench: Bench, path: Path) -> Any:
    try:
        return json.loads(subprocess.check_output(
            [sys.executable, SCRIPTS / "with_graphillion.py", bench.options.graphillion],
            input=json.dumps(numbered_arcs(bench, path)).encode(), timeout=GRAPHILLION_SECONDS,
            stderr=subprocess.DEVNULL))
    except subprocess.SubprocessError:
        print(f"  Graphillion did not finish {path.name}", flush=True)
        return None


def against_graphillion(bench: Bench) -> None:
    if bench.options.graphillion is None:
        raise Skip("--graphillion was not given")
    paths = [path for folder in ("zoo", "sndlib")
             for path in sorted(bench.shared(f"data/{folder}").glob("*.gml"))]
    finished = {path: result for path in paths if (result := run_graphillion(bench, path))}
    if not finished:
        raise Skip("Graphillion finished no file")
    peer_seconds = sum(result["seconds"] for result in finished.values())
    seconds, answers = solving_seconds(bench, f"{len(finished)} files", list(finished), 50)
    print(f"  solving alone: Weft {seconds:.4f} s, Graphillion {peer_seconds:.3f} s")
    bench.agree({path.name: 1 - q for path, q in zip(finished, answers, strict=True)},
                {path.name: result["reliability"] for path, result in finished.items()})
    bench.at_least("speed over Graphillion's", peer_seconds / seconds, 20)


def against_elimination(bench: Bench) -> None:
    path = bench.shared("data/backbone/europe_nosc.gml")
    weft = bench.weft(path.name, SCRIPTS / "solve_files.weft", 1, path)
    if bench.options.eliminate is None:
        raise Skip("--eliminate was not given")
    count, arcs = numbered_arcs(bench, path)
    edges = bench.scratch / "edges"
    edges.write_text("".join(f"{u} {v}\n" for u, v in [(count, len(arcs)), *arcs]))
    peer = bench.measure("eliminate", bench.options.eliminate, edges, 0.01, is_peer=True)
    bench.agree({"q": weft.json()[0][0]}, {"q": float(peer.output.split()[3])})
    bench.at_least("speed over the peer's", peer.cpu_seconds / weft.cpu_seconds, 20)


def sweep(bench: Bench) -> None:
    path, times = bench.shared("data/sndlib/germany50.gml"), 50
    single, _ = solving_seconds(bench, path.name, [path], 20 * times)
    code = f"""let g = load(args[0]); let ps = [(i + 0.5) / 1000 for i in range(1000)]
               for _ in range({times}) {{ sweep(g, ps, terminals: "all") }}"""
    sweeps = bench.weft(f"{times} sweeps of 1,000 values", "-e", code, path)
    bench.at_most("single solves in a sweep's time", sweeps.cpu_seconds / times / single, 50)


def run(bench: Bench) -> None:
    bench.run_parts(against_graphillion, against_elimination, sweep)
