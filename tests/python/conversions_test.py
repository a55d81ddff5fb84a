"""Graphs of NetworkX and igraph, and data frames."""

import enum
import itertools
import math
import pickle
import random
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import weft

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


@dataclass(frozen=True)
class Site:
    number: int
    shown: str = "id"

    def __repr__(self):
        return self.shown


class Colour(enum.IntEnum):
    RED = 77


NODES = [0, "0", -5, 2**70, "", "all", (0, 1), "(0, 1)", ((0, 1), "a"), (), frozenset({1}), 0.5, "0.5", 2.5, True,
         Fraction(1, 3), b"x", date(2000, 1, 1), Site(1), Site(2), Site(3, "q"), Colour.RED]


def contents(graph):
    """All that the graph holds, with types."""
    keys = {"keys": True} if graph.is_multigraph() else {}
    return (type(graph), graph.graph,
            [(type(node), node, data) for node, data in graph.nodes(data=True)], list(graph.edges(data=True, **keys)))


def random_graph(kind, seed):
    chance = random.Random(seed)
    graph = kind(name="random")
    graph.add_nodes_from(chance.sample(NODES, 5))
    for _ in range(9):
        graph.add_edge(*chance.choices(list(graph), k=2), q=chance.choice([0.5, 0.125, 0.01]))
    return graph


def brute_force(graph, start, end):
    edges, total = list(graph.edges(data="q")), 0
    for states in itertools.product([True, False], repeat=len(edges)):
        up = nx.create_empty_copy(graph)
        up.add_edges_from(edge[:2] for edge in itertools.compress(edges, states))
        if nx.has_path(up, start, end):
            total += math.prod(1 - q if works else q for (_, _, q), works in zip(edges, states, strict=True))
    return total


@pytest.mark.parametrize("kind", KINDS)
def test_answers_agree_with_brute_force(kind):
    for seed in range(12):
        graph = random_graph(kind, seed)
        start, end = list(graph)[:2]
        answer = weft.reliability(weft.from_networkx(graph), sources=[start], terminals=[end])
        assert answer == pytest.approx(brute_force(graph, start, end), abs=1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_a_graph_comes_back_whole(kind):
    for graph in [nx.empty_graph(1, kind), *(random_graph(kind, seed) for seed in range(50))]:
        assert contents(weft.from_networkx(graph).to_networkx()) == contents(graph)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("data", [
    {"a": [1, 2], "b": {"c": ()}, "when": date(2000, 1, 1), "who": Site(1), "big": 2**99, "third": Fraction(1, 3)},
    {"a": (1, 2), "b": "(1, 2)", "(1, 2)": 0, (1, 2): 1, 5: "5", "yes": True},
    {"id": 7, "index": 8, "from": "x", "to": "y", "source": 1, "target": 2, "dir": "up"},
    {"file_id": 1, "file_index": 2}, {"key": "own"}, {"label": 5}, {"label": "five"}, {"name": "x"}, {"pos": (1, 2.5)},
    {"length": 1, "capacity": 1}, {"length": 2.5, "p": 0.9}, {"mttf": 100, "mttr": 2}, {"capacity": "high"},
])
def test_attributes_come_back_whole(kind, data):
    graph = kind()
    graph.add_nodes_from([(1, data), (2, {})])
    graph.add_edges_from([(1, 2, data), (2, 1, data), (2, 2, data)])
    assert contents(weft.from_networkx(graph).to_networkx()) == contents(graph)


def test_equal_lists_stay_apart_and_arrays_stay_whole():
    graph = nx.Graph([(0, 1, {"a": [], "b": np.arange(3)}), (1, 2, {"a": [], "b": np.arange(3)})])
    for arc, (_, _, data) in zip(weft.arcs(weft.from_networkx(graph)), graph.edges(data=True), strict=True):
        assert arc["a"] is data["a"] and arc["b"] is data["b"]


def test_keys_of_a_multigraph():
    graph = nx.MultiGraph([(0, 1, "north", {}), (0, 1, (1, 2), {}), (1, 2, 0, {})])
    network = weft.from_networkx(graph)
    assert [arc["key"] for arc in weft.arcs(network)] == ["north", (1, 2), 0]
    assert contents(network.to_networkx()) == contents(graph)
    # The same key twice must not make one edge of two.
    assert weft.network([{"from": 0, "to": 1, "key": 0}] * 2).to_networkx().number_of_edges() == 2


def test_views_of_a_graph():
    graph = nx.grid_2d_graph(3, 3)
    for view in (graph.subgraph([(2, 2), (0, 0), (0, 1), (1, 1)]), nx.DiGraph(graph.edges).to_undirected(as_view=True)):
        assert nx.utils.edges_equal(weft.from_networkx(view).to_networkx().edges, view.edges)


def test_a_view_of_a_multigraph():
    graph = nx.MultiGraph([(0, 1, "a", {}), (0, 1, "b", {"km": 2}), (1, 1, "c", {}), (1, 2, "d", {})])
    view = nx.restricted_view(graph, [2], [(0, 1, "a")])
    assert contents(weft.from_networkx(view).to_networkx()) == contents(view)


def test_results_name_nodes_as_the_caller_did():
    network = weft.from_networkx(nx.path_graph(NODES), q=0.5)
    network = weft.replace(network, lambda arc: weft.arc(q=0.5, length=NODES.index(arc["from"])))
    rows = weft.supply(network, sources=[0])
    assert {repr(row["id"]): row["reliability"] for row in rows} == {repr(n): 0.5**i for i, n in enumerate(NODES)}
    for place, node in enumerate(NODES[1:], 1):
        assert weft.distance(network, terminals=[0, node]) == sum(range(place))
    assert weft.run("ends(port(g, a, b))", g=network, a=(0, 1), b=Site(2)) == [(0, 1), Site(2)]


def test_a_tuple_that_is_no_node_gets_a_hint():
    with pytest.raises(weft.Error, match=r"terminals\[1\](.|\n)*hint: a tuple is a node only if"):
        weft.distance(weft.from_networkx(nx.grid_2d_graph(2, 2)), terminals=[(0, 0), (9, 9)])


def test_a_number_is_a_node_only_where_a_node_is_asked_for():
    network = weft.from_networkx(nx.path_graph([0.5, True]), p=1)
    assert weft.reliability(network, terminals=[0.5, True], node_q=0.5, exact=True) == Fraction(1, 4)


def test_a_label_that_is_a_number_names_no_node():
    graph = nx.path_graph(3)
    graph.nodes[0]["label"] = 2
    assert weft.distance(weft.from_networkx(graph), terminals=[0, 2]) == 2


def test_nodes_and_attributes_of_numpy():
    graph = nx.Graph([(np.int64(1), np.str_("b"), {"q": np.float32(0.25), "gap": np.float32("nan")})])
    network = weft.from_networkx(graph)
    assert weft.unreliability(network, terminals=[np.int32(1), "b"]) == 0.25
    assert list(network.to_networkx().edges(data=True)) == [(1, "b", {"q": 0.25})]


def test_networks_of_two_graphs_in_one_call():
    a, b = (weft.from_networkx(nx.path_graph([(name, 0), (name, 1)])) for name in "ab")
    assert weft.distance(weft.glue(a, b, [("a", 1), ("b", 0)]), terminals=[("a", 0), ("b", 1)]) == 2
    a, b = (weft.from_networkx(nx.path_graph([0, Site(number)])) for number in (1, 2))
    with pytest.raises(weft.Error, match="mean different things"):
        weft.glue(a, b, [0, 0])


@pytest.mark.parametrize("whole", [float, np.float32, Fraction])
def test_a_whole_number_is_the_int_that_it_equals(whole):
    network = weft.from_networkx(nx.path_graph(map(whole, (0, 2, 3))), q=0.5)
    assert repr([node["id"] for node in weft.nodes(network)]) == "[0, 2, 3]"
    assert weft.reliability(weft.risk(network, "x", q=0.5, arcs=[0]), terminals=[whole(0), 2]) == 0.25
    for grown in (weft.replace(network, weft.bridge()), weft.glue(network, weft.ring(5), [0, 0])):
        assert len(grown.to_networkx()) == weft.node_count(grown) == 7


def test_an_int_is_itself_beside_a_node_that_equals_it():
    network = weft.from_networkx(nx.path_graph([False, True]), q=0.5)
    assert weft.reliability(weft.risk(network, "x", q=0.5, arcs=[0]), terminals=[False, True]) == 0.25
    with pytest.raises(weft.Error, match="NetworkX would make them one"):
        weft.replace(network, weft.bridge()).to_networkx()


def test_attributes_of_two_graphs_in_one_call():
    arrays = np.zeros((2, 2000))
    arrays[1, 1000] = 1
    a, b = (weft.from_networkx(nx.Graph([(0, 1, {"load": array, "tags": []})])) for array in arrays)
    with pytest.raises(weft.Error, match="mean different things by array"):
        weft.glue(a, b, [1, 0])
    twice = weft.glue(b, pickle.loads(pickle.dumps(b)), [1, 0])
    assert [(arc["load"].sum(), arc["tags"]) for arc in weft.arcs(twice)] == [(1, []), (1, [])]


def test_a_string_is_not_taken_for_the_tuple_of_another_network():
    a, b = weft.from_networkx(nx.path_graph([0, (0, 0)])), weft.network([[0, "(0, 0)"]], source=0, sink="(0, 0)")
    for code in ("glue(a, b, [0, 0])", "glue(b, a, [0, 0])"):
        with pytest.raises(weft.Error, match=r"mean different things by \(0, 0\)"):
            weft.run(code, a=a, b=b)
    with pytest.raises(weft.Error, match="mean different things"):
        weft.replace(a, lambda _: b)


def test_one_way_needs_a_graph_that_keeps_directions():
    edges = [(0, 1, {"ow": False}), (2, 1, {"ow": True})]
    network = weft.from_networkx(nx.DiGraph(edges), q=0.5, undirected=True, one_way="ow")
    assert [weft.reliability(network, terminals=pair) for pair in ([2, 0], [0, 2])] == [0.25, 0]
    with pytest.raises(weft.Error, match="needs a directed graph"):
        weft.from_networkx(nx.Graph(edges), one_way="ow")
    with pytest.raises(weft.Error, match="needs a directed graph"):
        weft.from_igraph(igraph.Graph([(1, 0)], edge_attrs={"ow": [True]}), one_way="ow")
    with pytest.raises(weft.Error, match="forgets which way"):
        weft.from_networkx(network.to_networkx().to_undirected())


def mixed_graph():
    return weft.network([[0, 1, weft.arc(0.5)], [1, 2, weft.arc(0.5, one_way=True)]]).to_networkx()


@pytest.mark.parametrize("edge", [(0, 1), (1, 0)])
def test_the_two_edges_of_a_two_way_arc_must_agree(edge):
    changed, cut = mixed_graph(), mixed_graph()
    changed.edges[edge]["p"] = 0.25
    cut.remove_edge(*edge)
    for graph in (changed, cut):
        with pytest.raises(weft.Error, match="change or remove both"):
            weft.from_networkx(graph)
    changed.edges[edge[::-1]]["p"] = 0.25
    assert weft.reliability(weft.from_networkx(changed), terminals=[0, 2]) == 0.125


@pytest.mark.parametrize("kind", KINDS)
def test_a_derived_network_comes_back_as_its_graph_was(kind):
    graph = kind([(0, 1, {"length": 1, "q": 0.5})], name="pair")
    graph.add_nodes_from([(0, {"id": "a", "name": "A"})])
    assert contents(weft.keep(weft.from_networkx(graph), arcs=lambda _: True).to_networkx()) == contents(graph)


def test_a_derived_network_has_its_own_ends_directions_and_labels():
    network = weft.from_networkx(nx.DiGraph([(0, 1), (1, 2)], source=0, sink=2, weftEnd3=1, name="path"))
    assert weft.port(network, 1, 0).to_networkx().graph == {"name": "path", "source": 1, "sink": 0}
    two_way = weft.keep(weft.from_networkx(mixed_graph()), nodes=lambda node: node["id"] < 2)
    assert weft.reliability(weft.from_networkx(two_way.to_networkx()), terminals=[1, 0]) == 0.5
    other = weft.network([["a", "b"]], nodes=[{"id": "a"}, {"id": "b", "label": "B", "name": "bee"}])
    assert weft.glue(network, other, [0, "a"]).to_networkx().nodes[3]["label"] == "B"
    named = nx.Graph([("a", "b")])
    named.nodes["b"]["name"] = "bee"
    glued = weft.glue(network, weft.from_networkx(named), [0, "a"])
    assert weft.distance(weft.from_networkx(glued.to_networkx()), terminals=[0, "bee"]) == 1


@pytest.mark.parametrize(("options", "words"), [
    ({"terminals": [(0, 0), (5, 5)]}, r"has no node \(5, 5\)"), ({"sources": (0, 0)}, r"sources=\[\(0, 0\)\]"),
    ({"node_p": {(0, 0): 0.5}}, "node_p=lambda"), ({"node_q": {"a": 0.5}}, "node_q=lambda"),
])
def test_a_slip_that_is_natural_in_python_is_explained(options, words):
    with pytest.raises(weft.Error, match=words):
        weft.reliability(weft.from_networkx(nx.grid_2d_graph(2, 2), q=0.5), **options)


def test_the_whole_model_goes_through_networkx():
    network = weft.run("""
        let ups = shared("UPS", mttf: 50, mttr: 8)
        let vote = at_least(2, [arc(0.5), arc(0.6), arc(0.7)])
        let g = (ups -> arc(0.9, one_way: true) | ups -> arc(q: 0.2, name: "B")) -> vote
        port(risk(g, "flood", q: 0.1, nodes: [2]), 0, 1, 3)""")
    back = weft.from_networkx(network.to_networkx())
    assert weft.ends(back) == [0, 1, 3]
    assert weft.arc_count(back) == weft.arc_count(network)
    assert weft.reliability(back, terminals=[0, 1]) == pytest.approx(weft.reliability(network, terminals=[0, 1]))


def test_options():
    graph = nx.DiGraph([(0, 1, {"down": 0.5, "km": 3}), (1, 0, {"down": 0.5, "km": 3})])
    for undirected, down in (False, 0.5), (True, 0.25), ("merge", 0.5):
        network = weft.from_networkx(graph, q="down", length="km", capacity=7, undirected=undirected)
        assert weft.unreliability(network, terminals=[0, 1]) == down
        assert network.to_networkx().is_directed() == (not undirected)
        assert {(arc["length"], arc["capacity"]) for arc in weft.arcs(network)} == {(3, 7)}


@pytest.mark.parametrize(("options", "words"), [
    ({"q": "down"}, r"edge \('b', 'c'\).*missing on 1 of 2"), ({"p": "up"}, r"edge \('b', 'c'\).*99"),
    ({"q": "dwn"}, "did you mean"), ({"p": 1, "q": 0}, "not both"), ({"q": [1]}, "name of an attribute"),
    ({"undirected": "yes"}, "undirected must be"),
])
def test_errors_name_the_cause(options, words):
    with pytest.raises(weft.Error, match=words):
        weft.from_networkx(nx.Graph([("a", "b", {"down": 0.1, "up": 0.9}), ("b", "c", {"up": 99})]), **options)


@pytest.mark.parametrize("convert", [weft.from_networkx, weft.from_igraph, weft.from_pandas])
def test_the_wrong_kind_of_graph(convert):
    with pytest.raises(weft.Error, match="but it is a list"):
        convert([(0, 1)])


def test_an_empty_graph_is_no_network():
    with pytest.raises(weft.Error, match="^a network needs at least one node"):
        weft.from_networkx(nx.Graph())


def test_igraph():
    graph = igraph.Graph([(0, 1), (0, 1), (1, 2)], directed=True, edge_attrs={"down": [0.5] * 3, "x": [1, None, [2]]})
    network = weft.from_igraph(graph, q="down")
    assert [weft.reliability(network, terminals=pair) for pair in ([0, 2], [2, 0])] == [0.375, 0]
    assert [arc.get("x") for arc in weft.arcs(network)] == [1, None, [2]]
    for names, ids in (["a", (1, 2), "c"], ["a", (1, 2), "c"]), (["a", "a", "c"], [0, 1, 2]):
        graph.vs["name"] = names
        assert [node["id"] for node in weft.nodes(weft.from_igraph(graph))] == ids


def test_pandas():
    links = pd.DataFrame({"Source": [1, 2], "Target": [2, 3], "down": [0.5, 0.25], "km": pd.array([4, None], "Int64")})
    sites = pd.DataFrame({"name": ["A", "B", "C", "D"]}, index=[1, 2, 3, 4])
    for nodes in (sites, sites.reset_index(names="id")):
        network = weft.from_pandas(links, nodes=nodes, q="down")
        assert weft.reliability(network, terminals=["A", 3]) == 0.375
        assert repr([(arc["from"], arc.get("km")) for arc in weft.arcs(network)]) == "[(1, 4), (2, None)]"
        assert weft.node_count(network) == 4
    tuples = pd.DataFrame([[(0, 0), (0, 1)]])
    assert weft.nodes(weft.from_pandas(tuples, ends=(1, 0))) == [{"id": (0, 1)}, {"id": (0, 0)}]


@pytest.mark.parametrize("column", ["ID", "bus", "Node ID"])
def test_the_column_of_ids_is_found(column):
    sites = pd.DataFrame({column: [1, 2, 3, 0], "avail": [0.1, 0.2, 0.3, 0.0]})
    for nodes in (sites, sites.set_index(column), sites.set_index(column, drop=False)):
        network = weft.from_pandas(pd.DataFrame({"from": [0, 1, 2], "to": [1, 2, 3]}), nodes=nodes)
        assert {node["id"]: node["avail"] for node in weft.nodes(network)} == {0: 0, 1: 0.1, 2: 0.2, 3: 0.3}


def test_ids_of_a_frame_are_doubted_as_in_a_file():
    links = pd.DataFrame({"from": ["Oslo", "Bergen"], "to": ["Bergen", "oslo"]})
    with pytest.warns(UserWarning, match='row 2: "oslo" and "Oslo" may be one node(.|\n)*with nodes$'):
        assert weft.node_count(weft.from_pandas(links)) == 3


@pytest.mark.parametrize(("links", "options", "words"), [
    ({"from": [1, 2], "to": ["2", "3"]}, {}, "2 and '2' may be one node"),
    ({"from": ["Oslo", "Bergen "], "to": ["Bergen", "Voss"]}, {}, "'Bergen ' and 'Bergen' may be one node"),
    ({"from": [0], "to": [5]}, {"nodes": pd.DataFrame({"x": [7, 8]})}, "5 is not among the nodes, as the index"),
    ({"from": [0], "to": [1]}, {"nodes": pd.DataFrame({"bus": [1, 9]})}, "0 is not among .* column 'bus'"),
    ({"from": [0], "to": [1]}, {"nodes": pd.DataFrame({"ID": ["1", "0"]})}, "as the column 'ID'"),
    ({"from": [0], "to": [1]}, {"nodes": pd.DataFrame({"x": [1, 0]})}, "in its column 'x' and in its index"),
    ({"x": [1], "y": [2]}, {}, "not clear which"),
    ({"from": [1], "to": [2], "source": [3], "target": [4]}, {}, "not clear which"),
    ({"x": [1], "y": [2]}, {"ends": ("x", "z")}, "ends must be two"),
    ({"from": [1, None], "to": [2, 3]}, {}, "'from' has an empty cell"),
    ({"from": [1], "to": [2]}, {"nodes": pd.DataFrame({"id": [1]})}, "2 is not among the nodes"),
    ({"from": [1], "to": [1]}, {"nodes": pd.DataFrame({"id": [1, 1]})}, "two nodes have the id 1"),
    ({"from": [(1,)], "to": [(1,)]}, {"nodes": pd.DataFrame({"id": [(1,), (1,)]})}, "two nodes have the id"),
])
def test_errors_of_frames(links, options, words):
    with pytest.raises(weft.Error, match=words):
        weft.from_pandas(pd.DataFrame(links), **options)
