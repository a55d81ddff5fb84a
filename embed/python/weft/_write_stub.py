"""The build runs this to write __init__.pyi, from the declarations of the library."""

import inspect
import textwrap
from collections.abc import Iterator
from pathlib import Path

import weft
from weft import _library

# The declarations have no types, but these names always mean the same.
TYPES = {"g": "Network", "link": "Network", "path": "str | _PathLike[str]"}


def parameter_text(parameter: inspect.Parameter) -> str:
    kind = TYPES.get(parameter.name, "_Any")
    if parameter.kind == parameter.VAR_POSITIONAL:
        return f"*{parameter.name}: {kind}"
    if parameter.default is parameter.empty:
        return f"{parameter.name}: {kind}"
    if parameter.default is None and kind != "_Any":
        kind += " | None"
    is_literal = isinstance(parameter.default, int | float | str | None)
    return f"{parameter.name}: {kind} = {repr(parameter.default) if is_literal else '...'}"


def entry(declaration: _library.Declaration) -> str:
    name = _library.in_python(declaration.name)
    member = _library.members[name]
    if not callable(member):
        return f"{name}: {type(member).__name__}"
    parameters = list(inspect.signature(member).parameters.values())
    texts = [parameter_text(parameter) for parameter in parameters]
    kinds = [parameter.kind for parameter in parameters]
    if inspect.Parameter.KEYWORD_ONLY in kinds and inspect.Parameter.VAR_POSITIONAL not in kinds:
        texts.insert(kinds.index(inspect.Parameter.KEYWORD_ONLY), "*")
    help_text = member.__doc__.replace("\\", "\\\\").replace('"""', '\\"""')
    return (f"def {name}({', '.join(texts)}) -> {'Picture' if declaration.makes_picture else '_Any'}:\n"
            + textwrap.indent(f'"""{help_text}\n"""\n', "    "))


def lines() -> Iterator[str]:
    yield "from os import PathLike as _PathLike\nfrom typing import Any as _Any\n"
    for line in Path(weft.__file__).read_text().splitlines():
        if line.startswith("from ._"):
            module, names = line.split(" import ")
            yield f"{module} import {', '.join(f'{name} as {name}' for name in names.split(', '))}"
    yield f"\n__version__: str\n__all__ = {weft.__all__}\n"
    yield from map(entry, _library.declarations)


if __name__ == "__main__":
    Path(weft.__file__).with_suffix(".pyi").write_text("\n".join(lines()), encoding="utf-8")
