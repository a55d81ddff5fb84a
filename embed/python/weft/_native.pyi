from collections.abc import Hashable
from typing import Any

from ._foreign import Foreign
from ._network import Network

_Attributes = dict[Any, Any]

version: str
node_id_limit: int

class Handle:
    """A network's term."""

def declarations() -> list[tuple[str, str, str, str, str, str, str]]:
    """The entries of the reference."""

def call(name: str, positional: tuple[Any, ...], named: dict[str, Any], /) -> Any: ...
def run(code: str, names: dict[str, Any], /) -> Any: ...
def pack(handle: Handle, /) -> bytes: ...
def unpack(packed: bytes, /) -> Handle: ...
def read_graph(graph: Foreign, options: dict[str, Any], /) -> Handle: ...
def write_graph(network: Network, /) -> tuple[list[tuple[Hashable, _Attributes]],
                                              list[tuple[Hashable, Hashable, _Attributes]], dict[str, Hashable], bool]:
    """The nodes, the edges, the node of each end by its role, and whether the edges have a direction."""

def end_columns(names: list[str], /) -> list[tuple[int, int]]: ...
def report(words: list[str], network: Network | None, sites: list[Any], /) -> tuple[str, str, dict[str, Any]]: ...
def write_file(path: str, text: str, /) -> None: ...
