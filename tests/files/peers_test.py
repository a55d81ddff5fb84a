"""NetworkX, igraph and Graphviz open what Weft saves, and Weft opens what they save."""

import json
import re
import shutil
import subprocess
import sys
import unittest
import warnings

from harness import AWKWARD_TEXTS, SKIPPED, FileTest, named_by, use_system_python

try:
    import igraph
    import networkx
except ImportError:
    use_system_python()
    igraph = networkx = None

NETWORK = 'network([[0, 1, arc(q: 1e-18, length: 2.5)], [1, 0], [1, 5]], arc(q: 0.25), nodes: [9], source: 0, sink: 5)'
MIXED = 'risk(network([[0, 1, arc(0.5, one_way: true)], [1, 2, at_least(1, [arc(0.5)])]]), "a", q: 0.5)'
IDS = [0, 1, 5, 9]
ARCS = [(0, 1, 1e-18, 2.5), (0, 1, 0.25, 1), (1, 5, 0.25, 1)]


def in_order(arcs):
    """Each arc is its two ends, its q and its length."""
    return sorted((*sorted([int(u), int(v)]), float(q), float(length)) for u, v, q, length in arcs)


class Peer:
    """`formats` are those that the peer reads. `read` gives its nodes and edges, as dictionaries."""

    name = "start.json"

    def test_it_reads_the_network(self):
        for format in self.formats:
            with self.subTest(format):
                self.value(f'save({NETWORK}, "net.{format}")')
                nodes, edges = self.read(self.folder / f"net.{format}", format)
                self.assertEqual(sorted(int(node["id"]) for node in nodes), IDS)
                self.assertEqual(in_order((u, v, edge["q"], edge["length"]) for u, v, edge in edges), ARCS)

    def test_it_reads_text_as_text(self):
        for format in self.formats:
            with self.subTest(format):
                self.ask(named_by(AWKWARD_TEXTS), f'save(g, "net.{format}")')
                nodes, edges = self.read(self.folder / f"net.{format}", format)
                self.assertEqual([node["label"] for node in nodes], AWKWARD_TEXTS)
                self.assertEqual(len(edges), len(AWKWARD_TEXTS))

    def test_it_opens_unusual_values(self):
        for format in self.formats:
            with self.subTest(format):
                self.value(f"""save(arc(p: fraction(1, 3), length: inf) -> arc(mttf: 1e22, capacity: 10 ^ 30)
                    -> arc(q: 1e-400), "net.{format}")""")
                nodes, edges = self.read(self.folder / f"net.{format}", format)
                self.assertEqual((len(nodes), len(edges)), (4, 3))

    def test_parallel_arcs_with_one_key_stay_apart(self):
        start = self.loading("from,to,key,source\n0,1,fibre,survey\n1,0,fibre,map\n", name="start.csv")
        for format in self.formats:
            with self.subTest(format):
                self.value(f'{start} save(g, "net.{format}")')
                self.assertEqual(len(self.read(self.folder / f"net.{format}", format)[1]), 2)

    def test_it_follows_one_way_arcs(self):
        for format in self.formats:
            with self.subTest(format):
                self.value(f'save({MIXED}, "net.{format}")')
                edges = self.read(self.folder / f"net.{format}", format, directed=True)[1]
                ways = [(int(u), int(v)) for u, v, _ in edges]
                ways += [(int(v), int(u)) for u, v, edge in edges if edge.get("dir") == "none"]
                self.assertEqual(sorted(ways), [(0, 1), (1, 2), (2, 1)])

    def assert_loads(self, name, options=""):
        """Gives the labels."""
        arcs, labels = self.value(f"""let g = load("{name}", {options})
            [[[a.from, a.to, a.q, a.length] for a in arcs(g)], [get(n, "label", none) for n in nodes(g)]]""")
        self.assertEqual(in_order((str(u).lstrip("n"), str(v).lstrip("n"), *rest) for u, v, *rest in arcs), ARCS)
        return labels


class NetworkX(Peer, FileTest):
    formats = ["gml", "graphml", "json"]

    def read(self, path, format, directed=False):
        g = {"gml": lambda: networkx.read_gml(path, label="id"),
             "graphml": lambda: networkx.read_graphml(path),
             "json": lambda: networkx.node_link_graph(json.loads(path.read_bytes()))}[format]()
        self.assertEqual(g.is_directed(), directed)
        return [{"id": id, **data} for id, data in g.nodes(data=True)], list(g.edges(data=True))

    def test_gml_opens_with_the_default_options(self):
        self.value('save(network([["a", "b"], ["a", "b"], ["b", 3]]), "net.gml")')
        edges = networkx.read_gml(self.folder / "net.gml").edges()
        self.assertEqual(sorted(map(sorted, edges)), [["3", "b"], ["a", "b"], ["a", "b"]])

    def test_csv_opens_as_an_edge_list(self):
        self.value(f'save({NETWORK}, "net.csv")')
        g = networkx.parse_edgelist((self.folder / "net.csv").read_text().splitlines()[1:], delimiter=",",
                                    create_using=networkx.MultiGraph, data=[("q", float), ("length", float)])
        self.assertEqual(in_order((u, v, edge["q"], edge["length"]) for u, v, edge in g.edges(data=True)), ARCS)

    def test_weft_reads_what_it_writes(self):
        g = networkx.MultiGraph()
        g.add_nodes_from(range(6))
        g.add_edges_from((u, v, {"q": q, "length": length}) for u, v, q, length in ARCS)
        networkx.write_gml(g, self.folder / "net.gml")
        networkx.write_graphml_xml(g, self.folder / "net.graphml")
        networkx.write_edgelist(g, self.folder / "net.edges", data=["q", "length"])
        self.write("net.json", json.dumps(networkx.node_link_data(g)))
        for format in self.formats:
            self.assert_loads("net." + format)
        self.assert_loads("net.edges", 'q: "column3", length: "column4"')
        for delimiter in (" ", ",", "\t"):
            networkx.write_edgelist(g, self.folder / "net.edges", delimiter=delimiter)
            self.assert_loads("net.edges")
        for data in (networkx.adjacency_data, networkx.cytoscape_data):
            self.write("net.json", json.dumps(data(g)))
            self.assert_loads("net.json")


class Igraph(Peer, FileTest):
    formats = ["gml", "graphml"]

    def read(self, path, format, directed=False):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            g = igraph.read(str(path), format)
        self.assertEqual(g.is_directed(), directed)
        if format == "gml":
            # GML is ASCII, which NetworkX insists on, and igraph leaves its numeric entities as they are.
            g.vs["label"] = [re.sub(r"&#(\d+);", lambda code: chr(int(code[1])), label) for label in g.vs["label"]]
        return ([node.attributes() for node in g.vs],
                [(g.vs[edge.source]["id"], g.vs[edge.target]["id"], edge.attributes()) for edge in g.es])

    def test_weft_reads_what_it_writes(self):
        g = igraph.Graph([arc[:2] for arc in ARCS], vertex_attrs={"name": list("abcdef")},
                         edge_attrs={"q": [arc[2] for arc in ARCS], "length": [arc[3] for arc in ARCS]})
        for format in self.formats:
            g.write(str(self.folder / f"net.{format}"), format)
            self.assertEqual(self.assert_loads("net." + format), list("abcdef"))


class Graphviz(Peer, FileTest):
    formats = ["dot"]

    def read(self, path, format, directed=False):
        """A label is the text that Graphviz draws."""
        g = json.loads(subprocess.check_output(["dot", "-Tjson", path]))
        nodes = [{"id": node["name"], "label": "\n".join(step["text"] for step in node["_ldraw_"] if "text" in step)}
                 for node in g["objects"]]
        return nodes, [(nodes[edge["tail"]]["id"], nodes[edge["head"]]["id"], edge) for edge in g["edges"]]

    def test_it_keeps_entities_percent_signs_and_long_texts(self):
        texts = ["&beta;", "%a", "%3", "é" * 20000]
        before = self.ask(named_by(texts), 'save(g, "net.dot"); nodes(g)')
        canon = subprocess.check_output(["nop", self.folder / "net.dot"])
        self.assertCountEqual(self.ask(canon, "nodes(g)", name="again.gv"), before)
        self.ask(named_by(texts[:3]), 'save(g, "net.dot")')
        self.assertEqual([node["label"] for node in self.read(self.folder / "net.dot", "dot")[0]], texts[:3])

    def test_weft_reads_what_it_writes(self):
        self.value(f'save({NETWORK}, "net.dot")')
        for kind in ("canon", "dot", "xdot"):
            self.write("again.gv", subprocess.check_output(["dot", "-T" + kind, self.folder / "net.dot"]))
            self.assertEqual(self.assert_loads("again.gv"), [None] * 4)
            self.assertEqual(self.value('let g = load("again.gv"); [source(g), sink(g)]'), [0, 5])


if networkx is None or shutil.which("dot") is None:
    print("skipped: this needs NetworkX, igraph and Graphviz")
    sys.exit(SKIPPED)
unittest.main()
