"""every linear quantity of a tree of a million unequal arcs, against the same by hand in Lua"""

import argparse

from bench import Bench

ARCS = 1_000_000


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lua", default="lua5.4", help="the Lua 5.4 interpreter")


def run(bench: Bench) -> None:
    weft = bench.weft("Weft", bench.shared("bench/tree.weft"), ARCS)
    lua = bench.measure("Lua 5.4", bench.options.lua, bench.shared("bench/tree.lua"), ARCS)
    bench.agree(weft.json(), lua.json())
    bench.at_least("speed over Lua's", lua.cpu_seconds / weft.cpu_seconds, 4)
    bench.at_most("memory over Lua's", weft.megabytes / lua.megabytes, 0.5)
    loop = bench.measure("a plain C++ loop that stores nothing",
                         bench.options.weft.parent / "tests/tree_loop", ARCS)
    bench.agree(weft.json(), loop.json())
