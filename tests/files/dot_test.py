"""DOT as people write it."""

import unittest

from harness import FileTest


class Dot(FileTest):
    name = "net.dot"

    def test_chains_and_groups(self):
        for body, arcs in {
            "a -- b -- c": "a-b b-c",
            "1--2--3": "1-2 2-3",
            "a -- {b c}": "a-b a-c",
            "{a; b} -- {c, d} -- e": "a-c a-d b-c b-d c-e d-e",
            "a -- {b -- {c}} d -- a": "b-c a-b a-c d-a",
            "subgraph s { a } b -- c; subgraph s { b } -- d": "b-c a-d b-d",
            "a:n -- b:p:sw": "a-b",
        }.items():
            with self.subTest(body):
                self.assert_arcs(f"graph {{ {body} }}", arcs)

    def test_no_phantom_nodes(self):
        self.assert_arcs("""/* x -- y */ Graph "the name" { // z
            # w
            rankdir = LR; graph [size="3,3"] NODE [shape=box] edge [color=red]
            subgraph cluster_1 { label = "one"; rank=same; a }
            a -- "node" [label="c -- d; }", style=bold][penwidth=2];
        }""", "a-node")

    def test_ids(self):
        text = 'graph { "a \\"b\\"" -- "lo" + "ng"; "7" -- 7; -3 -- 10.0.0.1; "two \\\nparts" }'
        self.assertEqual(self.ask(text, "[n.id for n in nodes(g)]"),
                         ['a "b"', "long", 7, -3, "10.0.0.1", "two parts"])

    def test_defaults_hold_from_there_on_and_within_their_braces(self):
        text = """graph { a -- b; edge [km=1]; a -- b; { edge [km=2]; a -- b; a -- b [km=1e-5] }
            a -- b -- a; a -- b [km=""] }"""
        self.assertEqual(self.column(text, "km"), [None, 1, 2, 1e-5, 1, 1, None])
        text = "graph { a; node [kind=pop]; a -- b; c [kind=core]; b [floor=2] }"
        self.assertEqual(self.ask(text, "nodes(g)"),
                         [{"id": "a"}, {"id": "b", "kind": "pop", "floor": 2}, {"id": "c", "kind": "core"}])

    def test_strict_merges_repeated_edges(self):
        self.assertEqual(self.column("strict graph { a -- b [km=1]; b -- a [km=2]; a -- c }", "km"), [2, None])

    def test_labels(self):
        text = r'graph { node [label="\N"]; a; b [label="site \N\nA &amp; B"]; c [label=<<b>Oslo</b>>]; d [label=07] }'
        self.assertEqual(self.ask(text, '[get(n, "label", none) for n in nodes(g)]'),
                         [None, "site b\nA & B", "Oslo", "07"])

    def test_labels_are_what_graphviz_shows(self):
        text = r"""graph { a [shape=record, label="{<in> Edge|<out> 10G \| x}"]; b [label="Rack\ 4\n"]
            c [label=<<table><tr><td>A</td><td>&mu;<b>B</b></td></tr></table>>] }"""
        self.assertEqual(self.ask(text, "[n.label for n in nodes(g)]"), ["Edge 10G | x", "Rack 4", "A μB"])

    def test_what_the_first_release_saved_loads_as_it_did(self):
        text = 'graph {\n  1 ["label"="&beta; {a|b} ", "shape"="record"];\n' + '  1 -- 2 ["key"="k"];\n' * 2 + "}\n"
        self.assertEqual(
            self.warning(
                text,
                "net.dot:4: this edge has the key of that on line 3, and is read as a parallel",
                "[nodes(g)[0].label, arc_count(g)]",
            ),
            ["&beta; {a|b} ", 2],
        )

    def test_an_invisible_edge_is_doubted(self):
        self.assertEqual(self.warning("graph { a -- b\nb -- c [style=invis] }", "net.dot:2: this edge is invisible"), 2)

    def test_malformed_files(self):
        self.refusals({
            "graph {\na -- ;\n}": '2: expected a node, but found ";"',
            "graph {\na - b\n}": '2: expected a statement or }, but found "-"',
            "graph {\na [bold]\n}": '2: expected =, but found "]"',
            'graph {\n"a }': "2: this string is never closed",
            "graph {\n/* a }": "2: this comment is never closed",
            "graph { a }\ngraph { b }": '2: expected the end of the file after the graph, but found "graph"',
            "graph {\na -> b }": "2: only a digraph has edges with ->",
            "digraph {\na -- b }": "2: an edge of a digraph is written ->",
            "graph " + "{" * 100000: "1: subgraphs nest more than 100 deep",
        })

    def test_an_edge_without_one_arrow_is_two_way(self):
        text = "digraph { a -> b; b -> c [dir=none]; edge [dir=both]; c -> d; d -> e [dir=forward] }"
        self.assertEqual(self.column(text, "one_way"), [True, False, False, True])
        self.warning("digraph { a -> b [dir=back] }", "net.dot:1: this edge is drawn backwards")

    def test_a_short_text_cannot_take_all_memory(self):
        group = "{" + " ".join(map(str, range(20000))) + "}"
        for body in (f"{group} -- {group}", "a" * 200000 + ' [label="' + r"\N" * 200000 + '"]'):
            result = self.weft("--max-memory", "1G", "-e", self.loading(f"graph {{ {body} }}"))
            self.assertRegex(result.stderr, r"^error: net.dot:1: reading this file needs about \d+ MB of memory")


unittest.main()
