"""Networks can be sent to other processes."""

import multiprocessing
import pickle
import runpy
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networkx as nx
import pytest

import weft

EXAMPLES = Path(__file__).parents[2] / "examples"


def copy(network):
    return pickle.loads(pickle.dumps(network))


def answers(network):
    def ask(question, **options):
        try:
            return repr(question(network, **options))
        except weft.Error as error:
            return str(error)

    return [*map(ask, [weft.string, weft.nodes, weft.arcs, weft.ends, weft.risks, weft.distance, weft.cut_weight]),
            *(ask(question, terminals=terminals) for terminals in (None, "all")
              for question in (weft.unreliability, weft.importance, weft.mttf, weft.explain))]


@pytest.mark.parametrize("code", [
    "arc()",
    "arc(q: 1e-400, length: fraction(1, 3), capacity: 10 ^ 30) -> arc(1, length: inf) | arc(fraction(2, 7))",
    "arc(q: 1e-300 * 1e-300 / 3) | arc(p: 1 - 1e-12)",
    'arc(mttf: 5, name: "é") | arc(scale: 3, shape: 2)',
    "arc(mttf: 9, mttr: 1, one_way: true) -> bridge(arc(0.9))",
    "replace(bridge(), bridge(arc(0.9)))",
    "replace(ring(4, arc(0.5)), bridge(arc(0.9)), at: [0, 1])",
    "glue(ring(3, arc(0.9)), wheel(4, arc(0.8)), [1, 0], [2, 2])",
    'let t = port(ring(3, arc(0.9)), 0, 1, 2); network([["a", "b", "c", t], ["c", -4, "a", t]], source: "a", sink: -4)',
    'let ups = shared("UPS", q: 0.25); risk(ups | ups -> arc(0.5), "all", mttf: 7, mttr: 1)',
    'risk(risk(bridge(arc(0.9)), "duct", q: 0.1, arcs: [0, 1]), "flood", q: 0.2, nodes: [2])',
    'keep(risk(bridge(arc(0.9)), "flood", q: 0.2, nodes: [2]), arcs: a => a.index > 0)',
    'let v = at_least(2, [arc(0.5), bridge(arc(0.6)), shared("s", q: 0.1)]); v | at_least(1, [v, arc(0.1)])',
    'load("{examples}/campus.gml", q: 0.01)',
    'let g = load("{examples}/iberia.gml"); glue(g, replace(g, a => arc(q: a.q / 2)), [0, 0], [1, 1])',
    'network([{from: 0, to: 1, length: 2, ok: true}, {from: 1, to: 2}], arc(0.5), source: 0, sink: 2)',
])
def test_a_copy_gives_the_same_answers(code):
    network = weft.run(code, examples=EXAMPLES)
    assert answers(copy(network)) == answers(network)


def test_a_pickle_has_the_size_of_the_description():
    network = weft.arc(0.9)
    for _ in range(20):
        network = weft.bridge(network)
    assert len(pickle.dumps(network)) < 3000
    assert weft.unreliability(copy(network)) == weft.unreliability(network)


def test_a_small_part_leaves_the_other_nodes_behind():
    grid = weft.from_networkx(nx.grid_2d_graph(50, 50))
    part = weft.keep(grid, nodes=lambda node: max(node["id"]) < 2)
    assert len(pickle.dumps(part)) < 1000
    assert weft.nodes(copy(part)) == weft.nodes(part)
    assert weft.distance(copy(part), terminals=[(0, 0), (1, 1)]) == 2


def test_a_deep_network():
    assert weft.distance(copy(weft.run("fold(range(300000), arc(), (g, _) => g -> arc())"))) == 300001


def test_nodes_and_graph_attributes_go_along():
    graph = nx.grid_2d_graph(2, 2)
    graph.name = "square"
    network = copy(weft.from_networkx(graph))
    assert weft.distance(network, terminals=[(0, 0), (1, 1)]) == 2
    assert nx.utils.graphs_equal(network.to_networkx(), graph)


def test_a_pickle_of_another_version_is_refused():
    with pytest.raises(weft.Error, match="another version"):
        pickle.loads(pickle.dumps(weft.arc()).replace(weft.__version__.encode(), b"?" * len(weft.__version__)))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool(method):
    networks = [weft.ring(n, weft.arc(0.5)) for n in (3, 4)]
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        assert list(pool.map(weft.reliability, networks)) == [0.625, 0.4375]
        with pytest.raises(weft.Error, match="99.9%"):
            pool.submit(weft.arc, 99.9).result()


def test_the_example_study(capsys):
    runpy.run_path(str(EXAMPLES / "study.py"), run_name="__main__")
    printed = capsys.readouterr().out.splitlines()
    graph = nx.parse_gml((EXAMPLES / "iberia.gml").read_text().encode("ascii", "xmlcharrefreplace").decode())
    least = min(weft.unreliability(weft.from_networkx(nx.restricted_view(graph, [], [edge])), terminals="all")
                for edge in graph.edges)
    assert len(printed) == 3 and printed[0].endswith(f": {least * 525_960:.0f} minutes a year")
