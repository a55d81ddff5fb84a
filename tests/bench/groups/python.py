"""the Python package: a call against the C API, conversion against NetworkX, and the Zoo against Graphillion"""

import json
import os
import subprocess
from typing import Any

from bench import SCRIPTS, Bench, Skip
from groups.backbones import run_graphillion

CALLS = 1_000_000


def in_python(bench: Bench, *arguments: object) -> Any:
    """The run whose first figure, a time, is least."""
    build = bench.options.weft.parent
    if not (build / "python").exists():
        raise Skip(f"there is no Python package in {build}")
    command = [build / "tools/bin/python", SCRIPTS / "in_python.py", *map(str, arguments)]
    environment = os.environ | {"PYTHONPATH": str(build / "python")}
    return min(json.loads(subprocess.check_output(command, env=environment)) for _ in range(bench.options.runs))


def calls(bench: Bench) -> None:
    seconds, total = in_python(bench, "calls", CALLS)
    in_c = bench.measure(f"{CALLS:,} calls of the C API", bench.options.weft.parent / "tests/call_loop", CALLS)
    print(f"  from Python: {seconds:.3f} s")
    bench.agree({"sum": total}, {"sum": in_c.json()})
    bench.at_most("microseconds a call over the C API", (seconds - in_c.cpu_seconds) / CALLS * 1e6, 5)


def conversions(bench: Bench) -> None:
    for kind in ("complete", "random", "grid of tuples", "directed multigraph"):
        building, converting, arcs, edges = in_python(bench, "convert", kind)
        print(f"  a million edges, {kind}: built in {building:.2f} s, converted in {converting:.2f} s")
        bench.agree({"arcs": arcs}, {"arcs": edges})
        bench.at_most("time over NetworkX's", converting / building, 1)


def against_graphillion(bench: Bench) -> None:
    if bench.options.graphillion is None:
        raise Skip("--graphillion was not given")
    paths = sorted(bench.shared("data/zoo").glob("*.gml"))
    finished = {path: result for path in paths if (result := run_graphillion(bench, path))}
    if not finished:
        raise Skip("Graphillion finished no file")
    peer_seconds = sum(result["seconds"] for result in finished.values())
    print(f"  {len(finished)} graphs, as bare edges: Graphillion {peer_seconds:.3f} s")
    for form in ("bare", "with all attributes"):
        seconds, answers = in_python(bench, "solve", form, *finished)
        print(f"  {form}, converted and solved: Weft {seconds:.4f} s")
        bench.agree({path.name: answer for path, answer in zip(finished, answers, strict=True)},
                    {path.name: result["reliability"] for path, result in finished.items()})
        bench.at_least("speed over Graphillion's", peer_seconds / seconds, 30)


def run(bench: Bench) -> None:
    bench.run_parts(calls, conversions, against_graphillion)
