"""Node-link JSON as programs write it."""

import unittest

from harness import FileTest


def document(nodes, links="", key="links"):
    """The nodes are on line 2, and the links on line 3."""
    return f'{{\n"nodes": [{nodes}],\n"{key}": [{links}]}}'


class Json(FileTest):
    name = "net.json"

    def test_links_or_edges_and_numbers_or_strings(self):
        for key in ("links", "edges"):
            text = document('{"id": 1}, {"id": "2"}, {"id": "c"}',
                            '{"source": "1", "target": 2}, {"source": 2, "target": "c"}', key)
            self.assert_arcs(text, "1-2 2-c")

    def test_links_first_and_nodes_by_their_place(self):
        text = '{"links": [{"source": 1, "target": 0}], "nodes": [{"name": "a"}, {"name": "b"}]}'
        self.assertEqual(self.ask(text, 'shortest_path(g, terminals: ["a", "b"])'), [0, 1])

    def test_tuples(self):
        text = document('{"id": [0, 0]}, {"id": [0, 1], "pos": [1.5, 2]}', '{"source": [0, 0], "target": [0, 1]}')
        self.assertEqual(self.ask(text, "nodes(g)"), [{"id": "0,0"}, {"id": "0,1", "pos": "1.5,2"}])

    def test_nested_values_are_skipped_at_any_depth(self):
        deep = "[" * 100000 + "]" * 100000
        text = document(f'{{"id": 1, "more": {{"id": 2, "nodes": {deep}}}, "none": null, "up": true}}')
        self.assertEqual(self.ask(text, "nodes(g)"), [{"id": 1, "up": True}])

    def test_numbers_keep_their_digits(self):
        text = document('{"id": 1}', '{"source": 1, "target": 1, "q": 1e-400, "n": 123456789012345678901234567890}')
        self.assertEqual(self.ask(text, "let a = arcs(g)[0]; [string(a.q), a.n]"),
                         ["1e-400", 123456789012345678901234567890])

    def test_what_python_writes_beyond_the_standard(self):
        text = document(r'{"id": "\ud83d\ude00\n"}', ", ".join(
            rf'{{"source": 0, "target": 0, "length": {length}}}' for length in ("NaN", "Infinity", "1e400")))
        self.assertEqual(self.ask(text, '[nodes(g)[0].id, [string(get(a, "length", none)) for a in arcs(g)]]'),
                         ["😀\n", ["none", "inf", "1e+400"]])

    def test_the_ways_to_name_an_end(self):
        for nodes, ends, arcs in [
            ('{"id": 1}, {"id": 2}, {"id": 3}', [(0, 1), (1, 2)], "1-2 2-3"),
            ('{"id": 2}, {"id": 0}, {"id": 1}', [(0, 1), (1, 2)], "0-1 1-2"),
            ('{"id": 1.0}, {"id": 2.0}', [(1, 2)], "1.0-2.0"),
            ('{"name": 1}, {"name": 2}, {"name": 3}', [(1, 2), (2, 3)], "1-2 2-3"),
            ('{"name": "1"}, {"name": "2"}, {"name": "0"}', [('"1"', '"2"'), ('"2"', '"0"')], "1-2 2-0"),
            ('{"id": 7, "name": "a"}, {"id": 8, "name": "b"}', [('"a"', '"b"')], "7-8"),
            ('{"name": "a"}, {"name": "b"}', [('{"name": "b", "index": 1}', '{"name": "a", "index": 0}')], "1-0"),
        ]:
            with self.subTest(nodes):
                self.assert_arcs(document(nodes, ", ".join(f'{{"source": {u}, "target": {v}}}' for u, v in ends)), arcs)

    def test_networkx_1_goes_by_place(self):
        self.assert_arcs("""{"graph": [], "nodes": [{"id": 2}, {"id": 0}, {"id": 1}],
            "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}""", "2-0 0-1")
        self.warning(document('{"id": 1}, {"id": 2}, {"id": 3}', '{"source": 0, "target": 1}'),
                     "net.json:3: some ends are no ids of nodes, so all are read as places")

    def test_cytoscape(self):
        elements = """[{"data": {"id": "e", "source": "a", "target": "b", "p": 0.5}, "selected": false},
            {"data": {"id": "room"}}, {"data": {"id": "a", "parent": "room"}, "position": {"x": 1, "y": 2}},
            {"group": "nodes", "data": {"id": "b"}}]"""
        for text in (elements, f'{{"elements": {elements}}}'):
            self.assertEqual(self.ask(text, "[nodes(g), arcs(g)[0].p]"),
                             [[{"id": "a", "pos": "1,-2", "parent": "room"}, {"id": "b"}], 0.5])

    def test_graphology_tells_directions(self):
        text = """{{"options": {{"type": "mixed"}}, "nodes": [{{"key": "a"}}, {{"key": "b"}}],
            "edges": [{{"source": "a", "target": "b"{}}}]}}"""
        self.assert_arcs(text.format(', "undirected": true'), "a-b")
        self.assertEqual(self.column(text.format(', "undirected": true'), "one_way"), [None])
        self.assertEqual(self.column(text.format(""), "one_way"), [True])

    def test_a_table_of_links(self):
        self.assert_arcs('[{"from": "a", "to": "b"}, {"to": "c", "from": "b"}]', "a-b b-c")
        self.assert_arcs('[{"x": "a", "y": "b", "source": "survey"}]', "a-b", options='ends: ["x", "y"]')

    def test_malformed_files(self):
        self.refusals({
            document('{"id": 1}, {"id": "1"}'): "2: two nodes have the id 1",
            document('{"id": 1}', '{"source": 1}'): "3: this link has no target",
            document('{"id": 1}', '{"source": 1, "target": 2}'):
                "3: this edge meets the node 2, which the file does not declare",
            document('{"id": 1, "id": 2}'): "2: this item has a second id",
            document('{"id": 1}', "[1, 1]"): "3: this is not node-link JSON",
            document('{"id": 1}', key="adjacency"): "1: this is not node-link JSON",
            document('{"id": 1}', key="nodes"): "3: a second list of nodes or of links starts here",
            document('{"id": nan}'): "2: this is not valid JSON: invalid literal",
            document('{"id": 1,}'): "2: this is not valid JSON: unexpected '}'; expected string literal",
            document('{"id": 01}'): "2: this is not valid JSON: unexpected '1'; expected ',' or '}'",
            document('{"id": 1.}'): "2: this is not valid JSON: invalid number",
            document(r'{"id": "\ud800"}'): "2: this is not valid JSON: half of a surrogate pair stands alone",
            document('{"id": 1}') + "\n{}": "4: this is not valid JSON: unexpected '{'; expected end of input",
            "[]": "1: this is not node-link JSON",
        })


unittest.main()
