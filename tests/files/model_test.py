"""One-way arcs, names, risks and votes, on their way in and out of files."""

import json
import unittest

from harness import FileTest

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

    def under(self, table, question=RISKS, name="risks.csv"):
        self.write(name, table)
        return self.run_on(LINKS, question, options=f'risks: "{name}"')

    def test_each_kind_of_member(self):
        table = "Risk,q,from,to,name,node\nduct,,b,a,,\nduct,25%,,,,7.0\nflood,0.5,,,1.10,\nflood,0.5,,,east,\n"
        self.assertEqual(json.loads(self.under(table).stdout), [["duct", 0.25, [0, 1], [7]], ["flood", 0.5, [1, 2], []]])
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


unittest.main()
