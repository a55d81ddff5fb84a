"""What Weft saves, it loads again unchanged."""

import csv
import json
import resource
import signal
import subprocess
import unittest
from pathlib import Path

from harness import AWKWARD_TEXTS, FORMATS, WEFT, FileTest, named_by

SAVED = Path(__file__).resolve().parents[1] / "release/0.1/saved"

# What the files in saved/ hold. They were written by version 0.1, and must never be written again.
SAVED_NODES = [{"id": "Kraków", "label": 'a"b & <c>', "floor": 2}, {"id": 7, "label": "=1+1"},
               {"id": -3}, {"id": "alone", "floor": "12"}]
SAVED_ARCS = [
    {"from": "Kraków", "to": 7, "length": 2.5, "p": 1.0, "q": 1e-18, "kind": "fibre"},
    {"from": 7, "to": "Kraków", "length": "inf", "p": "1/3", "q": "2/3"},
    {"from": 7, "to": -3, "length": 1, "p": 0.75, "q": 0.25, "mttf": 3, "mttr": 1},
    {"from": -3, "to": -3, "length": 1, "scale": 2, "shape": 1.5}]


class Saving(FileTest):
    name = "start.json"

    def assert_round_trips(self, network, question="[nodes(g), arcs(g)]", start="", formats=FORMATS):
        for format in formats:
            with self.subTest(format, network=network):
                before, after = self.value(f"""{start} let first = {network}; save(first, "net.{format}")
                    [{question} for g in [first, load("net.{format}")]]""")
                # As text, 1 differs from 1.0 and from true.
                self.assertEqual(json.dumps(after, sort_keys=True), json.dumps(before, sort_keys=True))

    def test_ids_parallel_arcs_loops_and_ends(self):
        for network in ("bridge()", "arc() | arc() -> arc()",
                        "network([[5, -2], [-2, 5], [5, 5], [2 ^ 40, 5]], nodes: [9], source: 9, sink: -2)",
                        'network([[2, "2.0"]], source: 2, sink: "2.0")',
                        'network([["from", "to"], ["007", 7], ["", "#N/A"]], source: "007", sink: "")'):
            self.assert_round_trips(network, "[nodes(g), arcs(g), source(g), sink(g)]")
        self.assert_round_trips("network([], nodes: [3])")

    def test_further_ends(self):
        self.assert_round_trips('port(network([["a", 1], [1, 2], [2, 3]]), 3, 1, "a", 2)', "ends(g)")

    def test_no_ends_appear(self):
        for format in FORMATS:
            self.assert_error(self.weft("-e", f'save(network([[0, 1]]), "n.{format}"); source(load("n.{format}"))'),
                              "g must have a source and a sink, but it has none")

    def test_numbers_keep_every_digit(self):
        self.assert_round_trips("""series([arc(q: 1e-18), arc(p: 1e-18), arc(p: 0.999999999999), arc(p: 1),
            arc(q: 0.1 + 0.2, length: 1e22, capacity: 10 ^ 30), arc(p: fraction(1, 3), length: fraction(2, 7)),
            arc(q: 1e-400, length: inf, capacity: 1e400), arc(p: 0.0, length: 2.0)])""",
                                "[string(a) for a in arcs(g)]")

    def test_lifetimes(self):
        timed = "arc(mttf: 1e5, length: 3), arc(mttf: 900, mttr: fraction(1, 3)), arc(scale: 2, shape: 1.5)"
        for arcs in (timed, timed + ", arc(q: 1e-18)"):
            self.assert_round_trips(f"series([{arcs}])", "[arcs(g), arcs(at_time(g, 2))]")
        self.assert_round_trips(f"series([{timed}, arc()])")

    def test_what_json_prints_loads_too(self):
        network = "bridge(arc(mttf: 9, mttr: 1, length: inf)) -> arc(q: fraction(1, 3))"
        self.assertEqual(self.ask(json.dumps(self.value(network)), "[arcs(g), sink(g)]"),
                         self.value(f"let g = {network}; [arcs(g), sink(g)]"))

    def test_what_json_prints_loads_whole(self):
        start = self.loading("from,to,P,Length,source,key,weft_x\na,b,50,x,map,k,1\na,b,60,y,map,k,2\n",
                             name="start.csv", options="p: 0.5, length: 1e400")
        for network in ("g", 'network([["7", 7, arc(0.5)], [7, 8, arc()]])'):
            question = "[string(row) for row in nodes({0}) + arcs({0})]".format
            printed = self.weft("-e", start + network).stdout
            self.assertEqual(self.ask(printed, question("g")), self.value(start + question(network)))

    def test_names_that_mean_something_in_a_format_come_back(self):
        start = self.loading("from,to,P,source,target,key,weft_key\na,b,50,x,y,k,1\nb,a,60,x,y,k,2\n",
                             name="start.csv", options="p: 0.5")
        self.assert_round_trips("g", start=start)

    def test_a_saved_file_is_not_doubted(self):
        self.assert_round_trips("""network([["1e+05", 100000], [100000, "1e+05"], ["NA", "#1"], ["#1", "NA"],
            ["CAF\u0260NORD", "2020-01-01"], ["2020-01-01", "CAF\u0260NORD"]])""")

    def test_text_stays_text(self):
        self.assert_round_trips("g", start=self.loading(named_by(AWKWARD_TEXTS)))

    def test_awkward_names_of_attributes(self):
        link = {"source": 1, "target": 1, "a {'b": 1, **dict.fromkeys(AWKWARD_TEXTS, 2)}
        start = self.loading(json.dumps({"nodes": [{"id": 1}], "links": [link]}))
        self.assert_round_trips("g", start=start, formats=set(FORMATS) - {"gml"})

    def test_repeated_labels(self):
        start = self.loading('{"nodes": [{"id": 1, "label": "x"}, {"id": 2, "label": "x"}], "links": []}')
        self.assert_round_trips("g", start=start)
        for format in FORMATS:
            self.assert_error(self.weft("-e", f'port(load("net.{format}"), "x", 2)'),
                              '2 nodes have the label "x": their ids are 1, 2')

    def test_a_merged_node_keeps_all_its_labels(self):
        self.assert_round_trips('network([["a", "b"]], source: "a", sink: "b") -> '
                                'network([["c", "d"]], source: "c", sink: "d")',
                                '[nodes(g), distance(g, terminals: ["b", "d"]), distance(g, terminals: ["a", "c"])]')

    def test_an_old_attribute_does_not_overrule_the_arc(self):
        start = self.loading("from,to,Length,P,mttf,mttr\na,b,5,50%,3,1\n", name="start.csv")
        self.assert_round_trips("g", start=start)
        for arc in ("arc()", "arc(q: 0.25, length: 2)", "arc(mttf: 7)", "arc(scale: 1, shape: 2)"):
            self.assert_round_trips(f"replace(g, {arc})",
                                    '[[a.length, get(a, "q", 0)] for a in arcs(at_time(g, 1))]', start)
        self.assertEqual(self.value('arcs(load("net.csv"))[0].file_Length'), 5)

    def test_files_of_earlier_versions_still_load(self):
        arcs = [{"index": index, "capacity": 1, **arc} for index, arc in enumerate(SAVED_ARCS)]
        for format in FORMATS:
            with self.subTest(format):
                self.assertEqual(self.value(f"""let g = load({json.dumps(str(SAVED / f"network.{format}"))})
                    [nodes(g), arcs(g), source(g), sink(g), source(port(g, "other", 7)), arcs(at_time(g, 0))[3].p]"""),
                                 [SAVED_NODES, arcs, "Kraków", -3, "Kraków", 1])

    def test_what_a_format_cannot_hold(self):
        def with_attribute(name, value):
            return self.loading(f"from,to,{name}\na,b,{value}\n", name=f"{name}.csv")

        for start, network, format, message in [
            (with_attribute("km long", 1), "g", "gml", 'GML cannot hold an attribute called "km long"'),
            (self.loading('{"nodes": [{"id": 1, "": 2}], "links": []}'), "g", "csv",
             "CSV cannot hold an attribute without a name"),
            ("", r'network([["a\u0001", 1]])', "graphml", 'GraphML cannot hold the character U+0001 that follows "a"'),
            ("", r'network([["é\ufffe", 1]])', "graphml", 'GraphML cannot hold the character U+FFFE that follows "é"'),
            ("", r'network([["a\r", 1]])', "csv", 'CSV cannot hold the character U+000D that follows "a"'),
            ("", 'network([["7", 1]])', "dot", 'a file cannot hold the id "7": it would load as an integer'),
            ("", "arc(p: 0.5) -> arc()", "json",
             "a file gives a probability to every arc or to none, but it is missing on 1 of 2 arcs"),
            ("", "[{a: [1]}]", "csv", "the field a is a list of 1 item, which a cell of CSV cannot hold"),
        ]:
            with self.subTest(message):
                self.write(f"old.{format}", "old")
                self.assert_error(self.weft("-e", f'{start} save({network}, "old.{format}")'), message)
                self.assertEqual((self.folder / f"old.{format}").read_text(), "old")

    def test_wrong_arguments(self):
        for arguments, said in {'arc(), "a.png"': ".gml, .graphml", '[{a: 1}], "a.gml"': ".csv or .json",
                                '3, "a.csv"': "a network or a table", '[3], "a.csv"': "a record",
                                'arc(), "none/a.gml"': "there is no such folder",
                                'series(arc(), times: 10 ^ 12), "a.gml"': "1000000000000"}.items():
            result = self.weft("-e", f"save({arguments})")
            self.assertEqual(result.returncode, 1)
            self.assertIn(said, result.stderr.splitlines()[0])
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_full_disk_leaves_the_old_file_whole(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        self.write("old.gml", "old")
        result = subprocess.run([WEFT, "-e", 'save(grid(5, 5), "old.gml")'], cwd=self.folder, text=True,
                                capture_output=True, preexec_fn=limit_files)
        self.assert_error(result, 'cannot write "old.gml": File too large')
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()}, {"old.gml": "old"})

    def rows_of(self, name):
        with open(self.folder / name, newline="", encoding="utf-8") as file:
            return list(csv.reader(file))

    def test_tables(self):
        self.value('''let rows = [{n: -1, q: 1e-18, site: "Kraków, \\"A\\""}, {n: 2, q: none, up: true}]
            save(rows, "t.csv"); save(rows, "t.json")''')
        self.assertEqual(self.rows_of("t.csv"),
                         [["n", "q", "site", "up"], ["-1", "1e-18", 'Kraków, "A"', ""], ["2", "", "", "true"]])
        self.assertEqual(json.loads((self.folder / "t.json").read_bytes()),
                         [{"n": -1, "q": 1e-18, "site": 'Kraków, "A"'}, {"n": 2, "q": None, "up": True}])

    def test_tables_come_back(self):
        texts = [*AWKWARD_TEXTS, "", "1/3", "_x0041_", "a\x01"]
        rows = f"""[{{text: text, n: n, up: true, gap: none}}
                    for text in {json.dumps(texts, ensure_ascii=False).replace("}", "}}")}
            for n in [-1, 2.0, 1e-18, 0.1 + 0.2, inf, fraction(1, 3), 10 ^ 30, 1e-400]]"""
        for format in ("csv", "xlsx", "json"):
            for table in (rows, '[{site: "New York"}, {site: "a, b"}]', "[]"):
                with self.subTest(format, table=table[:20]):
                    before, after = self.value(f"""let rows = {table}; save(rows, "t.{format}")
                        [[string(row) for row in table] for table in [rows, load_table("t.{format}")]]""")
                    self.assertEqual(after, before)
        self.assertTrue(self.value('let t = [{a: [1, {b: none}]}]; save(t, "t.json"); load_table("t.json") == t'))

    def test_a_table_of_arcs_is_a_network(self):
        self.assertEqual(self.value('''let g = bridge(arc(q: 1e-18)); save(arcs(g), "t.csv")
            unreliability(load("t.csv"), terminals: [0, 1]) / unreliability(g)'''), 1)

    def test_no_cell_is_a_formula(self):
        self.ask(named_by(AWKWARD_TEXTS), 'save(g, "g.csv"); save(nodes(g), "t.csv")')
        for name in ("g.csv", "t.csv"):
            cells = [cell for row in self.rows_of(name) for cell in row]
            self.assertIn("'=1+1", cells)
            self.assertEqual([cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))], [])


unittest.main()
