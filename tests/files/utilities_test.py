"""MATPOWER's power grids and EPANET's water networks."""

import unittest
from pathlib import Path

from harness import FileTest

SAMPLES = Path(__file__).resolve().parent / "samples"
CASE = (SAMPLES / "case.m").read_text()
TOWN = (SAMPLES / "town.inp").read_text()


class Matpower(FileTest):
    name = "case.m"

    def test_a_case(self):
        first_version = CASE.replace("mpc.", "")
        for text, name in (
            (CASE, "case.m"),
            (CASE, "case.txt"),
            (first_version, "case.m"),
            (CASE.replace("mpc", "c"), "case.m"),
        ):
            self.assertEqual(self.ask(text, "[nodes(g), [[a.from, a.to, a.capacity] for a in arcs(g)]]", name=name), [
                [{"id": 10, "label": "North", "demand": 0, "supplies": True},
                 {"id": 20, "label": "St John's", "demand": 2.5, "supplies": False},
                 {"id": 30, "label": "East", "demand": -1, "supplies": False},
                 {"id": 40, "label": "West", "demand": 10, "supplies": False}],
                [[10, 20, 250], [20, 30, "inf"], [20, 10, 250]]])

    def test_code_is_noted_and_not_run(self):
        for code in ("mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;", "if x == 1, mpc.branch(1, 11) = 0; end",
                     "mpc = scale_load(2, mpc);", "mpc.gen = [];"):
            self.assertEqual(
                self.warning(CASE + code, "case.m:27: this statement changes the tables, but is not run"), 3
            )

    def test_other_structs_are_not_the_case(self):
        old = "old.bus = [1 1 0]; old.gen = [20 0 0 0 0 0 0 1 50]; old.branch = [];\n"
        for text in (CASE + old, CASE.replace("\n", "\n" + old, 1)):
            self.assertEqual(self.ask(text, "[arc_count(g), [n.id for n in nodes(g) if n.supplies]]"), [3, [10]])

    def test_a_bus_may_be_called_as_an_operator(self):
        self.assertEqual(self.ask(CASE.replace("North", "-"), "nodes(g)[0].label"), "-")

    def test_what_is_left_out_is_noted(self):
        self.assertEqual(
            self.warning(CASE.replace("30  1  -1", "30  4  -1"), "case.m:8: this bus is marked as isolated"), 2
        )
        self.warning(CASE + "mpc.dcline = [10 40 1];", "case.m:27: this DC line is no branch")

    def test_malformed_cases(self):
        self.refusals({
            CASE[:CASE.index("30 40")]: "19: the table mpc.branch is never closed",
            CASE.replace("mpc.branch", "mpc.lines"): "1: this MATPOWER case spells out no table mpc.branch",
            CASE.replace("20 30 0", "20 30"): "21: this row has 10 cells, but the first of branch has 11",
            CASE.replace("20 30 0", "20 31 0"): "21: this edge meets the node 31, which the file does not declare",
            CASE.replace("30  0 0", "31  0 0"): "17: this generator is at the bus 31, which the file does not declare",
            CASE.replace("2.5", "2*x"): '7: Pd must be a number, but it is "2*x"',
            CASE.replace("2.5", "2 + 1"): "7: the table mpc.bus holds code, which is not run",
            CASE.replace("40 2", "10 2"): "9: two nodes have the id 10",
        })


class Epanet(FileTest):
    name = "town.inp"
    how = {"options": "undirected: true"}

    def test_a_network(self):
        for name in ("town.inp", "town.txt"):
            self.assertEqual(
                self.ask(
                    TOWN,
                    "[nodes(g), [[a.name, a.from, a.to, a.kind, a.length, a.status] for a in arcs(g)]]",
                    name=name,
                    **self.how,
                ),
                [
                    [
                        {"id": 1, "kind": "junction", "demand": 2.5, "supplies": False, "x": 20.5, "y": 70},
                        {"id": "Mill Lane", "kind": "junction", "demand": 7, "supplies": False},
                        {"id": "well", "kind": "reservoir", "demand": 0, "supplies": True},
                        {"id": "tower", "kind": "tank", "demand": 0, "supplies": True},
                    ],
                    [
                        ["p1", "well", 1, "pipe", 120.5, "open"],
                        ["p2", 1, "Mill Lane", "pipe", 80, "cv"],
                        ["3", 1, "tower", "pipe", 45, "open"],
                        ["4", "well", "tower", "pump", 0, "open"],
                        ["5", "tower", "Mill Lane", "valve", 0, "active"],
                    ],
                ],
            )

    def test_pumps_and_check_valves_are_one_way(self):
        self.assertEqual(self.column(TOWN, "one_way"), [False, True, False, True, False])
        self.assertEqual(self.column(TOWN, "one_way", **self.how), [None] * 5)

    def test_closed_links_are_kept_and_noted(self):
        for status, line, closed in (("p1 CLOSED", 6, ["p1"]), ("4 0", 17, ["4"]), ("3 4 Closed", 8, ["3", "4"])):
            self.assertEqual(
                self.warning(
                    TOWN.replace("p1  Open", status),
                    f'town.inp:{line}: the link "{closed[0]}" is closed',
                    '[a.name for a in arcs(g) if a.status == "closed"]',
                    **self.how,
                ),
                closed,
            )

    def test_an_unknown_section_is_noted(self):
        self.assertEqual(
            self.warning(
                TOWN.replace("[VALVES]", "[VLAVES]"), 'town.inp:18: EPANET has no section "[VLAVES]"', **self.how
            ),
            4,
        )

    def test_malformed_files(self):
        self.refusals(
            {
                TOWN.replace(" 4  well", " 3  well"): '17: the link "3" is on line 8 too',
                TOWN.replace(
                    "well  tower", "well  tour"
                ): '17: this edge meets the node "tour", which the file does not declare',
                TOWN.replace("120.5", "120,5"): '6: the length must be a number, but it is "120,5"',
                TOWN.replace(
                    "0          Open", "0 Shut"
                ): '6: a pipe\'s status must be OPEN, CLOSED or CV, but it is "Shut"',
                TOWN.replace("p1  Open", "p9  Open"): '24: the file declares no link "p9"',
                TOWN[: TOWN.index("tower  HEAD")]: "17: this row lacks the two nodes of its link",
                "[JUNCTIONS]\na\nb\n[PIPES]\np a b": "5: this row lacks the length of its pipe",
                "[TITLE]\n": "1: this is no EPANET file: it has no [JUNCTIONS], [RESERVOIRS] or [TANKS]",
                "[JUNCTIONS]\n[CONDUITS]\n": "2: this is a file of SWMM, not of EPANET",
            },
            **self.how,
        )


unittest.main()
