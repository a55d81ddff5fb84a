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
            document('{"id": NaN}'): "2: this is not valid JSON: invalid literal",
            document('{"id": 1,}'): "2: this is not valid JSON: unexpected '}'; expected string literal",
            document('{"id": 1e999}'): "2: this is not valid JSON: number overflow",
            "[]": "1: this is not node-link JSON",
        })


unittest.main()
