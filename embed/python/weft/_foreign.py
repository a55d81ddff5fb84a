"""Reads another library's graph, as `load` reads a file."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any, Literal

from . import _native
from ._errors import Error
from ._network import Network
from ._plain import is_missing, plain_scalar
from ._stand_ins import StandIns, own_id

Attributes = Mapping[Any, Any]
# A number for all arcs, or the name of an attribute.
Setting = float | Fraction | Decimal | str | None
Undirected = bool | Literal["merge"]


@dataclass
class Foreign:
    nodes: Callable[[], Iterable[tuple[Hashable, Attributes]]]
    edges: Callable[[], Iterable[tuple[Hashable, Hashable, Attributes]]]
    is_directed: bool = False
    # The same edges as each node's neighbours, which is twice as quick to read.
    adjacency: Callable[[], Iterable[tuple[Hashable, Mapping[Hashable, Attributes]]]] | None = None
    # In a multigraph, each neighbour has a mapping from key to attributes. The key becomes the attribute "key", and
    # an attribute of that name goes by this one.
    own_key: Hashable = None
    is_from_weft: bool = False
    # Only the edges name the nodes, so a slip makes a new one, and is doubted as in a file.
    implies_nodes: bool = False
    # The node of each role, such as "source".
    ends: dict[str, Hashable] = field(default_factory=dict)

    # Reading notes the names of the attributes, and the values that are strings.
    node_names: set[Hashable] = field(default_factory=set)
    edge_names: set[Hashable] = field(default_factory=set)
    texts: list[str] = field(default_factory=list)
    # What no stand-in may be.
    _taken: set[Hashable] = field(default_factory=set)

    def read(self, **options: Any) -> Network:
        try:
            handle = _native.read_graph(self, options)
        except Error as error:
            raise Error(re.sub(r"^row (\d+): ", self._name_edge, error.message), error.hint) from None
        if "_stand_ins" not in vars(self):
            return Network(handle)
        self._taken.update(self.texts, self.node_names, self.edge_names)
        if self._stand_ins.originals.keys().isdisjoint(self._taken):
            return Network(handle, self._stand_ins)
        # A string turned up after a stand-in had taken its text. Now all are known.
        del self._stand_ins
        return self.read(**options)

    def _name_edge(self, row: re.Match[str]) -> str:
        edge = next(islice(self.edges(), int(row[1]) - 1, None), None)
        return f"edge {edge[:2]!r}: " if edge else ""

    @cached_property
    def _stand_ins(self) -> StandIns:
        self._taken.update(node for node, _ in self.nodes() if isinstance(node, str))
        return StandIns()

    # The native code asks these three about whatever it cannot read itself.

    def id_for(self, node: Hashable) -> int | str:
        # Even an empty set of stand-ins lets an argument 2.0 name the node 2.
        stand_ins = self._stand_ins
        if type(node) is not tuple and (own := own_id(node)) is not None:
            return own
        return stand_ins.ids.setdefault(node, stand_ins.add(node, repr(node), self._taken))

    def name_for(self, name: Hashable) -> str:
        return self._stand_ins.add(name, repr(name), self._taken)

    def scalar_for(self, name: Hashable, value: Any) -> Any:
        scalar = plain_scalar(value)
        if is_missing(scalar):
            return None
        if scalar is not value and (name != "label" or isinstance(scalar, str)):
            return scalar
        return self._stand_ins.add(value, (name == "pos" and _place(value)) or repr(value), self._taken)


def require_orientation(is_directed: bool, one_way: str | None) -> None:
    if one_way is not None and not is_directed:
        raise Error("one_way needs a directed graph, as an undirected one forgets which way each edge was given",
                    f"make a directed graph with one edge for each link, and add undirected=True, one_way={one_way!r}")


def _place(pair: Any) -> str | None:
    """As maps take it."""
    try:
        x, y = pair
        return f"{float(x)},{float(y)}"
    except (TypeError, ValueError):
        return None
