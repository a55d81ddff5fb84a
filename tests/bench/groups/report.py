"""weft report, with its page, on every real network"""

from pathlib import Path
from subprocess import DEVNULL
from subprocess import run as run_program

from bench import Bench, children_cpu_seconds


def command(bench: Bench, path: Path) -> list[str]:
    return ["report", str(path), "--p", "0.99", "--html", str(bench.scratch / "report.html")]


def seconds(bench: Bench, path: Path) -> float:
    before = children_cpu_seconds()
    run_program([bench.options.weft, *command(bench, path)], stdout=DEVNULL, check=True)
    return children_cpu_seconds() - before


def run(bench: Bench) -> None:
    for folder in ("zoo", "sndlib"):
        files = [path for path in bench.shared(f"data/{folder}").iterdir() if path.suffix]
        times = {path: seconds(bench, path) for path in files}
        print(f"  {folder}: {len(files)} files in {sum(times.values()):.2f} s CPU")
        slowest = max(times, key=lambda path: times[path])
        measured = bench.weft(f"the slowest, {slowest.name}", *command(bench, slowest))
        bench.at_most("seconds", measured.cpu_seconds, 1)
    for folder in ("backbone", "gabriel"):
        for path in sorted(bench.shared(f"data/{folder}").iterdir()):
            report = bench.weft(f"{folder}/{path.name}", *command(bench, path)).json()
            sites = "bounds" if "low" in report["sites"][0] else "exact"
            print(f"    {report['method']}; each site: {sites}")
