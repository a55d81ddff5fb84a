"""One-way arcs, names, risks and votes, on their way in and out of files."""

import json
import unittest

from harness import FORMATS, FileTest

STREETS = "from,to,oneway\na,b,yes\nb,c,no\nc,b,0\nc,a,\n"
LINKS = "from,to,name,q\na,b,1.1,0.5\na,b,1.10,0.5\nb,7,east,0.5\n"
RISKS = "[[r.name, r.q, r.arcs, r.nodes] for r in risks(g)]"


class OneWayColumn(FileTest):
    name = "net.csv"
    how = {"options": 'one_way: "OneWay"'}

    def test_it_gives_directions(self):
        self.assertEqual(self.column(STREETS, "one_way", **self.how), [True, False, False, False])

    def test_no_column_does_by_its_name(self):
        text = "from,to,one_way\na,b,true\n"
        self.assertEqual(self.ask(text, 'distance(g, terminals: ["b", "a"])'), 1)

    def test_only_two_way_arcs_merge(self):
        options = 'one_way: "oneway", undirected: "merge"'
        self.assertEqual(self.column(STREETS + "b,a,yes\n", "one_way", options=options), [True, False, False, True])

    def test_mistakes(self):
        self.refusals({
            STREETS + "a,c,-1\n": '6: oneway must say whether this arc is one-way, but it is "-1"',
            LINKS: '2: no arc has the attribute "OneWay"',
        }, **self.how)
        self.refusal("digraph { a -> b [oneway=no] }", name="net.dot", **self.how,
                     message="net.dot:1: this edge is directed, but oneway does not say that it is one-way")


class RiskTable(FileTest):
    name = "net.csv"

    def test_likely_slips_in_risks(self):
        for table, words in (("risk,q,node\nbridge,0.1,a\nBridge,0.1,b", '"bridge" and "Bridge" are two risks'),
                             ("risk,p,node\nfire,0.001,a", '"fire" has p = 0.001, so it strikes nearly always')):
            result = self.under(table)
            self.assertEqual(result.returncode, 0)
            self.assertIn(words, result.stderr)
        self.assertIn("strikes nearly always", self.weft("-e", 'shared("fire", p: 0.001)').stderr)

    def under(self, table, question=RISKS, name="risks.csv"):
        self.write(name, table)
        return self.run_on(LINKS, question, options=f'risks: "{name}"')

    def test_each_kind_of_member(self):
        table = "Risk,q,from,to,name,node\nduct,,b,a,,\nduct,25%,,,,7.0\nflood,0.5,,,1.10,\nflood,0.5,,,east,\n"
        self.assertEqual(json.loads(self.under(table).stdout),
                         [["duct", 0.25, [0, 1], [7]], ["flood", 0.5, [1, 2], []]])
        self.assertEqual(json.loads(self.under(table, 'reliability(g, terminals: ["a", "b"])').stdout), 0.75 * 0.625)

    def test_json_and_workbooks(self):
        rows = '[{"risk": "storm", "mttf": 3, "mttr": 1, "node": "a"}, {"risk": "storm", "name": "east"}]'
        expected = [["storm", 0.25, [2], ["a"]]]
        self.assertEqual(json.loads(self.under(rows, name="risks.json").stdout), expected)
        self.value('save(load_table("risks.json"), "risks.xlsx")')
        self.assertEqual(self.ask(LINKS, RISKS, options='risks: "risks.xlsx"'), expected)

    def test_mistakes(self):
        member = "2: this row must have one member: from and to, an arc's name, or a node"
        for table, message in {
            "risk,q,node\nx,0.5,a\nx,0.25,b\n": '3: the risk "x" has two chances: q = 0.5, and q = 0.25',
            "risk,q,mttf,node\nx,0.5,9,a\n": '2: the risk "x" has both a probability and a lifetime',
            "risk,mttf,mttr,node\nx,9,,a\nx,,1,b\n": '3: the risk "x" has an mttr here, but no mttf',
            "risk,q,node\nx,0.5,a\ny,,b\n": '3: the risk "y" has no probability and no lifetime',
            "risk,q,node\nx,0.5,a\n,,b\n": "3: this row names no risk",
            "risk,q,node\nx,5,a\n": "2: q must be between 0 and 1, but it is 5",
            "risk,q,node\nx,0.5,z\n": '2: the network has no node "z"',
            "risk,q,name\nx,0.5,west\n": '2: the network has no arc named "west"',
            "risk,q,from,to\nx,0.5,a,7\n": '2: there is no arc between "a" and 7',
            "risk,q,from,to\nx,0.5,a,\n": member,
            "risk,q,site\nx,0.5,a\n": member,
            "risk,q,name,node\nx,0.5,east,a\n": member,
        }.items():
            with self.subTest(message):
                self.assert_error(self.under(table), "risks.csv:" + message)


MODELS = {
    "one-way": 'arc(q: 0.5, one_way: true, name: "007") -> arc(q: 0.25, one_way: true, name: "a \\"b\\", c")',
    "mixed": "network([[0, 1, arc(q: 0.5, one_way: true)], [1, 0], [1, 1], [2, 1]], arc(q: 0.25), source: 0, sink: 2)",
    "risks": '''risk(risk(bridge(arc(q: 0.125)), "du\\\\ct", p: fraction(2, 3), arcs: [0, 1], nodes: [2]),
        "東京", mttf: 7, mttr: 1, nodes: [2, 3])''',
    "shared": 'let ups = shared("UPS", q: 0.125, length: 3); (ups -> arc(q: 0.5)) | (ups -> arc(mttf: 3, mttr: 1))',
    "votes": '''let ups = shared("UPS", q: 0.125); let a = arc(q: 0.25, name: "a")
        let inner = at_least(2, [a, ups, risk(bridge(a), "x", q: 0.5, nodes: [2])])
        let back = network([[1, 0, arc(q: 0.5, one_way: true)], [0, 1, a]], source: 0, sink: 1)
        risk(at_least(2, [inner -> a, back, ups], capacity: 4), "x", q: 0.5) | ups''',
}
SUMMARY = """fn summary(g) = [nodes(g), arcs(g), risks(g), reliability(g), [[r.kind, r.name] for r in importance(g)],
    [r.reliability for r in sweep(g, [0.5])]]
"""


class Saving(FileTest):
    def test_each_format_keeps_all(self):
        for title, model in MODELS.items():
            start = f"{SUMMARY} let g = {{ {model} }}\n"
            expected = self.value(start + "summary(g)")
            self.write("printed.json", json.dumps(self.value(start + "g")))
            self.assertEqual(self.value(SUMMARY + 'summary(load("printed.json"))'), expected)
            for format in FORMATS:
                with self.subTest(title, format=format):
                    self.assertEqual(self.value(f'{start} save(g, "a.{format}"); summary(load("a.{format}"))'),
                                     expected)

    def test_geojson_does_too(self):
        start = """let sites = [{id: i, lon: i, lat: 0} for i in range(3)]
            let g = network([[0, 1, arc(q: 0.5, one_way: true)], [1, 2, shared("s", q: 0.5)]],
                            nodes: sites, source: 0, sink: 2)
            save(risk(g, "r", q: 0.5, nodes: [1]), "a.geojson"); let h = load("a.geojson")\n"""
        self.assertEqual(self.value(start + "[reliability(h), reliability(h, terminals: [2, 0])]"), [0.125, 0])

    def test_votes_at_their_deepest(self):
        start = 'fn deep(n) = if n == 0 then arc(q: 0.5) else at_least(1, [deep(n - 1) -> arc(q: 0)])\n'
        self.assertEqual(self.value(start + 'save(deep(100), "a.json"); reliability(load("a.json"))'), 0.5)
        start = 'fn wide(n) = if n == 0 then arc() else { let a = wide(n - 1); at_least(1, [a, a]) }\n'
        self.assert_error(self.weft("-e", start + 'save(wide(40), "a.json")'),
                          "at_least has more than 20000000 arcs to spell out")

    def test_a_mixed_graph_loads_as_two_way_on_request(self):
        start = f'save({MODELS["mixed"]}, "a.json"); let g = load("a.json", undirected: true)\n'
        self.assertEqual(self.value(start + "[arc_count(g), distance(g, terminals: [2, 0])]"), [4, 2])

    def test_an_attribute_dir_stays_one(self):
        question = 'save(g, "a.dot"); [[a.dir, a.one_way] for a in arcs(load("a.dot"))]'
        self.assertEqual(self.ask("from,to,dir,w\na,b,none,1\nb,c,back,0\n", question, name="a.csv",
                                  options='one_way: "w"'),
                         [["none", True], ["back", False]])

    def test_merging_loses_no_risk(self):
        self.value('save(risk(network([[0, 1], [1, 0]]), "r", q: 0.5, arcs: [1]), "a.csv")')
        self.assert_error(self.weft("-e", 'load("a.csv", undirected: "merge")'),
                          "a.csv:3: this edge cannot merge with its opposite on line 2: their risks or members differ")

    def test_a_spoiled_model_is_refused(self):
        for model in ("[]", '{"risk": 1}', '{"risks": [{"name": "a"}]}', '{"of": [{}]}', '{"of": [' * 999):
            text = json.dumps([{"source": 0, "target": 1, "weftModel": model}])
            self.refusal(text, "a.json:1: this weftModel is not as save writes it", name="a.json")


class Records(FileTest):
    ROWS = '[{from: 0, to: 1, length: 2, name: "own"}, {from: 1, to: 2, length: 3}]'

    def test_a_link_gives_its_name_direction_and_risks(self):
        link = 'risk(arc(q: 0.5, name: "link", one_way: true), "r", q: 0.25)'
        question = (f"let g = network({self.ROWS}, {link});"
                    " [[a.name, a.length, a.q, a.one_way, a.risks] for a in arcs(g)]")
        self.assertEqual(self.value(question), [["own", 2, 0.5, True, "r"], ["link", 3, 0.5, True, "r"]])

    def test_a_link_without_a_chance_of_its_own(self):
        for link, expected in (('shared("s", q: 0.25)', 0.75), ("at_least(1, [arc(0.5), arc(0.5)])", 0.5625)):
            question = f"let g = network({self.ROWS}, {link}, source: 0, sink: 2); [reliability(g), distance(g)]"
            self.assertEqual(self.value(question), [expected, 5])
            self.assertIn("but link is shared or at_least",
                          self.weft("-e", f"network([{{from: 0, to: 1, q: 0.5}}], {link})").stderr)

    def test_what_records_lose_is_told(self):
        for model, field in (("arc(one_way: true)", "one_way"), ('shared("s", q: 0.5)', "risks"),
                             ('risk(bridge(), "r", q: 0.5, nodes: [2])', "risks")):
            self.assertIn(f"warning: row 1: the field {field} is a mere attribute",
                          self.weft("-e", f"network(arcs({model}))").stderr)
        self.assertIn("the field weftModel holds part of a saved network",
                      self.weft("-e", 'save(shared("s", q: 0.5), "a.csv"); network(load_table("a.csv"))').stderr)

    def test_keep_keeps_risks(self):
        start = ('let whole = risk(ring(5), "r", q: 0.5, arcs: [[0, 1], [2, 3]], nodes: [0, 4])\n'
                 "let g = keep(whole, nodes: n => n.id > 0)\n")
        self.assertEqual(self.value(start + RISKS), [["r", 0.5, [1], [4]]])


unittest.main()
