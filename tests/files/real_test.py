"""The real power grids, water networks and workbooks in ../shared/data."""

import json
import sys
import unittest
from pathlib import Path

from harness import SKIPPED, FileTest

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
COUNTS = '[node_count(g), arc_count(g), len([n for n in nodes(g) if get(n, "supplies", false)])]'
LINKS = 'sort(["{a.from} {a.to}" for a in arcs(g)])'


class RealFiles(FileTest):
    def of(self, name, question, options=""):
        result = self.weft("-e", f'let data = "{DATA}"; let g = load("{{data}}/{name}", {options}); {question}')
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads(result.stdout)

    def test_counts(self):
        for name, counts in {
            "matpower/pglib_opf_case14_ieee.m": [14, 20, 2], "matpower/pglib_opf_case24_ieee_rts.m": [24, 38, 10],
            "matpower/pglib_opf_case118_ieee.m": [118, 186, 19], "matpower/pglib_opf_case300_ieee.m": [300, 411, 57],
            "matpower/pglib_opf_case1354_pegase.m": [1354, 1991, 260],
            "epanet/Net1.inp": [11, 13, 2], "epanet/Net2.inp": [36, 40, 1], "epanet/Net3.inp": [97, 119, 5],
            "epanet/ky4.inp": [964, 1158, 5], "epanet/ky4_disconnected_pipes.geojson": [964, 1156, 0],
            "rts-gmlc/branch.csv": [73, 120, 0], "xlsx/CORONET_Global_Topology.xlsx": [100, 136, 0],
        }.items():
            with self.subTest(name):
                self.assertEqual(self.of(name, COUNTS, "undirected: true"), counts)

    def test_pipes_are_the_same_in_both_formats(self):
        pipes = 'sort(["{a.name} {a.from} {a.to}" for a in arcs(g) if get(a, "kind", "pipe") == "pipe"])'
        self.assertEqual(
            self.of("epanet/ky4.inp", pipes, "undirected: true"), self.of("epanet/ky4_pipes.geojson", pipes)
        )

    def test_sites_and_links_are_the_same_in_both_formats(self):
        question = f"[{LINKS}, [n.label for n in nodes(g)], round(sum([a.length for a in arcs(g)]))]"
        table, lines = (
            self.of(
                f"rts-gmlc/branch.{kind}", question, f'nodes: "{{data}}/rts-gmlc/bus.{kind}", length: "great_circle"'
            )
            for kind in ("csv", "geojson")
        )
        self.assertEqual(lines, table)
        self.assertEqual(table[1][0], "Abel")

    def test_lines_without_properties_find_their_sites(self):
        lines = json.loads((DATA / "rts-gmlc/branch.geojson").read_bytes())
        for feature in lines["features"]:
            feature["properties"] = {}
        self.assertEqual(
            self.ask(
                json.dumps(lines), LINKS, name="bare.geojson", options=f'nodes: "{DATA}/rts-gmlc/bus.csv", snap: 1'
            ),
            self.of("rts-gmlc/branch.csv", LINKS),
        )

    def test_a_workbook_places_its_sites(self):
        # Its cables are a fifth longer than the great circle.
        shares = self.of(
            "xlsx/CORONET_Global_Topology.xlsx",
            '[get(a, "Distance (km)", 0) / a.length for a in arcs(g)]',
            'length: "great_circle"',
        )
        self.assertAlmostEqual(sorted(shares)[len(shares) // 2], 1.2, places=2)


if not DATA.is_dir():
    print(f"skipped: there is no {DATA}")
    sys.exit(SKIPPED)
unittest.main()
