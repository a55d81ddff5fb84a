"""Graphs of igraph."""

from collections.abc import Iterator
from typing import Any

from ._errors import Error
from ._foreign import Attributes, Foreign, Setting, Undirected, require_orientation
from ._network import Network
from ._plain import is_from


def from_igraph(graph: Any, *, p: Setting = None, q: Setting = None, length: Setting = None,
                capacity: Setting = None, undirected: Undirected = False, one_way: str | None = None) -> Network:
    """The network of an igraph.Graph, with the options of `from_networkx`.

    A vertex is known by its "name" if each has one of its own, and else by its index.
    """
    if not is_from("igraph", "Graph", graph):
        raise Error(f"graph must be a graph of igraph, but it is a {type(graph).__name__}")
    require_orientation(graph.is_directed(), one_way)
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    ids = names if len(set(names) - {None}) == graph.vcount() else range(graph.vcount())
    return Foreign(
        lambda: zip(ids, _rows(graph.vs), strict=True),
        lambda: ((ids[u], ids[v], data) for (u, v), data in zip(graph.get_edgelist(), _rows(graph.es), strict=True)),
        graph.is_directed(),
    ).read(p=p, q=q, length=length, capacity=capacity, undirected=undirected, one_way=one_way)


def _rows(sequence: Any) -> Iterator[Attributes]:
    return (item.attributes() for item in sequence)
