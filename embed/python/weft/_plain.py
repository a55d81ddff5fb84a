"""Brings the objects of other libraries to the types that the native code reads."""

import math
import numbers
import os
import reprlib
import sys
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._errors import Error


def plain_scalar(thing: Any) -> Any:
    """A number, a truth value or a text of any type as one of Python's own; anything else as it is."""
    if isinstance(thing, str):
        return str.__str__(thing)
    if isinstance(thing, bool) or is_from("numpy", "bool_", thing):
        return bool(thing)
    if is_from("numpy", "timedelta64", thing):
        return thing  # It counts as an integer, but has a unit.
    if isinstance(thing, numbers.Integral):
        return int(thing)
    if isinstance(thing, numbers.Rational):
        return Fraction(int(thing.numerator), int(thing.denominator))
    if isinstance(thing, numbers.Real):
        return float(thing) if float(thing) == thing or math.isnan(thing) else Decimal(str(thing))
    return thing


def plain(thing: Any) -> Any:
    """An argument as a scalar, a list or a dict. Only a function stays as it is."""
    if (scalar := plain_scalar(thing)) is not thing:
        return scalar
    if isinstance(thing, os.PathLike):
        return os.fsdecode(thing)
    if is_from("numpy", "ndarray", thing):
        return thing.tolist()
    if is_from("pandas", "DataFrame", thing):
        return [{name: None if is_missing(cell) else cell for name, cell in row.items()}
                for row in thing.to_dict("records")]
    for library in ("networkx", "igraph"):
        if is_from(library, "Graph", thing):
            raise Error(f"a graph of {library} must be converted first", f"use weft.from_{library}(graph)")
    # A graph's view of its nodes is a set, but also a mapping and a function.
    if isinstance(thing, Set):
        return list(thing)
    if callable(thing):
        return thing
    if isinstance(thing, Mapping):
        return dict(thing)
    if isinstance(thing, Iterable) and not isinstance(thing, bytes | bytearray):
        return list(thing)
    raise Error(f"{reprlib.repr(thing)} is no value of Weft, and no node of a network in this call")


def is_equal(first: Any, second: Any) -> bool:
    """Arrays are compared whole, and what cannot be compared differs."""
    if first is second:
        return True
    try:
        if is_from("numpy", "ndarray", first):
            return bool(sys.modules["numpy"].array_equal(first, second))
        return bool(first == second)
    except (TypeError, ValueError):
        return False


def is_missing(thing: Any) -> bool:
    if thing is None or (isinstance(thing, float) and math.isnan(thing)):
        return True
    pandas = sys.modules.get("pandas")
    return pandas is not None and (thing is pandas.NA or thing is pandas.NaT)


def is_from(library: str, type_name: str, thing: object) -> bool:
    """It imports nothing: no object of a library can exist before the library does."""
    return isinstance(thing, getattr(sys.modules.get(library), type_name, ()))
