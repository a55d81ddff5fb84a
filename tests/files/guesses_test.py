"""An edge list is a guess. What may be something else is read the right way, refused, or warned of."""

import json
import random
import unittest
from pathlib import Path

from harness import FileTest

FAULTS = Path(__file__).resolve().parent / "faults"
# The files of cases.tsv that do not give their answer in silence, and what is said of them.
SAID = {
    "sci_id.csv": "warning: 2: 1e+05 and 100000 may be one node or two",
    "hash_one.csv": 'error: 2: this row starts like a comment, but "#1" is a node',
    "ring.sif": "error: 1: this is a SIF file",
    "ring.tgf": "error: 1: this is a TGF file",
    "adjacency_list.csv": "error: 1: this looks like an adjacency list",
    "upper_matrix.txt": "error: 1: this looks like an adjacency matrix",
    "edge_key.dot": "warning: 3: this edge has the key of that on line 2",
    "cp1252_nbsp.csv": "warning: 2: this file is read as utf-8",
    "edge_to_group.graphml": 'warning: 2: an edge ends at the group "dc"',
}
# The first release may have saved these just so, and they must load as they did.
READ_AS_BEFORE = {"sci_id.csv", "cp1252_nbsp.csv"}


class Guesses(FileTest):
    name = "net.txt"

    def test_the_known_faults(self):
        for row in (FAULTS / "cases.tsv").read_text("utf-8").splitlines()[1:]:
            name, question, answer, may_refuse, _ = row.split("\t")
            with self.subTest(name):
                self.write(name, (FAULTS / name).read_bytes())
                is_report = question.startswith("report")
                result = self.weft(*question.replace("FILE", name).split() if is_report
                                   else ["-e", question.replace("FILE", f'"{name}"')])
                if name in SAID:
                    self.assertEqual(may_refuse, "yes")
                    self.assertIn(SAID[name].replace(": ", f": {name}:", 1), result.stderr)
                else:
                    self.assertEqual(result.stderr, "")
                if result.returncode == 0 and name not in READ_AS_BEFORE:
                    found = json.loads(result.stdout)
                    self.assertAlmostEqual(found["unreliability"] if is_report else found, json.loads(answer))

    def test_other_formats_are_refused_under_their_names(self):
        self.refusals({content: f"1: this is {name}, not a list of arcs" for content, name in {
            "a pp b\nb pd c d\n": "a SIF file",
            "1 New York\n2 Rome\n#\n1 2 cable\n": "a TGF file",
            "% made by hand\n*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n": "a Pajek file",
            '<?xml version="1.0"?>\n<gexf version="1.2"/>': "a GEXF file",
            "c a path\np edge 3 2\ne 1 2\ne 2 3\n": "a DIMACS file",
            "<NUMBER OF ZONES> 2\n~ init term\n1 2 ;\n": "a TNTP file",
            "nodedef>name VARCHAR,x DOUBLE\na,1\n": "a GDF file",
        }.items()})
        self.refusal("a b\n", "net.adjlist:1: this is an adjacency list, not a list of arcs", name="net.adjlist")
        self.refusal('{"a": 1, "b": 2}', "net.csv:1: this is not CSV, whatever its name says", name="net.csv")
        self.refusal(
            b"\xd0\xcf\x11\xe0\0", 'cannot read "net.txt": it is an old Excel workbook, or one with a password'
        )
        self.assert_arcs("a b\n", "a-b", name="net.sif", options='format: "csv"')
        self.assert_arcs("a b\n", "a-b", name="net.inp")

    def test_matrices(self):
        wide = "".join(" ".join("07"[i != j] for j in range(40)) + "\n" for i in range(40))
        self.refusals(dict.fromkeys([
            "0 5 7\n0 0 2\n0 0 0\n", "1 0.9 0\n0.9 1 0.8\n0 0.8 1\n", ",a,b\na,,5\nb,5,\n", wide,
            "a b c\na 0 1 1\nb 1 0 1\nc 1 1 0\n", "a,b,c\n0,4,1\n4,0,1\n1,1,0\n", "a 0 4 1\nb 4 0 1\nc 1 1 0\n",
        ], "1: this looks like an adjacency matrix, not a list of arcs"))
        self.refusals({"0\n4 0\n1 2 0\n":
                       "1: this looks like half an adjacency matrix, or an adjacency list, not a list of arcs"})

    def test_adjacency_lists(self):
        self.refusals(
            dict.fromkeys(
                [
                    "a b c\nb c\nc\n",
                    "a: b c\nb: c\n",
                    "1 2 3\n2 1 3\n3 1 2\n",
                    "a,b,c,d\nb,c,d,\nc,d,,\n",
                    "a 2\nb {}\nc {}\n",
                ],
                "1: this looks like an adjacency list, with a row for each node, not a list of arcs",
            )
        )
        self.warning("1 2 3\n2 4 5\n3 6 7\n", "net.txt:1: this may be an adjacency list")
        self.warning("a,b,x\nb,c\n", "net.txt:2: the rows differ in length")
        self.warning('from,to\na,"b,c"\nb,c\n', 'net.txt:2: "b,c" may be an adjacency list')

    def test_ends_in_other_columns(self):
        for text, ends in (("L1,a,b\nL2,b,c\n", "23"), ("a\tfeeds\tb\nb\tfeeds\tc\n", "13")):
            option = f'ends: ["column{ends[0]}", "column{ends[1]}"]'
            result = self.run_on(text, "g")
            self.assertRegex(result.stderr, '^error: net.txt:1: .* but its ends may be "a" and "b"')
            self.assertIn(option, result.stderr)
            self.assert_arcs(text, "a-b b-c", options=option)
        for text in ("7,1,2\n8,2,3\n9,3,1\n", "1,1,2\n2,2,3\n3,3,1\n", "hub feeds a\nhub feeds b\n"):
            self.warning(text, "net.txt:1: this arc is read as joining")
        self.refusal(
            "id,x,y\n1,a,b\n", 'net.txt:1: no header has both of the columns "x" and "z"', options='ends: ["x", "z"]'
        )

    def test_headers_in_other_words(self):
        for header in ("A End,Z End", "bus0,bus1", "start_node_name,end_node_name", "Site From,Site To", "V1,V2"):
            self.assert_arcs(header + "\nx,y\ny,z\n", "x-y y-z")
        self.assert_arcs("bus0,bus1\nbus1,bus2\n", "bus0-bus1 bus1-bus2")
        self.assert_arcs("start,end,source,target\n2020-01-01,2021-01-01,a,b\n", "a-b")
        self.warning("from,to,site_a,site_b\n2019,2020,a,b\n2018,2022,b,c\n", "net.txt:1: the ends are read from")

    def test_a_first_row_that_may_be_a_header_or_an_arc(self):
        for first, rest, arcs in (
            ("here,there", "a,b\nb,c", "a-b b-c"),
            ("0,1", "a,b\nb,c", "a-b b-c"),
            ("node1,node2", "node2,node3", "node2-node3"),
            ("4 3", "0 1\n1 2\n2 3", "0-1 1-2 2-3"),
            ("3 3", "1 2\n2 3\n3 1", "1-2 2-3 3-1"),
        ):
            with self.subTest(first):
                text = f"{first}\n{rest}\n"
                self.assertRegex(
                    self.run_on(text, "1").stderr, "(?s)^(warning|error): net.txt:1: .*header: true.*header: false"
                )
                self.assert_arcs(text, arcs, options="header: true")
                self.assert_arcs(text, f"{first.replace(',', '-').replace(' ', '-')} {arcs}", options="header: false")

    def test_a_header_that_comes_again_is_no_arc(self):
        self.refusals(
            {
                "Site A,Site Z,km\na,b,5\nSite A,Site Z,km\nb,c,5\n": "3: this header stands below arcs",
                "bus0,bus1\na,b\nbus0,bus1\nb,c\n": "3: this header stands below arcs",
                "x,y,km\na,b,5\nx,y,km\nb,c,5\n":
                    "1: this row looks like a header, but does not say which columns hold the nodes",
            }
        )
        self.warning("here,there\na,b\nhere,there\nb,c\n", "net.txt:1: this row is read as an arc, but may be a header")
        self.assert_arcs("a,b\na,b\n", "a-b a-b")

    def test_a_rule_is_no_arc(self):
        for text in ("| from | to |\n|:---|---:|\n| a | b |\n| b | c |\n", "from to\n---- --\na b\nb c\n",
                     "+----+--+\n|from|to|\n+====+==+\n|a|b|\n|b|c|\n+----+--+\n"):
            self.assert_arcs(text, "a-b b-c")
        self.assertEqual(self.column('from,to\n"---",===\n', "to"), ["==="])

    def test_a_second_table(self):
        self.warning(
            "from,to,km\na,b,1\n\nSite,lat,lon\na,5,6\n", "net.txt:4: this row may be the header of another table"
        )
        self.assert_arcs("from,to\na,b\nsite,a\n\nb,c\n", "a-b site-a b-c")

    def test_rows_that_start_like_comments(self):
        for text in ("from,to\n%x,a\na,b\n", "id,from,to\n#1,x,y\n2,a,b\n", "a b\n# b a\n"):
            self.assertEqual(
                self.warning(text, "net.txt:2: this row looks like an arc, but is skipped as a comment"), 1
            )
        self.assert_arcs("# a graph\na b\n", "a-b")
        self.refusals({"id,from,to\n#1,a,b\n": "2: this row looks like an arc, but is skipped as a comment"})

    def test_cells_are_cut_in_the_right_places(self):
        for text in (
            'a,b,"x\ty"\nb,c,"x|y"\n',
            'a b "x,y"\nb c "x,y"\n',
            "('a', 'b'),\n('b', 'c'),\n",
            "'a' 'b'\n'b' 'c'\n",
            '"from" "to"\n"x" "a" "b"\n"y" "b" "c"\n',
            "from\tto\n1\ta\tb\n2\tb\tc\n",
        ):
            self.assert_arcs(text, "a-b b-c")
        self.assertEqual(
            self.warning(
                "a,b,220;380\nb,c,220;380\n", "net.txt:1: the cells are taken to be parted by ','", "node_count(g)"
            ),
            3,
        )
        for text in ("(0, 0),(0, 1),{}\n", "from,to\n(0, 0),(0, 1)\n", "((0, 0), (0, 1))\n"):
            self.assertEqual(self.column(text, "to"), ["(0, 1)"])

    def test_dictionaries(self):
        items = """{'length': np.float64(2.5), 'note': "it's, {x", 'up': True, 'gap': None, 'way': [1, 2]}"""
        for text in (f"a b {items}\n", f"a;b;{items}\n", f"('a', 'b', {items})\n"):
            self.assertEqual(self.ask(text, "arcs(g)"), [
                {"index": 0, "from": "a", "to": "b", "length": 2.5, "capacity": 1, "note": "it's, {x", "up": True}])
        self.assertEqual(self.column("from,to,data\na,b,{'length': 5, 'k': 1}\n", "length"), [5])
        self.assertEqual(self.warning("from,to,note\na,b,{'length': 5}\n", "net.txt:2: this cell is read as a text",
                                      "arcs(g)[0].length"), 1)
        self.refusals(
            {
                "New York Boston {}\n":
                    "1: more than two cells stand before this dictionary, so a node's name is cut apart"
            }
        )

    def test_one_node_in_two_spellings(self):
        self.refusals({"1e+05 1\n100000 2\n": "1: 1e+05 and 100000 may be one node or two"})
        for one, other in (("007", "7"), ("2.00", "2"), ("Oslo", "OSLO"), ("New York", "New\u00a0York")):
            self.assertIn("may be one node or two", self.run_on(f"from,to\n{one},x\n{other},x\n", "1").stderr)
        self.warning("from,to\na,1.23457E+11\n", "net.txt:2: 1.23457E+11 may stand for several long ids")
        self.warning("from,to\na,NA\n", 'net.txt:2: "NA" may stand for a gap')
        self.assert_arcs("from,to\n1.1,1.10\na,A\n", "1.1-1.10 a-A")

    def test_plain_edge_lists_load(self):
        chance = random.Random(0)
        warned = 0
        for _ in range(200):
            count = chance.randrange(4, 12)
            name = chance.choice(["{}".format, "n{}".format, "abcdefghijkl".__getitem__])
            pairs = [(chance.randrange(node), node) for node in range(1, count)]
            pairs += [tuple(chance.sample(range(count), 2)) for _ in range(chance.randrange(count))]
            chance.shuffle(pairs)
            more = chance.choice([list, lambda: [chance.randrange(1, 10)], lambda: [chance.choice(["fibre", "radio"])]])
            separator = chance.choice(" ,;\t")
            text = "".join(separator.join(map(str, [name(u), name(v), *more()])) + "\n" for u, v in pairs)
            result = self.run_on(text, "[node_count(g), arc_count(g)]")
            self.assertEqual(result.stdout, f"[{count}, {len(pairs)}]\n", text + result.stderr)
            warned += result.stderr != ""
        self.assertLess(warned, 6)


unittest.main()
