"""weft report on all that can fail, and what it tells a planner: against brute force and closed forms."""

import itertools
import json
import math
import random
import unittest

from report_harness import GRID, RING, ReportTest, edge_list


def feeder(length):
    return edge_list((f"n{i}", f"n{i + 1}") for i in range(length))


class Model:
    """A random network. A part is ("arc", index), ("node", id) or ("risk", name)."""

    def __init__(self, chance):
        self.nodes = list(range(chance.randint(2, 5)))
        self.sources = chance.sample(self.nodes, chance.randint(1, 2))
        # Each node can be reached from the first source.
        order = sorted(self.nodes, key=lambda node: node != self.sources[0])
        self.links = [(chance.choice(order[:i + 1]), node) for i, node in enumerate(order[1:])]
        self.links += [tuple(chance.sample(self.nodes, 2)) for _ in range(chance.randint(1, 6 - len(self.links)))]
        rate = chance.choice([0, 0.5])
        self.one_way = [chance.random() < rate for _ in self.links]
        self.risks = {name: (chance.sample(range(len(self.links)), 2), chance.sample(self.nodes, chance.randint(0, 1)))
                      for name in ["duct", "flood"][:chance.randint(0, 2)]}
        parts = [("arc", i) for i in range(len(self.links))] + [("risk", name) for name in self.risks]
        self.lives = {part: (chance.choice([90, 400]), chance.choice([5, 10])) for part in parts}
        self.q = {part: mttr / (mttf + mttr) for part, (mttf, mttr) in self.lives.items()}
        self.hops = None
        self.nodes_fail = len(self.nodes) < 5 and chance.random() < 0.4
        self.q |= {("node", node): 0.02 for node in self.nodes if self.nodes_fail}

    def script(self):
        def life(*part):
            return "mttf: {}, mttr: {}".format(*self.lives[part])

        arcs = ", ".join(f"[{u}, {v}, arc({life('arc', i)}, one_way: {json.dumps(self.one_way[i])})]"
                         for i, (u, v) in enumerate(self.links))
        text = f"network([{arcs}])"
        for name, (arcs, nodes) in self.risks.items():
            text = f'risk({text}, "{name}", {life("risk", name)}, arcs: {arcs}, nodes: {nodes})'
        return text

    def reached(self, starts, down, extra=()):
        struck = [self.risks[name] for kind, name in down if kind == "risk"]
        dead = {node for kind, node in down if kind == "node"}.union(*(nodes for _, nodes in struck))
        cut = {arc for kind, arc in down if kind == "arc"}.union(*(arcs for arcs, _ in struck))
        ways = [way for i, (u, v) in enumerate(self.links) if i not in cut
                for way in [(u, v), (v, u)][:2 - self.one_way[i]]] + [*extra]
        found = set(starts) - dead
        for _ in range(self.hops or len(self.nodes)):
            found |= {v for u, v in ways if u in found} - dead
        return found


class BruteForce(ReportTest):
    name = "net.weft"

    def check(self, model, between):
        starts, wanted = ([between[0]], {between[1]}) if between else (model.sources, set(model.nodes))
        report = self.report(model.script(), *(["--node-q", "2%"] if model.nodes_fail else []),
                             *(["--within", str(model.hops)] if model.hops else []),
                             *map(str, ["--between", *between] if between else ["--sources", *starts]))
        states = {frozenset(down): math.prod(q if part in down else 1 - q for part, q in model.q.items())
                  for size in range(len(model.q) + 1) for down in itertools.combinations(model.q, size)}
        reach = {down: model.reached(starts, down) for down in states}

        def fails(down, extra=()):
            return not wanted <= model.reached(starts, down, extra)

        failed = {down for down in states if not wanted <= reach[down]}
        unreliability = sum(states[down] for down in failed)
        self.assertAlmostEqual(report["unreliability"], unreliability, 12)
        for row in report["sites"] or []:
            self.assertAlmostEqual(row["unreliability"],
                                   sum(states[s] for s in states if row["id"] not in reach[s]), 12)
        if model.nodes_fail:
            self.assertIsNone(report["outages"])
        else:
            repairs = sum(states[down] / model.lives[part][1] for down in failed for part in down
                          if down - {part} not in failed)
            self.assertAlmostEqual(report["outages"]["per_year"], repairs * 8766, 8)

        minimal = {down for down in failed if not any(down - {part} in failed for part in down)}
        self.assertEqual({frozenset((kind, part) for kind in ("arc", "node", "risk") for part in cut[kind + "s"])
                          for cut in report["likely_cuts"]}, minimal)
        of_links = [sorted(arc for _, arc in cut) for cut in minimal if all(kind == "arc" for kind, _ in cut)]
        smallest = sorted(cut for cut in of_links if len(cut) == min(map(len, of_links)))
        self.assertEqual((report["cut_size"], report["cut_count"]),
                         (len(smallest[0]) if smallest else 0, len(smallest)))
        self.assertEqual({arc["index"] for arc in report["single_arcs"]}, {cut[0] for cut in of_links if len(cut) == 1})
        if not between:
            self.assertEqual(sorted(sorted(arc["index"] for arc in cut) for cut in report["cuts"]), smallest)
            losses = {node: len(wanted - {node} - model.reached(starts, {("node", node)})) for node in model.nodes}
            self.assertEqual({node["id"]: node["cuts_off"] for node in report["single_nodes"]},
                             {node: loss for node, loss in losses.items() if loss})
        for row in report["importance"]:
            part = ("arc", row["index"])
            left = sum(states[down] for down in failed if part not in down) / (1 - model.q[part])
            self.assertAlmostEqual(row["share"] * unreliability, unreliability - left, 12)
        for row in report["new_links"][:2]:
            both_ways = [(row["from"], row["to"]), (row["to"], row["from"])]
            left = sum(states[down] * (1 if fails(down, both_ways) else row["q"]) for down in failed)
            self.assertAlmostEqual(row["unreliability"], left, 12)
        if between and not model.hops:
            path = [node["id"] for node in report["route"]["path"]]
            for u, v in itertools.pairwise(path):
                self.assertTrue(any(link == (u, v) or (link == (v, u) and not one_way)
                                    for link, one_way in zip(model.links, model.one_way, strict=True)))
            self.assertEqual(report["route"]["cut_weight"], len(smallest[0]))

    def test_random_models(self):
        chance = random.Random(2)
        for _ in range(30):
            model = Model(chance)
            far = chance.choice([node for node in model.nodes if node != model.sources[0]])
            for between in (None, (model.sources[0], far)):
                with self.subTest(model.script(), sources=model.sources, between=between, nodes=model.nodes_fail):
                    self.check(model, between)

    def test_random_models_within_some_hops(self):
        chance = random.Random(3)
        for _ in range(20):
            model = Model(chance)
            model.hops = chance.randint(1, 2)
            start = model.sources[0]
            far = chance.choice(sorted(model.reached([start], ()) - {start}))
            with self.subTest(model.script(), between=(start, far), hops=model.hops, nodes=model.nodes_fail):
                self.check(model, (start, far))


class Services(ReportTest):
    ways = "from,to,length,capacity,q\na,b,1,10,0.1\na,c,1,10,0.1\nc,b,1,5,0.1\na,b,7,5,0.1\n"

    def test_carrying(self):
        options = ["--between", "a", "b", "--carrying", "15"]
        report = self.report(self.ways, *options)
        self.assert_close(report["unreliability"], 1 - 0.9 * (1 - 0.19 * 0.1))
        self.assertEqual((report["carrying"], report["new_links"]), (15, []))
        self.assertEqual([arc["index"] for arc in report["single_arcs"]], [0])
        self.assertEqual(sorted(sorted(cut["arcs"]) for cut in report["likely_cuts"]), [[0], [1, 3], [2, 3]])
        self.assertIn("a can send 15 to b 88.", self.words(self.ways, *options))

    def test_within(self):
        report = self.report(self.ways, "--between", "a", "b", "--within", "2")
        self.assert_close(report["unreliability"], 0.1 * 0.19)
        self.assertEqual((report["within"], report["cut_size"], report["cut_count"]), (2, 2, 2))
        self.assertIn("a has a path of at most 2 to b 98.1",
                      self.words(self.ways, "--between", "a", "b", "--within", "2"))
        self.assertEqual([node["id"] for node in self.report(self.ways, "--between", "a", "b", "--carrying", "16")
                          ["single_nodes"]], ["c"])

    def test_links_of_two_routes_are_no_spur(self):
        text = self.words(self.ways, "--between", "a", "b", "--carrying", "20")
        self.assertEqual(text.split("Likeliest failures")[1].split("What matters")[0].count("52,600"), 4)

    def test_amounts_that_are_all_1_are_pointed_out(self):
        for option, own, note in (("--within", "length", "counts links"),
                                  ("--carrying", "capacity", "counts separate paths")):
            options = ["--between", "a", "b", option, "2"]
            self.assertNotIn(note, self.words(self.ways, *options))
            self.assertIn(f"{option} {note}. --{own} names", self.words(self.ways.replace(own, "other"), *options))

    def test_a_service_that_is_never_given(self):
        options = ["--between", "a", "b", "--carrying", "21"]
        self.assertEqual(self.report(self.ways, *options)["unreliability"], 1)
        self.assertIn("Even when every link works, the capacity is 20.", self.words(self.ways, *options))

    def test_mistakes(self):
        for options, message in ((["--within", "2"], "--between"),
                                 (["--between", "a", "b", "--within", "2", "--carrying", "1"], "excludes"),
                                 (["--between", "a", "b", "--within", "far"], "--within takes a finite number")):
            result = self.run_report(self.ways, *options)
            self.assertEqual(result.returncode, 2)
            self.assertIn(message, result.stderr)
        result = self.run_report(self.ways.replace(",7,", ",,"), "--between", "a", "b", "--within", "2")
        self.assert_error(result, 'net.csv:5: the attribute "length" is missing on 1 of 4 arcs, and this is the first')


class Scripts(ReportTest):
    name = "hall.weft"
    hall = """let ups = shared("UPS", mttf: 50000, mttr: 8)
        fn feed(side) = ups -> arc(name: "PDU {side}", mttf: 200000, mttr: 4)
        let cooling = at_least(2, [arc(name: "chiller {i}", mttf: 10000, mttr: 48) for i in [1, 2, 3]])
        (feed("A") | feed("B")) -> cooling"""

    def test_a_data_centre(self):
        report = self.report(self.hall, "--between", "0", "1")
        self.assert_close(report["unreliability"], 2.28207052725e-4)
        self.assert_close(report["outages"]["per_year"], 2.28341046181e-5 * 8766)
        self.assert_close(report["outages"]["hours"], 9.99413187166)
        self.assertEqual([cut["names"] for cut in report["likely_cuts"][:2]], [["UPS"], ["chiller 1", "chiller 2"]])
        self.assertIn("The worst failure is the loss of UPS, for 84.1 minutes a year.",
                      self.words(self.hall, "--between", "0", "1"))
        self.assertIn("--between 0 1 asks about the network's source and sink", self.words(self.hall))

    def test_options_give_chances_but_do_not_read(self):
        self.assert_close(self.report("arc() -> arc()", "--p", "0.9")["unreliability"], 0.19)
        result = self.run_report("arc(0.9)", "--undirected")
        self.assertEqual(result.returncode, 2)
        self.assertIn("--undirected says how to read a file, but this is a script", result.stderr)

    def test_what_a_script_prints_is_no_part_of_the_report(self):
        result = self.run_report('print("hello"); arc(0.75)', "--json")
        self.assertEqual((result.stderr, json.loads(result.stdout)["unreliability"]), ("hello\n", 0.25))

    def test_mistakes(self):
        self.assert_error(self.run_report("7"), "the script's last value must be a network, but it is 7")
        self.assertIn("hall.weft:1:", self.run_report("arc(p: 99)").stderr)


class Directions(ReportTest):
    name = "net.dot"
    fork = "digraph { b -> c; a -> b; a -> c; d -> c }"

    def test_it_starts_where_most_is_reached_and_says_how_to_read_both_ways(self):
        report = self.report(self.fork, "--p", "0.9")
        self.assertEqual(([site["id"] for site in report["sources"]], report["unreliability"]), (["a"], 1))
        self.assert_close(report["largest_part"]["unreliability"], 1 - 0.9 * 0.99)
        notes = {note["kind"]: note for note in report["notes"]}
        self.assertEqual({kind: note["count"] for kind, note in notes.items()}, {"unreached": 1, "one_way": 4})
        self.assertRegex(notes["one_way"]["text"], "b → c, a → b and 2 more. --undirected .* --merge")
        self.assert_close(self.report(self.fork, "--p", "0.9", "--undirected")["unreliability"], 1 - 0.9 * 0.972)

    def test_between_two_sites_the_order_matters(self):
        self.assert_close(self.report(self.fork, "--p", "0.9", "--between", "a", "c")["unreliability"], 0.019)
        self.assertIn("No path leads from c to a", self.words(self.fork, "--p", "0.9", "--between", "c", "a"))


class Planning(ReportTest):
    line = "from,to,km,faults,hours,name\na,b,500,1,10,north\nb,c,250,3,20,south\n"

    def test_rates_add_up(self):
        report = self.report(self.line, "--length", "km", "--failures-per-1000-km", "4",
                             "--failures-per-year", "faults", "--repair-hours", "hours", "--sources", "a")
        north, south = 10 / (10 + 8766 / 3), 20 / (20 + 8766 / 4)
        self.assertEqual([cut["names"] for cut in report["likely_cuts"]], [["south"], ["north"]])
        self.assert_close(report["sites"][1]["unreliability"], north)
        self.assert_close(report["outages"]["per_year"], 7 * (1 - north) * (1 - south))

    def test_a_repair_time_alone_keeps_the_chances(self):
        report = self.report("from,to\na,b\n", "--q", "1%", "--repair-hours", "6")
        self.assert_close(report["unreliability"], 0.01)
        self.assert_close(report["outages"]["per_year"], 87.66 / 6)
        self.assertIsNone(self.report("from,to\na,b\n", "--q", "1%")["outages"])
        self.assert_close(self.report("from,to,mttf,mttr\na,b,90,1\n", "--repair-hours", "10")["unreliability"], 0.1)
        self.assert_close(self.report("from,to,mttr\na,b,974\n", "--failures-per-year", "1")["unreliability"], 0.1)

    def test_mistakes(self):
        for options, message in {
            "--failures-per-1000-km 2 --repair-hours 8": "--failures-per-1000-km needs the lengths of the links",
            "--failures-per-year 2": "link north: it has a rate of failures, but no time to repair",
            "--failures-per-year fault --repair-hours 8": 'the links have no attribute "fault"',
            "--failures-per-year name --repair-hours 8": 'link north: "name" must be a number, but it is "north"',
            "--q 1% --repair-hours 0": "link north: a repair must take over 0 hours, but it takes 0",
            "--q 1% --demand load": 'the sites have no attribute "load"',
            "--q 1% --sources a z": 'the network has no node "z"',
        }.items():
            with self.subTest(options):
                self.assert_error(self.run_report(self.line, *options.split()), message)
        for options in ("--q 1% --failures-per-year 1", "--sources a --between a b", "--node-p 1 --node-q 0"):
            self.assertEqual(self.run_report(self.line, *options.split()).returncode, 2)

    def test_sources_demands_and_failing_sites_from_a_table(self):
        self.write("sites.csv", "id,supplies,demand,down\na,yes,0,0\nb,no,30,0\nc,no,10,0.5\n")
        options = ["--nodes", "sites.csv", "--q", "1%"]
        words = self.words(self.line, *options, "--repair-hours", "10")
        hours = 8766 * (30 * 0.01 + 10 * 0.0199) / 40
        outages = 8.766 * (30 + 10 * 1.98) / 40
        for phrase in (f"{hours / 24:.3g} days Time cut off a year (SAIDI)", f"{outages:.3g} Outages a year (SAIFI)",
                       f"{round(40 * hours, -1):,.0f} Demand not served", "breakers",
                       "The worst site is c, cut off from a"):
            self.assertIn(phrase, words)
        self.assert_close(self.report(self.line, *options, "--node-q", "down")["sites"][2]["reliability"], 0.9801 / 2)

    def test_risks_from_a_table(self):
        self.write("ducts.csv", "risk,q,from,to\nbridge,0.25,a,b\nbridge,,d,a\n")
        self.assertEqual(self.report(RING, "--p", "1", "--risks", "ducts.csv")["unreliability"], 0.25)
        self.assertIn("1 shared risk can cut sites off alone", self.words(RING, "--p", "0.9", "--risks", "ducts.csv"))

    def test_sites_that_never_work(self):
        for options in ([], ["--sources", "a"], ["--between", "a", "c"]):
            report = self.report(RING, "--q", "1%", "--repair-hours", "1", "--node-p", "0", "--html", "a", *options)
            self.assertEqual((report["unreliability"], report["outages"]["per_year"]), (1, 0))

    def test_a_spur_is_one_entry(self):
        content = edge_list([(i, (i + 1) % 12) for i in range(12)] + [(0, "s1")]
                            + [(f"s{i}", f"s{i + 1}") for i in range(1, 8)])
        failures = self.words(content, "--q", "1e-4").split("Likeliest failures")[1]
        self.assertIn(f"{525960 * (1 - 0.9999 ** 8):.0f} any one of 0 – s1, s1 – s2, s2 – s3 and 5 more "
                      "(cuts off up to 8 sites: s1, s2, s3 and 5 more) 0.00526 ", failures)
        self.assertIn("and 63 more", failures)
        self.assertIn("8 link 0 – s1 (and 15 more along the same spur) Pieces", failures)

    def test_a_new_link_is_near_and_as_good_as_others_of_its_length(self):
        self.write("sites.csv", "id,x,y\na,0,0\nb,3,0\nc,3,4\n")
        content = "from,to,mttf,mttr\na,b,1000,3\nb,c,1000,4\n"
        best, *_ = self.report(content, "--nodes", "sites.csv")["new_links"]
        self.assertEqual({best["from"], best["to"]}, {"a", "c"})
        self.assert_close(best["q"], 5 / 1005)

    def test_rough_figures_of_a_wide_network_are_near_and_say_so(self):
        options = ["--q", "0.001", "--repair-hours", "10", "--sources", "n9_9"]
        report = self.report(GRID, *options, "--html", "out.html")
        # Nearly all comes from the four corners, each with two links.
        self.assertAlmostEqual(report["outages"]["hours"], 5, delta=0.1)
        self.assertAlmostEqual(report["new_links"][0]["share"], 0.25, delta=0.01)
        self.assertTrue(report["outages"]["rough"] and report["new_links"][0]["rough"])
        corner = report["sites"][0]
        self.assertTrue(corner["low"] < 1.0021e-6 and 1.0019e-6 < corner["high"] < 1.1 * corner["low"])
        page = (self.folder / "out.html").read_text()
        self.assertNotIn("left out", page.lower())
        self.assertEqual(page.count("judged roughly from the likeliest failures"), 3)

    def test_rough_outages_are_left_out_where_they_overlap(self):
        options = ["--q", "0.2", "--repair-hours", "10"]
        report = self.report(GRID, *options)
        self.assertGreater(report["unreliability"], 0.5)
        self.assertIsNone(report["outages"])

    def test_rare_rough_outages_have_one_hedge(self):
        self.assertIn("That happens less than once in a million years",
                      self.words(GRID, "--q", "1e-7", "--repair-hours", "10"))

    def test_epanet_lengths_are_in_feet_or_metres(self):
        pipes = """[RESERVOIRS]\nr 0\n[JUNCTIONS]\na 0\nb 0\n[PIPES]\n1 r a 3000\n2 a b 4000
                   [COORDINATES]\nr 0 0\na 3 0\nb 3 4\n[OPTIONS]\n"""
        options = ["--format", "epanet", "--failures-per-1000-km", "100", "--repair-hours", "10"]
        for units, km in (("", 0.3048), ("Units GPM", 0.3048), ("UNITS lps", 1), ("Units CMH", 1)):
            with self.subTest(units):
                self.assert_close(self.report(pipes + units, *options)["sites"][1]["unreliability"],
                                  10 / (10 + 8766 / (0.3 * km)))
                words = self.words(pipes + units, *options)
                self.assertIn(f"The links are {7 * km:.3g} km long", words)
                self.assertIn(f"b – r ({5 * km:.3g} km,", words)
        self.assertIn('EPANET has no units "pints"', self.run_report(pipes + "Units pints", *options).stderr)

    def test_rates_do_not_revive_a_link_that_never_works(self):
        options = ["--failures-per-year", "1", "--repair-hours", "974"]
        for content in ("from,to,p\na,b,\na,b,0\n", "from,to,Q\na,b,0.5\na,b,100%\n"):
            report = self.report(content, *options)
            self.assert_close(report["unreliability"], 0.1)
            self.assertIn("never_works", [note["kind"] for note in report["notes"]])
        self.name = "net.weft"
        self.assert_close(self.report("arc(0.5) | arc(0)", *options)["unreliability"], 0.1)

    def test_sites_that_are_never_connected_are_not_in_the_averages(self):
        content = edge_list(["SA", "AB", "BS", "CD"])
        options = ["--nodes", "sites.csv", "--sources", "S", "--failures-per-year", "1", "--repair-hours", "4"]
        self.write("sites.csv", "id,demand\nS,0\nA,10\nB,20\nC,5\nD,7\n")
        words = self.words(content, *options)
        for phrase in ("Their demand, 12 in all, is never served", "of 30 in all", "2 hours Length of an outage"):
            self.assertIn(phrase, words)
        self.write("sites.csv", "id,demand\nS,0\nA,0\nB,0\nC,5\nD,7\n")
        self.assertNotIn("SAIDI", self.words(content, *options))

    def test_a_spur_has_all_its_links(self):
        options = ["--q", "1e-6", "--sources", "n0"]
        words = self.words(feeder(1500), *options)
        for phrase in ("1,497 more, for 13.1 hours a year. It cuts off up to 1,500 sites:", "to add is n1500 – n0."):
            self.assertIn(phrase, words)
        self.assertTrue(self.report(feeder(1500), *options)["likely_cuts_truncated"])
        self.assertFalse(self.report(feeder(5), *options)["likely_cuts_truncated"])

    def test_a_very_long_feeder_has_all_its_single_points_and_says_at_least(self):
        words = self.words(feeder(30000), "--q", "1e-6", "--sources", "n0")
        self.assertRegex(words, r"for at least [\d.]+ hours a year. It cuts off up to [\d,]+ sites or more")
        self.assertIn("30,000 links and 30,000 sites can cut sites off alone", words)

    def test_sites_are_measured_from_the_core(self):
        # A has the most links, but lies on the smaller side of A – B.
        content = edge_list(["AB", "BC", "CD", "DB", "AX", "AY", "AZ", "CE", "DF"])
        report = self.report(content, "--q", "1%")
        self.assertEqual((report["sources"], report["measured_from"]), (None, [{"id": "B", "name": "B"}]))
        report = self.report(content, "--q", "1%", "--sources", "X")
        self.assertEqual([report["sources"], report["measured_from"]], [[{"id": "X", "name": "X"}]] * 2)
        halves = self.words(edge_list(["ab", "bc", "cd", "de", "df"]), "--q", "1%")
        self.assertIn("cut off from c, the best-linked site", halves)

    def test_links_that_never_fail_do_not_flatter_a_new_one(self):
        self.assert_close(self.report("from,to,q\nS,A,0.01\nA,B,0\nB,C,0\nC,A,0\n")["new_links"][0]["q"], 0.01)


unittest.main()
