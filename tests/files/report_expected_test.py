"""weft report on the real networks in ../shared/data, against the values that other tools computed."""

import csv
import json
import math
import re
import subprocess
import sys
import unittest
from pathlib import Path

from harness import SKIPPED, WEFT

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
# From that folder's README.
WIDE = {"backbone/europe_nosc.gml": (0.362312306973, 0.362312306974),
        "gabriel/500-0.gml": (0.04244143, 0.04244145), "backbone/world.gml": (0.91895669, 0.91895678)}
NEW_LINKS = re.compile(r"^(The best link to add|Links worth adding).*?\n\n", re.DOTALL | re.MULTILINE)


def report(path, *options):
    return subprocess.run([WEFT, "report", path, *options], capture_output=True, check=True,
                          encoding="utf-8").stdout


class RealNetworks(unittest.TestCase):
    def test_all_sites(self):
        for row in ROWS:
            with self.subTest(row["file"]):
                found = json.loads(report(DATA / row["file"], "--p", "0.99", "--json"))
                for name in ("nodes", "arcs", "cut_size", "cut_count"):
                    self.assertEqual(found[name], int(row[name]), name)
                if row["unreliability"]:
                    self.assertEqual(found["method"], "exact")
                    self.assertTrue(math.isclose(found["unreliability"], float(row["unreliability"]), rel_tol=1e-9))
                else:
                    low, high = WIDE[row["file"]]
                    self.assertTrue(found["low"] <= high and low <= found["high"] < 1.001 * found["low"])

    def test_two_sites(self):
        for row in (row for row in ROWS if row["reliability"]):
            with self.subTest(row["file"]):
                found = json.loads(report(DATA / row["file"], "--p", "0.9", "--json", "--between",
                                          row["first"], row["last"]))
                self.assertAlmostEqual(1 - found["unreliability"], float(row["reliability"]), 10)
                self.assertEqual(found["cut_size"], int(row["cut_weight"]))
                self.assertEqual(found["route"]["distance"] if found["route"] else math.inf, float(row["distance"]))
                if row["mean"]:
                    self.assertTrue(math.isclose(found["pieces"]["mean"], float(row["mean"]), rel_tol=1e-8))

    def test_each_format_gives_the_same_report(self):
        twins = [*DATA.glob("*/*.graphml"), *DATA.glob("*/*.json")]
        self.assertTrue(twins)
        for path in twins:
            with self.subTest(path.name):
                # New links go by latitude and longitude, which the JSON files lack.
                own, gml = (NEW_LINKS.sub("", report(file, "--p", "0.99")).split()[3:]
                            for file in (path, path.with_suffix(".gml")))
                self.assertEqual(" ".join(own), " ".join(gml))


if not DATA.is_dir():
    print(f"skipped: there is no {DATA}")
    sys.exit(SKIPPED)
ROWS = list(csv.DictReader((DATA / "expected.tsv").read_text().splitlines(), delimiter="\t"))
unittest.main()
