"""weft report: its numbers against brute force and closed forms, its words, and its page."""

import itertools
import json
import math
import random
import re
import shlex
import subprocess
import unittest
from fractions import Fraction
from html.parser import HTMLParser
from pathlib import Path

from harness import AWKWARD_TEXTS, WEFT, named_by
from report_harness import GRID, RING, ReportTest, edge_list

ROOT = Path(__file__).resolve().parents[2]


def pieces(nodes, links):
    parts = [{node} for node in nodes]
    for ends in links:
        parts = [part for part in parts if part.isdisjoint(ends)] + [
            set().union(*(part for part in parts if not part.isdisjoint(ends)))]
    return parts


def guaranteed(words):
    """The interval of the unreliability that a report tells."""
    ends = words.split("guaranteed to be ")[1].split(" minutes")[0].split(" to ")
    return [float(end.replace(",", "")) / 525960 for end in ends]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.texts = [], set(), []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, text):
        self.texts.append(text)


class PageTest(ReportTest):
    def page(self, content, *options, **how):
        self.text(content, "--html", "out.html", *options, **how)
        return Page((self.folder / "out.html").read_text())


class Numbers(ReportTest):
    name = "net.json"

    def check_against_brute_force(self, nodes, links, qs, between):
        arcs = range(len(links))

        def holds(up, gone=None):
            parts = pieces(set(nodes) - {gone}, [links[arc] for arc in up if gone not in links[arc]])
            return any(set(between or nodes) - {gone} <= part for part in parts)

        def cut_off(up, gone=None):
            sizes = [len(part) for part in pieces(set(nodes) - {gone}, [links[arc] for arc in up])]
            return sum(sizes) - max(sizes)

        content = json.dumps({"nodes": [{"id": node} for node in nodes],
                              "links": [{"source": u, "target": v, "q": q}
                                        for (u, v), q in zip(links, qs, strict=True)]})
        report = self.report(content, *(["--between", *map(str, between)] if between else []))
        states = {down: math.prod(qs[arc] if arc in down else 1 - qs[arc] for arc in arcs)
                  for size in range(len(links) + 1) for down in itertools.combinations(arcs, size)}
        failures = [down for down in states if not holds(set(arcs) - set(down))]
        unreliability = sum(states[down] for down in failures)
        self.assertEqual(report["method"], "exact")
        self.assert_close(report["unreliability"], unreliability)
        self.assert_close(report["pieces"]["mean"], sum(
            chance * len(pieces(nodes, [links[arc] for arc in arcs if arc not in down]))
            for down, chance in states.items()))
        self.assertEqual(len(report["importance"]), len(links))
        for row in report["importance"]:
            left = sum(states[down] for down in failures if row["index"] not in down) / (1 - qs[row["index"]])
            self.assertAlmostEqual(row["share"], 1 - left / unreliability, 9)

        smallest = [down for down in failures if len(down) == len(failures[0])]
        listed = sorted(tuple(sorted(arc["index"] for arc in cut)) for cut in report["cuts"])
        self.assertEqual((report["cut_size"], report["cut_count"]), (len(failures[0]), len(smallest)))
        self.assertEqual(listed, [cut for cut in smallest if cut in listed or not between])
        self.assertEqual(set().union(*listed), set().union(*smallest))
        self.assertEqual({arc["index"]: arc["cuts_off"] for arc in report["single_arcs"]},
                         {arc: cut_off(set(arcs) - {arc}) for arc in arcs if (arc,) in failures})
        self.assertEqual({node["id"]: node["cuts_off"] for node in report["single_nodes"]},
                         {node: cut_off([arc for arc in arcs if node not in links[arc]], node)
                          for node in nodes if node not in between and not holds(arcs, node)})

    def test_random_networks(self):
        chance = random.Random(1)
        for _ in range(60):
            nodes = chance.sample(range(10), chance.randint(2, 7))
            # A path, or any tree, and then more links.
            is_path = chance.random() < 0.6
            links = [(node, nodes[i] if is_path else chance.choice(nodes[:i + 1])) for i, node in enumerate(nodes[1:])]
            links += [(nodes[0], nodes[-1])] if is_path else []
            links += [tuple(chance.choices(nodes, k=2)) for _ in range(chance.randint(0, 8 - len(links)))]
            chance.shuffle(nodes)
            qs = [chance.choice([0.5, 0.1, 0.03]) for _ in links]
            for between in ([], chance.sample(nodes, 2)):
                with self.subTest(nodes=nodes, links=links, between=between):
                    self.check_against_brute_force(nodes, links, qs, between)


class Methods(ReportTest):
    def test_nines_and_downtime(self):
        report = self.report("from,to\na,b\na,b\n", "--q", "1e-200")
        self.assert_close(report["nines"], 400)
        report = self.report("from,to\na,b\n", "--p", "99.9%")
        self.assert_close(report["minutes_a_year"], 525.96)
        self.assertIn("cut off for 8.77 hours a year", self.words("from,to\na,b\n", "--p", "0.999"))

    def test_availability_is_never_rounded_up(self):
        for q, told in (("0.001", "99.9%"), ("0.001001", "99.89%"), ("0.999999", "under 0.1%"), ("0.5", "50%"),
                        ("1e-200", "over 99.9999999999%")):
            self.assertIn(f"connected {told} of the time", self.words("from,to\na,b\n", "--q", q))

    def test_a_wide_network_gets_bounds_and_a_map_of_its_likeliest_cuts(self):
        report = self.report(GRID, "--q", "1e-6")
        self.assertEqual([report[name] for name in ("method", "importance", "pieces", "cut_size", "cut_count")],
                         ["bounds", None, None, 2, 4])
        # Two links cut off each corner. Three cut off each other site on the rim, and each corner with a neighbour.
        self.assertLess(report["low"], 4e-12 + 72.1e-18)
        self.assertGreater(report["high"], 4e-12 + 71.9e-18)
        self.assertLess(report["high"] / report["low"], 1.0001)
        low, high = guaranteed(self.words(GRID, "--q", "1e-6", "--html", "out.html"))
        self.assertTrue(low <= report["low"] < report["high"] <= high)
        page = (self.folder / "out.html").read_text()
        self.assertIn("The points are good to about 5%", page)
        # In each of the two maps, the eight links at the corners.
        self.assertEqual(page.count('stroke="#b31235"'), 16)

    def test_a_dense_network_gets_an_estimate(self):
        count, q = 20, Fraction(3, 4)
        joined = {1: 1}
        for n in range(2, count + 1):
            joined[n] = 1 - sum(math.comb(n - 1, k - 1) * joined[k] * q ** (k * (n - k)) for k in range(1, n))
        complete = edge_list(itertools.combinations(range(count), 2))
        report = self.report(complete, "--q", "0.75")
        self.assertEqual([report[name] for name in ("method", "cut_size", "cut_count")], ["estimate", 19, 20])
        self.assertTrue(report["low"] < 1 - joined[count] < report["high"] < 1.03 * report["low"])

    def test_a_question_too_hard_for_any_method_gets_an_upper_bound(self):
        self.name = "net.dot"
        arrows = " ".join(f"{site} -> {(site + step) % 31}" for site in range(31) for step in range(1, 16))
        text = self.words(f"digraph {{ {arrows} }}", "--q", "1e-8", "--between", "0", "16")
        low, high = guaranteed(text)
        # Each of the two sites is cut off by its 15 links.
        self.assertTrue(low < 2 * 1e-8 ** 15 < high)
        self.assertRegex(text, "connected to 16 (at least|over) 99.9.* cut off for (at most|under) ")

    def test_a_wide_network_between_two_sites(self):
        options = ["--q", "0.001", "--between", "n0_0", "n17_17"]
        report = self.report(GRID, *options)
        # Each corner has a cut of two links, and two of three.
        self.assertAlmostEqual(report["unreliability"] / 2.004e-6, 1, 3)
        self.assertEqual([report["method"], report["cut_count"], len(report["cuts"])], ["bounds", None, 2])
        self.assertIn("It takes 2 links at once, which can happen in at least 2 ways.",
                      self.words(GRID, *options, "--html", "out.html"))

    def test_more_cuts_than_are_listed(self):
        report = self.report(edge_list((i, (i + 1) % 100) for i in range(100)), "--p", "0.9")
        self.assertEqual((report["cut_count"], len(report["cuts"])), (4950, 1000))

    def test_path_and_bottleneck(self):
        content = "from,to,km,gbit\na,b,1,10\nb,c,1.5,1\na,c,9,2\n"
        options = ["--p", "0.9", "--between", "a", "c", "--length", "km", "--capacity", "gbit"]
        route = self.report(content, *options)["route"]
        self.assertEqual((route["distance"], [node["id"] for node in route["path"]]), (2.5, ["a", "b", "c"]))
        self.assertEqual((route["cut_weight"], {arc["index"] for arc in route["cut"]}), (3, {1, 2}))
        self.assertIn("Shortest path 2 links, of length 2.5. a – b – c Bottleneck These links limit the capacity "
                      "between the two to 3. a – c and b – c", self.words(content, *options))


class OddFiles(PageTest):
    def test_a_network_in_parts(self):
        content = "from,to\nx,y\na,b\nb,c\n"
        report = self.report(content, "--p", "0.9")
        self.assertEqual((report["unreliability"], report["cut_size"], report["importance"]), (1, 0, []))
        self.assertEqual(report["notes"], [{"kind": "parts", "count": 2, "text":
            "The network is in 2 parts before any link fails. 2 sites lie outside the largest: x and y."}])
        part = report["largest_part"]
        self.assert_close(part["unreliability"], 0.19)
        self.assertEqual([[arc["index"] for arc in part[name]] for name in ("single_arcs", "importance")], [[1, 2]] * 2)
        self.assertEqual(part["single_nodes"], [{"id": "b", "name": "b", "cuts_off": 1}])
        self.assert_close(self.report(content, "--p", "0.9", "--between", "y", "x")["unreliability"], 0.1)
        apart = self.report(content, "--p", "0.9", "--between", "a", "x")
        self.assertEqual((apart["unreliability"], apart["route"], apart["largest_part"]), (1, None, None))

    def test_a_link_that_never_works_is_no_spare(self):
        report = self.report("from,to,p\na,b,0\na,b,0.9\n")
        self.assertEqual([arc["index"] for arc in report["single_arcs"]], [1])

    def test_notes(self):
        report = self.report("from,to,p\na,b,1\nb,a,0.1\na,b,0\nc,c,0.9\n")
        self.assertEqual({note["kind"]: note["count"] for note in report["notes"]}, {
            "parts": 2, "isolated": 1, "never_works": 1, "mostly_down": 1, "never_fails": 1, "parallel": 2, "loops": 1})
        self.assertEqual(self.report(RING, "--p", "0.9")["notes"], [])

    def test_extremes_in_every_form(self):
        for content, p, unreliability in ((RING, "1", 0), (RING, "0", 1), ("from,to\na,a\n", "0.9", 0)):
            with self.subTest(content=content, p=p):
                self.assertEqual(self.report(content, "--p", p)["unreliability"], unreliability)
                self.assertIn("svg", self.page(content, "--p", p).tags)

    def test_sites_by_id_or_label(self):
        gml = """graph [ node [ id -1 label "A" ] node [ id 2 label "A" ] node [ id 3 label "70" ]
                 edge [ source -1 target 2 ] edge [ source 2 target 3 ] ]"""
        options = ["--p", "0.9", "--format", "gml", "--between"]
        self.assertEqual(self.report(gml, *options, "-1", "70")["between"],
                         [{"id": -1, "name": "A #-1"}, {"id": 3, "name": "70"}])
        self.assertIn("-1, 2", self.run_report(gml, *options, "A", "3").stderr.replace(" and", ","))

    def test_names_are_all_taken_in_one_way(self):
        gml = (
            "graph [" + "".join(f'node [ id {i} label "{i + 1}" ] ' for i in range(4)) + "edge [ source 0 target 1 ] ]"
        )

        def run(*names):
            return self.run_report(gml, "--p", "0.9", "--format", "gml", "--json", "--between", *names)

        for names, ids in ((["1", "4"], [0, 3]), (["1", "0"], [1, 0]), (["id:1", "label:3"], [1, 2])):
            self.assertEqual([site["id"] for site in json.loads(run(*names).stdout)["between"]], ids)
        self.assert_error(run("1", "2"), "1 may be the site with that id, or the one with that label, whose id is 0")
        self.assertIn("did you mean 'Bergen'?",
                      self.run_report("from,to\nOslo,Bergen\n", "--p", "0.9", "--between", "Oslo", "Bergn").stderr)

    def test_a_warning_is_a_note_too(self):
        result = self.run_report("here,there\na,b\nb,c\n", "--p", "0.9", "--json")
        self.assertRegex(result.stderr, "^warning: net.csv:1: .* may be a header.*\n.*--header true or --header false")
        self.assertEqual([note["kind"] for note in json.loads(result.stdout)["notes"]], ["reading", "parts"])

    def test_a_gap_costs_only_the_lengths(self):
        result = self.run_report("from,to,length\na,b,5\nb,c,\n", "--p", "0.5", "--between", "a", "c", "--json")
        self.assertIn("so every length is taken to be 1", result.stderr)
        self.assertEqual(json.loads(result.stdout)["unreliability"], 0.75)

    def test_the_options_of_load(self):
        self.write("sites.csv", "code;lat;lon\nŁ;0;0\nb;0;90\nc;1;1\n".encode("cp1250"))
        content = "n,x,y\n1,Ł,b\n2,b,Ł\n".encode("cp1250")
        options = [
            "--p",
            "0.9",
            "--nodes",
            "sites.csv",
            "--ends",
            "x",
            "y",
            "--encoding",
            "windows-1250",
            "--header",
            "true",
        ]
        report = self.report(
            content.replace(b"n,", b"id,"), *options, "--merge", "--length", "great_circle", "--between", "Ł", "b"
        )
        self.assertEqual((report["nodes"], report["arcs"]), (3, 1))
        self.assert_close(report["route"]["distance"], 6371.0088 * math.pi / 2)
        self.assertIn("Map", self.page(content, *options).texts)
        self.assertIn("this is a diagram, not a map", " ".join(self.page(RING, "--p", "0.9").texts))

    def test_hints_name_options(self):
        self.assertIn('hint: add --p "Availability"', self.run_report("from,to,Availability\na,b,0.9\n").stderr)
        self.assertIn('--ends "x" "y"; --header false', self.run_report("x,y,km\na,b,1\n", "--p", "0.9").stderr)


class Usage(ReportTest):
    def test_wrong_usage(self):
        for options, words in ((["--p", "99.9"], "0.999"), (["--p", "0.9", "--q", "0.1"], "excludes"),
                               (["--between", "a"], "--between"), (["--format", "xls"], "xls"),
                               (["--length", "-1"], "length"), (["--colour"], "--colour")):
            with self.subTest(options):
                result = self.run_report(RING, *options)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(words, result.stderr)

    def test_wrong_input(self):
        self.assertIn("--p 0.99", self.assert_error(self.run_report(RING),
                                                    '"net.csv" does not say how often its links work'))
        for options, message in ((["--between", "a", "z"], 'the network has no node "z"'),
                                 (["--between", "a", "a"], "--between needs two sites, but names one twice"),
                                 (["--html", "./net.csv"], "the page would replace the network's own file")):
            self.assert_error(self.run_report(RING, "--p", "0.9", *options), message)
        self.assertEqual((self.folder / self.name).read_text(), RING)

    def test_a_directed_file(self):
        options = ["--p", "0.9", "--format", "dot"]
        self.assertIn("1 link is one-way: a → b. --undirected", self.words("digraph { a -> b }", *options))
        report = self.report("digraph { a -> b }", *options, "--undirected")
        self.assertEqual((report["arcs"], report["notes"]), (1, []))

    def test_options_before_the_command(self):
        self.write(self.name, RING)
        self.assertEqual(json.loads(self.weft("report", "--between", "a", "c", self.name, "--p", "0.5").stdout)
                         ["unreliability"], 0.5625)

    def test_the_manual_shows_what_the_command_prints(self):
        shown = 0
        for page in (ROOT / "README.md", ROOT / "docs/report.md", ROOT / "docs/planners.md"):
            for block in page.read_text().split("```\n$ weft report ")[1:]:
                command, output = block.split("```")[0].replace("\\\n", "").split("\n", 1)
                result = subprocess.run([WEFT, "report", *shlex.split(command)], cwd=ROOT, capture_output=True,
                                        encoding="utf-8")
                # A line of dots stands for lines that are not shown.
                pattern = "(.*\n)+".join(map(re.escape, output.split("...\n")))
                self.assertRegex(result.stdout, rf"\A{pattern}\Z")
                shown += 1
        self.assertGreater(shown, 1)


class Escaping(PageTest):
    name = "<b>&.json"
    names = AWKWARD_TEXTS + ['"><img src=x>', "</title>", "\x1b[2J", "\x9b2J"]

    def test_the_page_is_whole_and_names_stay_text(self):
        page = self.page(named_by(self.names), "--p", "0.9", "--between", "<script>", '"><img src=x>')
        self.assertLessEqual({"Reliability of <b>&.json", "</title>", "&amp;", "This report"}, set(page.texts))
        self.assertTrue(any(text.startswith('<script> is connected to "><img src=x>') for text in page.texts))
        self.assertEqual([tag for tag in page.tags if tag in {"script", "img", "b", "link", "a"}], ["script"])
        self.assertEqual(page.attributes & {"src", "href"}, set())

    def test_names_cannot_steer_a_terminal(self):
        text = self.text(named_by(self.names), "--p", "0.9", "--between", *self.names[-2:])
        self.assertIn("[2J is connected to  2J", text)
        self.assertEqual(set(text) & set("\x1b\x9b\t"), set())

    def test_a_page_without_graphviz_says_why_it_has_no_map(self):
        page = self.page(named_by(self.names), "--p", "0.9", env={"PATH": str(self.folder)})
        self.assertTrue(any("Graphviz, which would place them, is not installed" in text for text in page.texts))


unittest.main()
