"""Data frames of links and of sites."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import chain
from typing import Any

from . import _native
from ._errors import Error
from ._foreign import Attributes, Foreign, Setting, Undirected
from ._network import Network
from ._plain import is_from


def from_pandas(links: Any, *, nodes: Any = None, ends: Sequence[Hashable] | None = None,
                p: Setting = None, q: Setting = None, length: Setting = None, capacity: Setting = None,
                undirected: Undirected = False, one_way: str | None = None) -> Network:
    """The network of a DataFrame with a row for each link, with the options of `from_networkx`.

    ends names the two columns that hold its nodes, unless they are called from and to, source and target, or the
    like. nodes is a DataFrame with a row for each node, whose id is its column "id", or else its index.
    """
    _check(links, "links")
    first, second = _end_columns(list(links.columns), ends)
    starts, finishes = _ids(links[first], f"the column {first!r}"), _ids(links[second], f"the column {second!r}")

    def sites() -> Iterator[tuple[Hashable, Attributes]]:
        if nodes is None:
            return ((node, {}) for node in dict.fromkeys(chain.from_iterable(zip(starts, finishes, strict=True))))
        _check(nodes, "nodes")
        return zip(_ids(nodes.get("id", nodes.index), "the id of nodes"), _rows(nodes, "id"), strict=True)

    return Foreign(sites, lambda: zip(starts, finishes, _rows(links, first, second), strict=True)).read(
        p=p, q=q, length=length, capacity=capacity, undirected=undirected, one_way=one_way)


def _check(frame: Any, name: str) -> None:
    if not is_from("pandas", "DataFrame", frame):
        raise Error(f"{name} must be a DataFrame, but it is a {type(frame).__name__}")
    if frame.columns.has_duplicates:
        raise Error(f"{name} has two columns called {frame.columns[frame.columns.duplicated()][0]!r}")


def _end_columns(columns: list[Hashable], ends: Sequence[Hashable] | None) -> Sequence[Hashable]:
    if ends is None:
        pairs = _native.end_columns([str(column) for column in columns])
        if len(pairs) != 1:
            raise Error(f"it is not clear which of the columns {columns} hold the ends of the links",
                        'name them, as in ends=("A", "B")')
        return [columns[place] for place in pairs[0]]
    if isinstance(ends, str) or len(ends) != 2 or ends[0] == ends[1] or any(end not in columns for end in ends):
        raise Error(f"ends must be two of the columns {columns}, but it is {ends!r}")
    return ends


def _ids(column: Any, name: str) -> list[Hashable]:
    if column.to_frame().isna().to_numpy().any():
        raise Error(f"{name} has an empty cell, where a node must be")
    return list(column.tolist())


def _rows(frame: Any, *left_out: Hashable) -> Iterator[Attributes]:
    # Column by column, so that integers do not become floats.
    names = [name for name in frame.columns if name not in left_out]
    rows = zip(range(len(frame)), *(frame[name].tolist() for name in names), strict=True)
    return (dict(zip(names, row[1:], strict=True)) for row in rows)
