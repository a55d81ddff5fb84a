"""Makes each name of Weft's library from its declaration."""

import keyword
import re
import textwrap
from collections.abc import Iterator
from inspect import Parameter, Signature
from typing import Any, NamedTuple

from . import _native
from ._errors import Error, explained
from ._picture import picture_of

# As in "g", "ps?", "values...", "terminals:", "error: 0.01" and "link = arc()".
PARAMETER = re.compile(r"""(\w+) (\.\.\.|\?|:|\ =)? \ ? ((?: "[^"]*" | \(.*?\) | \[.*?\] | [^,] )*)""", re.VERBOSE)


class Declaration(NamedTuple):
    topic: str
    name: str
    signature: str
    description: str
    cost: str
    example: str
    result: str

    @property
    def makes_picture(self) -> bool:
        return self.topic == "Pictures"


def run(code: str, /, **names: Any) -> Any:
    """Runs Weft code that sees these names, and gives its last value. What it defines is then dropped.

    >>> weft.run("reliability(g, terminals: ids)", g=weft.ring(3, weft.arc(0.5)), ids=[1, 2])
    0.625
    """
    return _native.run(code, names)


def in_python(name: str) -> str:
    return name + "_" if keyword.iskeyword(name) else name


def _function(declaration: Declaration) -> Any:
    name, call = declaration.name, _native.call

    def ask(*arguments: Any, **named: Any) -> Any:
        try:
            return call(name, arguments, named)
        except Error as error:
            # One with more frames is a callback's, and must come through unchanged.
            if error.__traceback__ and not error.__traceback__.tb_next and (better := explained(error, named)):
                raise better from None
            raise

    def paint(*arguments: Any, **named: Any) -> Any:
        return picture_of(name, *arguments, **named)

    function: Any = paint if declaration.makes_picture else ask
    function.__module__ = __package__
    function.__name__ = function.__qualname__ = in_python(name)
    function.__doc__ = _help(declaration)
    function.__signature__ = Signature(list(_parameters(declaration)))
    return function


def _help(declaration: Declaration) -> str:
    note = " In Python it also gives the Picture, and path may be left out." if declaration.makes_picture else ""
    example = textwrap.indent(f"> {declaration.example}\n{declaration.result}", "    ")
    return (f"{textwrap.fill(declaration.description + note, 88)}\n\n"
            f"{textwrap.fill('Cost: ' + declaration.cost, 88)}\n\nIn Weft:\n\n{example}")


def _parameters(declaration: Declaration) -> Iterator[Parameter]:
    for name, mark, default in PARAMETER.findall(declaration.signature[len(declaration.name) + 1:-1]):
        if mark == "...":
            yield Parameter(in_python(name), Parameter.VAR_POSITIONAL)
            continue
        is_optional = mark or (name == "path" and declaration.makes_picture)
        yield Parameter(in_python(name), Parameter.KEYWORD_ONLY if mark == ":" else Parameter.POSITIONAL_OR_KEYWORD,
                        default=_default(default) if is_optional else Parameter.empty)


def _default(code: str) -> Any:
    try:
        return run(code) if code else None
    except Error:  # It depends on another argument.
        return ...


declarations = [Declaration(*fields) for fields in _native.declarations()]
members = {in_python(each.name): _function(each) if "(" in each.signature else run(each.name) for each in declarations}
