"""Graphs of NetworkX, in and out."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import Error
from ._foreign import Foreign, Setting, Undirected
from ._network import Network
from ._plain import is_from

# As in the files that `save` writes.
CREATOR = {"creator": "Weft"}
WAY = "weftWay"
OWN_KEY = ("attribute", "key")


@dataclass
class Origin:
    """What a graph had that a network has no place for."""

    is_directed: bool
    is_multigraph: bool
    attributes: dict[Any, Any]
    node_names: set[Hashable]
    edge_names: set[Hashable]


def from_networkx(graph: Any, *, p: Setting = None, q: Setting = None, length: Setting = None,
                  capacity: Setting = None, undirected: Undirected = False, one_way: str | None = None) -> Network:
    """The network of a Graph, DiGraph, MultiGraph or MultiDiGraph, whose nodes may be any hashable.

    The options are those of `load`: each of p, q, length and capacity is a number, or the name of an attribute.
    Directed edges are one-way arcs. The key of an edge of a multigraph is its attribute "key".
    """
    if not is_from("networkx", "Graph", graph):
        raise Error(f"graph must be a graph of NetworkX, but it is a {type(graph).__name__}")
    foreign = Foreign(graph.nodes.data, graph.edges.data, graph.is_directed(), adjacency=graph.adjacency,
                      own_key=OWN_KEY if graph.is_multigraph() else None,
                      is_from_weft=CREATOR.items() <= graph.graph.items(),
                      ends={role: node for role, node in graph.graph.items() if _is_end(role) and node in graph})
    network = foreign.read(p=p, q=q, length=length, capacity=capacity, undirected=undirected, one_way=one_way)
    network._origin = Origin(graph.is_directed() and not undirected, graph.is_multigraph(), dict(graph.graph),
                             foreign.node_names, foreign.edge_names)
    return network


def _is_end(role: object) -> bool:
    return isinstance(role, str) and (role in ("source", "sink") or role.startswith("weftEnd"))


def to_networkx(network: Network) -> Any:
    import networkx

    nodes, edges, ends, is_directed = _native.write_graph(network)
    of_nodes, of_edges = [data for _, data in nodes], [data for _, _, data in edges]
    pairs = [(u, v) if is_directed else frozenset((u, v)) for u, v, _ in edges]
    origin = network._origin or Origin(False, False, {}, {"label"}, set())
    is_multigraph = origin.is_multigraph or len(set(pairs)) < len(pairs)
    _restore(origin, of_nodes, of_edges)

    kinds = [[networkx.Graph, networkx.DiGraph], [networkx.MultiGraph, networkx.MultiDiGraph]]
    graph = kinds[is_multigraph][is_directed or origin.is_directed]()
    graph.graph.update(origin.attributes | ends)
    if any(isinstance(name, str) and name.startswith("weft") for name in set().union(*of_nodes, *of_edges)):
        graph.graph.update(CREATOR)
    graph.add_nodes_from(nodes)
    if is_multigraph and _are_keyed(pairs, of_edges):
        for u, v, data in edges:
            key = data.pop("key")
            if OWN_KEY in data:
                data["key"] = data.pop(OWN_KEY)
            graph.add_edges_from([(u, v, key, data)])
    else:
        graph.add_edges_from(edges)
    return graph


def _restore(origin: Origin, of_nodes: list[dict[Any, Any]], of_edges: list[dict[Any, Any]]) -> None:
    """Undoes what reading did to the attributes."""
    for rows, names in (of_nodes, origin.node_names), (of_edges, origin.edge_names):
        for name in {"id", "index", "from", "to"} & names:
            for data in rows if f"file_{name}" not in names else ():
                if f"file_{name}" in data:
                    data[name] = data.pop(f"file_{name}")
    for name in {"length", "capacity"} & origin.edge_names:
        if not any(name in data for data in of_edges):
            for data in of_edges:
                data[name] = 1
    if "label" not in origin.node_names:
        for data in of_nodes:
            data.pop("label", None)
    if all(data.get(WAY) == "one" for data in of_edges):
        for data in of_edges:
            del data[WAY]


def _are_keyed(pairs: list[Any], of_edges: list[dict[Any, Any]]) -> bool:
    """Two edges with the same nodes and key would become one."""
    keyed = {(pair, data["key"]) for pair, data in zip(pairs, of_edges, strict=True)
             if isinstance(data.get("key", []), Hashable)}
    return len(keyed) == len(pairs)
