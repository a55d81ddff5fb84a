"""GraphML as programs write it."""

import unittest

from harness import FileTest


def document(graph, keys=""):
    """The content of the graph starts on line 2."""
    return (f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{keys}<graph edgedefault="undirected">\n'
            f"{graph}</graph></graphml>")


def with_edges(keys, *contents):
    edges = "".join(f'<edge source="a" target="a">{content}</edge>\n' for content in contents)
    return document('<node id="a"/>' + edges, keys)


class GraphMl(FileTest):
    name = "net.graphml"

    def test_prefixes_comments_and_edges_first(self):
        self.assert_arcs("""<?xml version="1.0"?><!DOCTYPE graphml SYSTEM "graphml.dtd"><!-- <node id="x"/> -->
            <g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns"><g:graph><g:desc>ours</g:desc>
            <g:edge source='a' target='b'/><g:node id='a'/><g:node id='b'/></g:graph></g:graphml>""", "a-b")

    def test_yed(self):
        def node(id, label):
            return f"""<node id="{id}"><data key="d"><y:ShapeNode><y:Geometry x="1.5" y="2"/>
                <y:NodeLabel>{label}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"""

        text = document(
            f"""{node("n0", "Oslo")}<node id="n1" yfiles.foldertype="group">
            <graph>{node("n1::n0", "Bergen")}</graph></node>
            <edge source="n0" target="n1::n0"><data key="e"><y:PolyLineEdge/></data></edge>""",
            '<key id="d" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/>')
        self.assertEqual(self.ask(text, "[nodes(g), arcs(g)]"), [
            [{"id": "n0", "label": "Oslo", "pos": "1.5,-2"}, {"id": "n1::n0", "label": "Bergen", "pos": "1.5,-2"}],
            [{"index": 0, "from": "n0", "to": "n1::n0", "length": 1, "capacity": 1}]])

    def test_defaults_and_one_name_under_two_keys(self):
        keys = """<key id="a" for="edge" attr.name="length" attr.type="long"><default>7</default></key>
            <key id="b" for="edge" attr.name="length" attr.type="double"/>
            <key id="c" for="node" attr.name="length" attr.type="long"><default>9</default></key>"""
        text = with_edges(keys, "", '<data key="a"> 2 </data>', '<data key="b">2.5</data>')
        self.assertEqual(self.column(text, "length"), [7, 2, 2.5])

    def test_types(self):
        for kind, values in {"string": ["1", "true", "NaN"], "boolean": [True, True, None],
                             "double": [1, True, None]}.items():
            text = with_edges(f'<key id="k" attr.name="x" attr.type="{kind}"/>',
                              *(f'<data key="k">{word}</data>' for word in ("1", "true", "NaN")))
            self.assertEqual(repr(self.column(text, "x")), repr(values))

    def test_entities(self):
        text = with_edges("", '<data key="x">&lt;&#243;&amp;lt;<![CDATA[&lt;<]]> &#0;&#xD800;</data>')
        self.assertEqual(self.column(text, "x"), ["<ó&lt;&lt;< &#0;&#xD800;"])

    def test_entities_of_the_document_are_not_expanded(self):
        text = '<!DOCTYPE graphml [<!ENTITY e "more">]>' + with_edges("", '<data key="x">&e;</data>')
        self.assertEqual(self.column(text, "x"), ["&e;"])

    def test_the_declared_encoding(self):
        text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + document('<node id="Łódź"/>')
        for encoding in ("iso-8859-2", "utf-8"):
            self.assertEqual(self.ask(text.encode(encoding), "nodes(g)"), [{"id": "Łódź"}])

    def test_any_depth(self):
        text = document('<node id="g"><graph>' * 100000 + '<node id="a"/>' + "</graph></node>" * 100000)
        self.assertEqual(self.ask(text, "nodes(g)"), [{"id": "a"}])

    def test_a_mixed_graph(self):
        text = document('<node id="a"/><node id="b"/><edge source="a" target="b" directed="true"/>'
                        '<edge source="a" target="b"/>')
        self.assertEqual(self.column(text, "one_way"), [True, False])

    def test_malformed_files(self):
        self.refusals({
            document("<node/>"): "2: this node has no id",
            document('<node id="a"/>\n<node id="a"/>'): '3: two nodes have the id "a"',
            document('<node id="a"/>\n<edge source="a" target="b"/>'):
                '3: this edge meets the node "b", which the file does not declare',
            document("<hyperedge/>"): "2: this is a hyperedge, but an arc has two ends",
            document("</graph><graph>"): "2: a second graph starts here",
            document("<node>"): "2: this is not well-formed XML (Start-end tags mismatch)",
            "<gexf/>": '1: this is not GraphML: its root element is "gexf"',
            "<graphml/>": "1: this file has no <graph>",
        })


unittest.main()
