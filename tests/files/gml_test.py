"""GML files as people save them: each gives the clean file's network, or a message with the cause."""

import json
import unittest

from harness import FileTest

CLEAN = """graph [
  node [ id 1 label "Kraków" ]
  node [ id 2 label "A & B" ]
  edge [ source 1 target 2 p 0.75 length 40 ]
]
"""
CLEAN_NODES = [{"id": 1, "label": "Kraków"}, {"id": 2, "label": "A & B"}]
CLEAN_ARCS = [{"index": 0, "from": 1, "to": 2, "length": 40, "capacity": 1, "p": 0.75, "q": 0.25}]
BOTH_AMOUNTS = "[distance(g, terminals: [1, 2]), cut_weight(g, terminals: [1, 2])]"


def with_edges(*attributes):
    """Two nodes, and from line 2 on an edge between them for each text of attributes."""
    edges = "".join(f"edge [ source 1 target 2 {text} ]\n" for text in attributes)
    return f"graph [ node [ id 1 ] node [ id 2 ]\n{edges}]\n"


class GmlTest(FileTest):
    def assert_clean(self, content, **how):
        self.assertEqual(self.ask(content, "[nodes(g), arcs(g)]", **how), [CLEAN_NODES, CLEAN_ARCS])


class Encodings(GmlTest):
    NAMES = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]

    def test_scripts_and_their_imports(self):
        for encoding in self.NAMES:
            self.write("a.weft", 'let price = "5 €"\r\nprice\r\n'.encode(encoding))
            for arguments in (["a.weft"], ["-e", 'import "a.weft"; price']):
                with self.subTest(encoding, arguments=arguments):
                    self.assertEqual(json.loads(self.weft(*arguments).stdout), "5 €")

    def test_line_ends(self):
        for end in ("\r\n", "\r"):
            self.assert_clean(("# a comment\n" + CLEAN).replace("\n", end))
            self.refusal(with_edges("", "length -1").replace("\n", end),
                         "net.gml:3: length must not be negative, but it is -1")
        self.assert_clean(CLEAN.rstrip())

    def test_a_mix_of_encodings_is_not_guessed(self):
        self.refusal(CLEAN.encode().replace(b"A &", b"\xc4 &"), "net.gml:3: this line is not valid UTF-8")
        self.refusal(b"# \xe9\n" + CLEAN.encode(), "net.gml:1: this line is not valid UTF-8")

    def test_unicode_has_an_end(self):
        for past in (b"\xf4\x90\x80\x80", b"\xf6\xb4\x8d\xa0"):
            self.refusal(CLEAN.encode().replace(b"A &", past), "net.gml:3: this line is not valid UTF-8")
        self.assertEqual(self.ask(CLEAN.replace("A & B", "\U0010ffff"), "nodes(g)[1].label"), "\U0010ffff")

    def test_what_is_no_network(self):
        for content in ("", " \n", b"\xef\xbb\xbf"):
            self.refusal(content, 'cannot read "net.gml": it is empty')
        for content in (b"\x1f\x8b\x08\x00\x00\x00", b"PK\x03\x04\x14\x00", bytes(8)):
            self.refusal(content, 'cannot read "net.gml": it is a binary file, not text')
        self.refusal(CLEAN, 'cannot read ".": it is a folder', 'load(".")')
        self.refusal(CLEAN, 'cannot read "other.gml": there is no such file', 'load("other.gml")')


class Syntax(GmlTest):
    def test_the_format_follows_the_extension_or_the_content(self):
        self.assert_clean(CLEAN, name="NET.GML")
        self.assert_clean('Creator "me"\n' + CLEAN, name="net.txt")
        self.assert_clean(CLEAN, name="net.csv", options='format: "gml"')

    def test_entities(self):
        for spelling in ("&#243;", "&#xF3;", "&oacute;"):
            self.assert_clean(CLEAN.replace("ó", spelling).replace(" & ", " &amp; "))
        kept = "&nosuch; &#0; &#xD800; &#99999999; &#; &"
        self.assertEqual(self.ask(CLEAN.replace("A & B", kept), "nodes(g)[1].label"), kept)

    def test_comments_blocks_and_edges_first(self):
        self.assert_clean("""Creator "yFiles" Version 2.2 # made by [hand
            graph[ source "a survey" stats [ node [ id 9 ] note "]" ]
              edge [ target 2 source "1" graphics [ Line [ point [ x 1 ] ] ] p 7.5E-01 length 40]
              node [ id 1 label "Kraków" ] node
              [ label "A & B" id 2 ]]""")

    def test_ids(self):
        text = 'graph [ node [ id -3 ] node [ id "7" ] node [ id "007" label 12 ] node [ id x ] ]'
        self.assertEqual(self.ask(text, "nodes(g)"),
                         [{"id": -3}, {"id": 7}, {"id": "007", "label": "12"}, {"id": "x"}])

    def test_characters_of_every_width(self):
        codes = [0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF]
        text = CLEAN.replace("A & B", "".join(f"&#{code};" for code in codes))
        self.assertEqual(self.ask(text, "nodes(g)[1].label"), "".join(map(chr, codes)))

    def test_a_place_on_the_screen(self):
        text = "graph [ node [ id 1 graphics [ x 10.5 y 20 fill [ x 0 ] ] ] ]"
        self.assertEqual(self.ask(text, "nodes(g)"), [{"id": 1, "pos": "10.5,-20"}])

    def test_every_cut_off_file_is_refused(self):
        for size in range(1, len(CLEAN.rstrip()), 3):
            result = self.run_on(CLEAN[:size], "g")
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stderr, r"^error: net.gml:\d: ")

    def test_malformed_files(self):
        for text, message in {
            "graph [\nnode [ id 1 ]\n": "1: the file ends inside this graph",
            'graph [\nnode [ id 1 label "a ]\n]': "2: this string is never closed",
            "graph [\nnode [ id ]\n]": '2: the key "id" has no value',
            "graph [\nnode [ id 1 2 ]\n]": '2: expected a GML key, but found "2"',
            "graph [\nnode [ label 1 ] edge [ source 0 target 0 ]\n]":
                "2: this edge meets the node 0, which the file does not declare",
            "graph [\nedge [ source 1 ]\n]": "2: this edge has no target",
            "graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]": "3: two nodes have the id 1",
            "graph [\nnode [ id 1\nnode [ id 2 ] ]\n]": "3: this node stands inside the node of line 2",
            "graph [ node [ id 1 ] ]\nnode [ id 2 ]": "2: this node stands outside the graph",
            "graph [\n]": "1: a network needs at least one node",
            CLEAN + CLEAN: "6: a second graph starts here",
            with_edges("target 1"): "2: this edge has a second target",
            CLEAN.replace("target 2", "target 3"):
                "4: this edge meets the node 3, which the file does not declare",
        }.items():
            with self.subTest(message):
                self.refusal(text, "net.gml:" + message)


class Shapes(GmlTest):
    def test_repeated_edges_are_parallel(self):
        for flag in ("", "multigraph 1"):
            text = with_edges("", "").replace("[", "[ " + flag, 1)
            self.assertEqual(self.ask(text, "reliability(g, terminals: [1, 2])", options="p: 0.5"), 0.75)

    def test_a_repeated_label_names_no_node(self):
        text = CLEAN.replace("A & B", "Kraków")
        self.assertEqual(self.ask(text, "distance(g, terminals: [1, 2])"), 40)
        self.refusal(text, '2 nodes have the label "Kraków": their ids are 1, 2',
                     'distance(g, terminals: ["Kraków", 2])')

    def test_loops_and_isolated_nodes(self):
        text = CLEAN.replace("[", "[ node [ id 3 ] edge [ source 3 target 3 p 1 length 1 ]", 1)
        question = '[reliability(g, terminals: "all"), reliability(g, terminals: [1, 2])]'
        self.assertEqual(self.ask(text, question), [0, 0.75])

    def test_directed(self):
        text = CLEAN.replace("[", "[ directed 1", 1)
        self.assertEqual(set(self.column(text, "one_way")), {True})
        self.assert_clean(text, options="undirected: true")
        self.assert_clean(CLEAN.replace("[", "[ directed 0", 1))

    def test_saved_ends(self):
        text = CLEAN.replace("[", "[ source 2 sink 1", 1)
        self.assertEqual(self.ask(text, "[source(g), sink(g)]"), [2, 1])
        self.refusal(CLEAN, "g must have a source and a sink, but it has none", "source(g)")


class Attributes(GmlTest):
    def test_probabilities(self):
        text = with_edges('p "99.9%"', 'P "99.9 %"', "p 1", "p 0", "q 1e-18", "p 1.0 q 1e-18")
        self.assertEqual(self.ask(text, "[a.q for a in arcs(g)]"), [0.001, 0.001, 0, 1, 1e-18, 1e-18])

    def test_options_name_attributes_or_give_numbers(self):
        text = with_edges('p 0.5 down 0.25 km 7 Capacity 3 weight 9 kind "fibre"')
        self.assertEqual(self.ask(text, "arcs(g)", options='q: "down", length: "km"'), [{
            "index": 0, "from": 1, "to": 2, "length": 7, "capacity": 3, "p": 0.75, "q": 0.25,
            "file_p": 0.5, "down": 0.25, "km": 7, "Capacity": 3, "weight": 9, "kind": "fibre"}])
        self.assertEqual(self.ask(text, "let a = arcs(g)[0]; [a.p, a.length, a.capacity]",
                                  options="p: 0.1, capacity: 2"), [0.1, 1, 2])

    def test_lifetimes(self):
        text = with_edges("mttf 3 mttr 1", "mttf 5", "scale 2 shape 3", "mttf 5 p 0.5")
        same = "[arc(mttf: 3, mttr: 1), arc(mttf: 5), arc(scale: 2, shape: 3), arc(p: 0.5)]"
        loaded, built = self.ask(text, f"[[a.q for a in arcs(at_time(h, 1))] for h in [g, parallel({same})]]")
        self.assertEqual(loaded, built)
        self.assertEqual(self.column(text, "p", options="p: 0.25"), [0.25] * 4)
        self.assertEqual(self.column(with_edges('scale 2 shape "line"'), "shape"), ["line"])
        self.refusal(with_edges("mttf 0"), "net.gml:2: mttf must be finite and above 0, but it is 0")

    def test_unequal_arcs_stay_unequal(self):
        lengths = [i % 5000 for i in range(10000)]
        text = with_edges(*(f"length {length}" for length in lengths))
        self.assertEqual(self.ask(text, "[a.length for a in arcs(g)]"), lengths)

    def test_wrong_values(self):
        said = self.refusal(with_edges("p 99.9"), "net.gml:2: p must be between 0 and 1, but it is 99.9")
        self.assertIn("for 99.9%, write 0.999", said)
        for attributes, message in {
            'length "far"': 'length must be a number, but it is "far"',
            "capacity NaN": 'capacity must be a number, but it is "NaN"',
            "mttf 5 mttf 7": "this arc gives its mttf twice",
            "p 0,99": 'p must be a number, but it is "0,99"',
            "p 0.9 q 0.2": "p is 0.9 and q is 0.2, which do not add up to 1",
            "p 0.9 P 0.8": 'this arc gives its p twice, as "p" and as "P"',
        }.items():
            with self.subTest(attributes):
                self.refusal(with_edges(attributes), "net.gml:2: " + message, BOTH_AMOUNTS)

    def test_a_wrong_option_is_not_blamed_on_the_file(self):
        self.refusal(CLEAN, "q must be between 0 and 1, but it is 2", options="q: 2")
        self.refusal(CLEAN, "give p or q, not both", options="p: 0.5, q: 0.5")

    def test_a_missing_attribute_and_the_way_on(self):
        for name, options in (("km", 'length: "km"'), ("length", "")):
            text = with_edges(f"{name} 5", "", "")
            said = self.refusal(text, f'net.gml:3: the attribute "{name}" is missing on 2 of 3 arcs, '
                                "and this is the first", BOTH_AMOUNTS, options=options)
            advice = said.split("supply a default with ")[1].splitlines()[0].replace("DEFAULT", "8")
            self.assertEqual(self.ask(text, f"[a.length for a in arcs({advice})]", options="length: 0"),
                             [5, 8, 8])
        said = self.refusal(with_edges("dist 5"), 'net.gml:2: no arc has the attribute "km"',
                            options='length: "km"')
        self.assertIn("its arcs have dist", said)


unittest.main()
