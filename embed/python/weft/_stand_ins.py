"""Texts that stand in for what Weft has no value for, such as a tuple that is a node.

A network carries the stand-ins of those that it was made from. Arguments are turned into them on the way in, and
results out of them.
"""

from collections.abc import Hashable, Set
from dataclasses import dataclass, field
from numbers import Number

from ._errors import Error

# Elsewhere a number or a string is just that, though a node may equal it.
PLACES_OF_NODES = {"terminals", "sources", "source", "sink", "nodes", "arcs", "u", "v", "more", "at", "pairs",
                   "candidates", "from", "to", "id"}


@dataclass
class StandIns:
    originals: dict[str, object] = field(default_factory=dict)
    ids: dict[Hashable, str] = field(default_factory=dict)

    def add(self, thing: object, text: str, taken: Set[Hashable]) -> str:
        """A stand-in that is `text`, or else starts with it."""
        # The library's own words, such as the names of fields, must stand for nothing.
        if text.isidentifier():
            text = f"<{text}>"
        while text in taken or not _is_same(self.originals.setdefault(text, thing), thing):
            text = f"{text} #{len(self.originals)}"
        return text

    def id_of(self, argument: Hashable, parameter: str) -> str | None:
        if isinstance(argument, str | Number) and parameter not in PLACES_OF_NODES:
            return None
        try:
            return self.ids.get(argument)
        except TypeError:  # It has no hash.
            return None

    def merged(self, other: "StandIns") -> "StandIns":
        for node, text in other.ids.items():
            if self.originals.get(text, node) != node or self.ids.get(node, text) != text:
                raise Error(f"two networks in this call mean different things by the node {text}",
                            "give the nodes distinct reprs, or join the graphs before converting them")
        if other.originals.keys() <= self.originals.keys() and other.ids.keys() <= self.ids.keys():
            return self
        return StandIns(other.originals | self.originals, other.ids | self.ids)


def _is_same(known: object, new: object) -> bool:
    """Two objects that can change stay two, even while they are equal."""
    if known is new:
        return True
    try:
        return type(known) is type(new) and known in {new}
    except TypeError:
        return False
