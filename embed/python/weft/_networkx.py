"""Graphs of NetworkX, in and out."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import Error
from ._foreign import Foreign, Setting, Undirected, require_orientation
from ._network import Network
from ._plain import is_equal, is_from

# As in the files that `save` writes.
CREATOR = {"creator": "Weft"}
WAY = "weftWay"
LABELS = ("label", "name")
OWN_KEY = ("attribute", "key")


@dataclass
class Origin:
    """What a graph had that a network has no place for. The networks that are made from that one inherit it."""

    is_directed: bool
    is_multigraph: bool
    attributes: dict[Any, Any]
    node_names: set[Hashable]
    edge_names: set[Hashable]

    def merged(self, other: "Origin") -> "Origin":
        return Origin(self.is_directed or other.is_directed, self.is_multigraph or other.is_multigraph,
                      other.attributes | self.attributes, self.node_names | other.node_names,
                      self.edge_names | other.edge_names)


def from_networkx(graph: Any, *, p: Setting = None, q: Setting = None, length: Setting = None,
                  capacity: Setting = None, undirected: Undirected = False, one_way: str | None = None) -> Network:
    """The network of a Graph, DiGraph, MultiGraph or MultiDiGraph, whose nodes may be any hashable.

    The options are those of `load`: each of p, q, length and capacity is a number, or the name of an attribute.
    Directed edges are one-way arcs. The key of an edge of a multigraph is its attribute "key".
    """
    if not is_from("networkx", "Graph", graph):
        raise Error(f"graph must be a graph of NetworkX, but it is a {type(graph).__name__}")
    require_orientation(graph.is_directed(), one_way)
    foreign = Foreign(graph.nodes.data, graph.edges.data, graph.is_directed(), adjacency=graph.adjacency,
                      own_key=OWN_KEY if graph.is_multigraph() else None,
                      is_from_weft=CREATOR.items() <= graph.graph.items(),
                      ends={role: node for role, node in graph.graph.items() if _is_end(role) and node in graph})
    network = foreign.read(p=p, q=q, length=length, capacity=capacity, undirected=undirected, one_way=one_way)
    if WAY in foreign.edge_names:
        _check_ways(graph, bool(undirected))
    # The network holds the ends, and one that is made from it may have others.
    ends = foreign.ends if {"source", "sink"} <= foreign.ends.keys() else {}
    attributes = {name: value for name, value in graph.graph.items() if name not in ends}
    network._origin = Origin(graph.is_directed() and not undirected, graph.is_multigraph(), attributes,
                             foreign.node_names, foreign.edge_names)
    return network


def _is_end(role: object) -> bool:
    return isinstance(role, str) and (role in ("source", "sink") or role.startswith("weftEnd"))


def _check_ways(graph: Any, is_undirected: bool) -> None:
    """Reading drops each edge that is marked "back", so it must say just what its twin does."""
    twins: dict[tuple[Hashable, Hashable], list[dict[Any, Any]]] = {}
    backs = []
    for u, v, data in graph.edges.data():
        way = data.get(WAY)
        if not graph.is_directed():
            if way == "back" or (way == "one" and not is_undirected):
                raise Error(f"edge {(u, v)!r} has {WAY}={way!r}, but an undirected graph forgets which way it goes",
                            f"keep the graph directed, or remove {WAY} from its edges")
        elif way == "both" and u != v:
            twins.setdefault((u, v), []).append(data)
        elif way == "back":
            backs.append((u, v, data))

    def unmatched(u: Hashable, v: Hashable, way: str, other: str) -> Error:
        return Error(f"edge {(u, v)!r} has {WAY}={way!r}, but no edge {(v, u)!r} with {WAY}={other!r} and the same "
                     "attributes", f"the two are one two-way arc, so change or remove both; {WAY}='one' is one-way")

    for u, v, data in backs:
        forth, rivals = data | {WAY: "both"}, twins.get((v, u), [])
        for place, twin in enumerate(rivals):
            if twin.keys() == forth.keys() and all(is_equal(twin[name], forth[name]) for name in twin):
                del rivals[place]
                break
        else:
            raise unmatched(u, v, "back", "both")
    for (u, v), rest in twins.items():
        if rest:
            raise unmatched(u, v, "both", "back")


def to_networkx(network: Network) -> Any:
    import networkx

    nodes, edges, ends, is_directed = _native.write_graph(network)
    of_nodes, of_edges = [data for _, data in nodes], [data for _, _, data in edges]
    pairs = [(u, v) if is_directed else frozenset((u, v)) for u, v, _ in edges]
    origin = network._origin or Origin(False, False, {}, {"label"}, set())
    is_multigraph = origin.is_multigraph or len(set(pairs)) < len(pairs)
    _restore(origin, of_nodes, of_edges)

    kinds = [[networkx.Graph, networkx.DiGraph], [networkx.MultiGraph, networkx.MultiDiGraph]]
    graph = kinds[is_multigraph][is_directed or (origin.is_directed and not edges)]()
    graph.graph.update(origin.attributes | ends)
    if any(isinstance(name, str) and name.startswith("weft") for name in set().union(*of_nodes, *of_edges)):
        graph.graph.update(CREATOR)
    graph.add_nodes_from(nodes)
    if len(graph) < len(nodes):
        first = {node: node for node in graph}
        node = next(node for node, _ in nodes if first[node] is not node)
        raise Error(f"the nodes {first[node]!r} and {node!r} are equal, so NetworkX would make them one",
                    "give the graph nodes that are ints, or that equal none")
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
            # Only a lone label that reading made of a name. Gluing may have brought others.
            texts = [value for name, value in data.items() if name != "label" and str(name).lower() in LABELS]
            is_made = any(not isinstance(text, str) or text == data.get("label") for text in texts)
            if is_made and "weftLabel2" not in data:
                data.pop("label", None)
    if all(data.get(WAY) == "one" for data in of_edges):
        for data in of_edges:
            del data[WAY]


def _are_keyed(pairs: list[Any], of_edges: list[dict[Any, Any]]) -> bool:
    """Two edges with the same nodes and key would become one."""
    keyed = {(pair, data["key"]) for pair, data in zip(pairs, of_edges, strict=True)
             if isinstance(data.get("key", []), Hashable)}
    return len(keyed) == len(pairs)
