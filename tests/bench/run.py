"""Runs the benchmarks, and exits with 1 if a target is missed or an answer is wrong.

Each file in groups/ is one group. It has `run(bench)`, and `add_options(parser)` if it needs
options, such as the location of a peer.
"""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path

from bench import Bench, Skip


def main() -> int:
    folder = Path(__file__).resolve().parent
    names = sorted(path.stem for path in (folder / "groups").glob("[!_]*.py"))
    groups = {name: importlib.import_module(f"groups.{name}") for name in names}

    parser = argparse.ArgumentParser(prog="./dev bench")
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"of: {', '.join(names)}")
    parser.add_argument("--weft", type=Path, required=True, help="the program to measure")
    parser.add_argument("--shared", type=Path, default=folder.parents[2] / "shared",
                        help="the folder that holds bench/ and data/")
    parser.add_argument("--runs", type=int, default=3, help="the fastest of so many runs counts")
    for group in groups.values():
        if hasattr(group, "add_options"):
            group.add_options(parser)
    options = parser.parse_args()
    if unknown := set(options.groups) - set(names):
        parser.error(f"there is no group {min(unknown)}; choose from {', '.join(names)}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, Path(scratch))
        for name in options.groups or names:
            print(f"\n{name}: {groups[name].__doc__}", flush=True)
            try:
                groups[name].run(bench)
            except Skip as reason:
                bench.skip(name, reason)
    print(f"\n{bench.met} met, {bench.missed} missed, {bench.skipped} skipped")
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
