"""loading and saving a million arcs in each format, and a large workbook"""

import json
import random
import subprocess

from bench import Bench, Skip

ARCS = 1_000_000
SECONDS_TO_LOAD = {"csv": 1.5, "gml": 4, "graphml": 4, "json": 4, "dot": 4}
ROWS = 100_000
# The system's packages serve only its own Python.
PYTHON = "/usr/bin/python3"
WRITE_SHEET = """import csv, sys, openpyxl
book = openpyxl.Workbook(write_only=True)
sheet = book.create_sheet()
for row in csv.reader(open(sys.argv[1])):
    sheet.append([cell if cell.isalpha() else float(cell) for cell in row])
book.save(sys.argv[2])"""
READ_SHEET = """import sys, openpyxl
print(sum(1 for row in openpyxl.load_workbook(sys.argv[1], read_only=True).active.values))"""
QUESTION = '{arcs: arc_count(g), distance: distance(g, terminals: [0, 1])}'


def write_table(bench: Bench, arcs: int) -> str:
    """Ids in no order, and a q and a length of its own on each arc. The first arc is the shortest."""
    draw = random.Random(0)
    nodes = arcs // 4
    path = bench.scratch / f"{arcs}.csv"
    with open(path, "w") as file:
        file.write("from,to,q,length\n0,1,0.01,0.5\n")
        for _ in range(arcs - 1):
            file.write(f"{draw.randrange(nodes)},{draw.randrange(nodes)},"
                       f"{draw.random() / 100:.6f},{draw.uniform(1, 500):.1f}\n")
    return str(path)


def write_lines(bench: Bench, table: str) -> str:
    """The table's arcs as GeoJSON lines, which name no ends and meet where they end."""
    def place(node: str) -> list[float]:
        return [int(node) % 500 / 100, 40 + int(node) // 500 / 100]

    path = bench.scratch / "lines.geojson"
    with open(table) as rows, open(path, "w") as file:
        next(rows)
        file.write('{"type": "FeatureCollection", "features": [')
        for index, (u, v, q, length) in enumerate(row.split(",") for row in rows):
            file.write(",\n"[index == 0:] + json.dumps({
                "type": "Feature", "properties": {"q": float(q), "length": float(length)},
                "geometry": {"type": "LineString", "coordinates": [place(u), place(v)]}}))
        file.write("]}")
    return str(path)


def race_openpyxl(bench: Bench) -> None:
    path = bench.scratch / "links.xlsx"
    if subprocess.run([PYTHON, "-c", WRITE_SHEET, write_table(bench, ROWS), path], check=False).returncode != 0:
        raise Skip("there is no openpyxl")
    peer = bench.measure("openpyxl, read-only", PYTHON, "-c", READ_SHEET, path, is_peer=True)
    bench.at_most("time against openpyxl", load(bench, "load 100,000 rows of xlsx", path, ROWS) / peer.cpu_seconds, 1)


def load(bench: Bench, title: str, path: object, arcs: int) -> float:
    measured = bench.weft(title, "-e", f'let g = load("{path}"); {QUESTION}')
    bench.agree(measured.json(), {"arcs": arcs, "distance": 0.5})
    return measured.cpu_seconds


def run(bench: Bench) -> None:
    table = write_table(bench, ARCS)
    quarter = load(bench, "load a quarter of the table", write_table(bench, ARCS // 4), ARCS // 4)
    whole = load(bench, "load the table", table, ARCS)
    bench.at_most("time for four times the arcs", whole / quarter, 8)
    lines = load(bench, "load it as GeoJSON lines", write_lines(bench, table), ARCS)
    bench.at_most("time against the table", lines / whole, 3)
    for extension, limit in SECONDS_TO_LOAD.items():
        path = bench.scratch / f"saved.{extension}"
        bench.weft(f"load the table, save .{extension}", "-e", f'save(load("{table}"), "{path}")')
        bench.at_most("seconds", load(bench, f"load .{extension}", path, ARCS), limit)
        path.unlink()
    race_openpyxl(bench)
