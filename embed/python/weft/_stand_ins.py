"""Texts that stand in for what Weft has no value for, such as a tuple that is a node.

A network carries the stand-ins of those that it was made from. Arguments are turned into them on the way in, and
results out of them.
"""

from collections.abc import Hashable, Iterable, Set
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Number
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import Error
from ._plain import is_equal, is_from, plain_scalar

if TYPE_CHECKING:
    from ._network import Network

# Elsewhere a number or a string is just that, though a node may equal it: 0.5 may be a node, and a probability.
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

    def id_of(self, argument: Hashable, parameter: str) -> int | str | None:
        if isinstance(argument, str | Number):
            if parameter not in PLACES_OF_NODES:
                return None
            if (own := own_id(argument)) is not None:
                return own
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

    def check(self, networks: Iterable["Network"]) -> None:
        """These were merged from the networks' own, and must change the meaning of no text in them."""
        for network in networks:
            if network._stand_ins is self or not self.originals:
                continue
            own = network._stand_ins.originals if network._stand_ins else {}
            for text in _native.texts_in(network._handle) & self.originals.keys():
                meant, given = own.get(text, text), self.originals[text]
                if type(meant) is not type(given) or not is_equal(meant, given):
                    raise Error(f"two networks in this call mean different things by {text}",
                                "give the two distinct reprs, or join the graphs before converting them")

    def only(self, texts: Set[str]) -> "StandIns":
        return StandIns({text: thing for text, thing in self.originals.items() if text in texts},
                        {node: text for node, text in self.ids.items() if text in texts})


def own_id(node: Any) -> int | str | None:
    """The id of a node that needs no stand-in. A whole number, such as 2.0, is the int that it equals."""
    if type(node) not in (int, str, float, Fraction, Decimal) and not is_from("numpy", "generic", node):
        return None
    own = plain_scalar(node)
    if type(own) is str:
        return own
    is_whole = (type(own) in (int, float, Fraction, Decimal) and own == own
                and abs(own) < _native.node_id_limit and own == int(own))
    return int(own) if is_whole else None


def _is_same(known: object, new: object) -> bool:
    """Two objects that can change stay two, even while they are equal."""
    if known is new:
        return True
    try:
        return type(known) is type(new) and known in {new}
    except TypeError:
        return False
