"""A network as an object."""

from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import Error
from ._picture import picture_of
from ._stand_ins import StandIns

if TYPE_CHECKING:
    from ._networkx import Origin

# A larger map would keep a notebook waiting for a value that was only left at the end of a cell.
MOST_SHOWN = 2000


class Network:
    """A network, as `arc`, `load`, `from_networkx` and others make it. It never changes.

    `a >> b` joins two in series, and `a | b` in parallel.
    """

    __slots__ = ("_handle", "_stand_ins", "_origin", "__weakref__")

    def __init__(self, handle: _native.Handle, stand_ins: StandIns | None = None,
                 origin: "Origin | None" = None) -> None:
        self._handle = handle
        self._stand_ins = stand_ins
        self._origin = origin

    def __rshift__(self, other: "Network") -> "Network":
        return self._join("series", other) if isinstance(other, Network) else NotImplemented

    def __or__(self, other: "Network") -> "Network":
        return self._join("parallel", other) if isinstance(other, Network) else NotImplemented

    def _join(self, function: str, other: "Network") -> "Network":
        joined: Network = _native.call(function, ([self, other],), {})
        return joined

    def to_networkx(self) -> Any:
        """The graph of NetworkX that has every node, arc and attribute, and that `from_networkx` takes back."""
        from ._networkx import to_networkx

        return to_networkx(self)

    def __getstate__(self) -> tuple[bytes, StandIns | None, "Origin | None"]:
        stand_ins = self._stand_ins and self._stand_ins.only(_native.texts_in(self._handle))
        return _native.pack(self._handle), stand_ins, self._origin

    def __setstate__(self, state: tuple[bytes, StandIns | None, "Origin | None"]) -> None:
        packed, self._stand_ins, self._origin = state
        self._handle = _native.unpack(packed)

    def __repr__(self) -> str:
        return str(_native.call("string", (self,), {}))

    def _repr_svg_(self) -> str | None:
        if max(_native.call(count, (self,), {}) for count in ("node_count", "arc_count")) > MOST_SHOWN:
            return None
        try:
            return picture_of("draw", self).svg
        except Error:  # Such as for want of Graphviz. The notebook shows the text instead.
            return None
