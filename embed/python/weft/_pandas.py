"""Data frames of links and of sites."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain
from numbers import Number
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
    like. nodes is a DataFrame with a row for each node, whose id is its column "id", or else the column or the index
    that holds the links' ends.
    """
    _check(links, "links")
    first, second = _end_columns(list(links.columns), ends)
    starts, finishes = _ids(links[first], f"the column {first!r}"), _ids(links[second], f"the column {second!r}")
    linked = dict.fromkeys(chain(starts, finishes))
    if nodes is None:
        _check_spellings(linked)
    else:
        _check(nodes, "nodes")
        column = _id_column(nodes, linked)
        where = "the index of nodes" if column is None else f"the column {column!r} of nodes"
        ids = _ids(nodes.index if column is None else nodes[column], where)
        known = set(ids)
        for node in linked:
            if node not in known:
                raise Error(f"{node!r} is not among the nodes, as {where} names them",
                            'the column that is called "id" names them, if there is one')

    def sites() -> Iterator[tuple[Hashable, Attributes]]:
        return ((node, {}) for node in linked) if nodes is None else zip(ids, _rows(nodes, column), strict=True)

    return Foreign(sites, lambda: zip(starts, finishes, _rows(links, first, second), strict=True),
                   implies_nodes=nodes is None).read(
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


def _spelling(node: object) -> str:
    """The same for 2, 2.0 and " 2", which a file would give as one."""
    text = str(node).strip()
    return text[:-2] if text.endswith(".0") and text[:-2].lstrip("-").isdigit() else text


def _check_spellings(linked: Iterable[Hashable]) -> None:
    seen: dict[str, Hashable] = {}
    for node in linked:
        if isinstance(node, str | Number) and (other := seen.setdefault(_spelling(node), node)) is not node:
            raise Error(f"{other!r} and {node!r} may be one node or two",
                        "write each node in one way, or list the sites with nodes")


def _id_column(nodes: Any, linked: Iterable[Hashable]) -> Hashable:
    """None for the index."""
    if "id" in nodes.columns:
        return "id"
    ends = set(map(_spelling, linked))
    rivals: dict[tuple[str, ...], Hashable] = {}
    has_word_for_node = False
    for column in [*nodes.columns, None]:
        cells = tuple(map(_spelling, (nodes.index if column is None else nodes[column]).tolist()))
        # A slip in a column such as "bus" must be an error, and no reason to pass it over.
        if column is not None and _native.names_nodes(str(column)) and not ends.isdisjoint(cells):
            has_word_for_node = True
            rivals.setdefault(cells, column)
        # An index without a name may only count the rows.
        elif ends.issubset(cells) and not (column is None and nodes.index.name is None and has_word_for_node):
            rivals.setdefault(cells, column)
    if len(rivals) > 1:
        places = " and in ".join("its index" if name is None else f"its column {name!r}" for name in rivals.values())
        raise Error(f"nodes has the links' ends in {places}", 'make the right one a column called "id"')
    return next(iter(rivals.values()), None)


def _ids(column: Any, name: str) -> list[Hashable]:
    if column.to_frame().isna().to_numpy().any():
        raise Error(f"{name} has an empty cell, where a node must be")
    return list(column.tolist())


def _rows(frame: Any, *left_out: Hashable) -> Iterator[Attributes]:
    # Column by column, so that integers do not become floats.
    names = [name for name in frame.columns if name not in left_out]
    rows = zip(range(len(frame)), *(frame[name].tolist() for name in names), strict=True)
    return (dict(zip(names, row[1:], strict=True)) for row in rows)
