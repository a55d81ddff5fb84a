"""Checks the real networks in ../shared/data against the values that other tools computed."""

import csv
import json
import math
import subprocess
import sys
from pathlib import Path

WEFT = sys.argv[1]
DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
MAX_WIDTH = 9
SKIPPED = 77

# By column. `g` runs from the file's first node to its last, with p = 0.9.
QUESTIONS = {
    "nodes": "node_count(g)",
    "arcs": "arc_count(g)",
    "first": "nodes(g)[0].id",
    "last": "nodes(g)[node_count(g) - 1].id",
    "unreliability": 'unreliability(load(file, q: 0.01), terminals: "all")',
    "reliability": "reliability(g)",
    "distance": "distance(g)",
    "cut_weight": "cut_weight(g)",
    "mean": "components(g).mean",
    "variance": "components(g).variance",
    "tour_length": "tour_length(g)",
}
# These are integers, and need no small width.
COUNTS = {
    "spanning_trees": "spanning_trees(g)",
    "cut_size": """{
        let size = unreliability_asymptote(g, terminals: "all").order
        assert(size == cut_weight(g, terminals: "all") and size == len(min_cut(g, terminals: "all")))
        size }""",
    "cut_count": 'unreliability_asymptote(g, terminals: "all").coefficient',
}


def agrees(column, answer, expected):
    if column in COUNTS:
        return str(answer) == expected
    return math.isclose(float(answer), float(expected), rel_tol=1e-8)


def faults(row):
    questions = COUNTS | (QUESTIONS if int(row["width"]) <= MAX_WIDTH else {})
    columns = [column for column in questions if row[column]]
    script = f"""
        let file = {json.dumps(str(DATA / row["file"]))}
        let g = port(load(file, p: 0.9), {row["first"]}, {row["last"]})
        [{", ".join(questions[column] for column in columns)}]"""
    result = subprocess.run([WEFT, "--json", "-e", script], capture_output=True, text=True)
    if result.returncode != 0:
        return [result.stderr or f"status {result.returncode}"]
    return [
        f"{column} is {answer}, not {row[column]}"
        for column, answer in zip(columns, json.loads(result.stdout), strict=True)
        if not agrees(column, answer, row[column])
    ]


def twin_faults(twin):
    """Another format of the same network must have the nodes and arcs of the GML, in any order."""
    def contents(path):
        script = f"""let g = load({json.dumps(str(path))})
            [[[n.id, n.label] for n in nodes(g)], [[a.from, a.to, get(a, "dist", 1)] for a in arcs(g)]]"""
        nodes, arcs = json.loads(subprocess.check_output([WEFT, "--json", "-e", script]))
        return sorted(nodes), sorted((min(u, v), max(u, v), length) for u, v, length in arcs)

    return [] if contents(twin) == contents(twin.with_suffix(".gml")) else [f"{twin} differs from its GML"]


def main():
    if not (DATA / "expected.tsv").exists():
        print(f"skipped: there is no {DATA}")
        return SKIPPED
    with open(DATA / "expected.tsv", newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    found = [f"{row['file']}: {fault}" for row in rows for fault in faults(row)]
    twins = [*DATA.glob("*/*.graphml"), *DATA.glob("*/*.json")]
    found += [fault for twin in twins for fault in twin_faults(twin)]
    print(*found, f"{len(rows)} networks, {len(twins)} in other formats, {len(found)} faults", sep="\n")
    return 1 if found or not rows or not twins else 0


sys.exit(main())
