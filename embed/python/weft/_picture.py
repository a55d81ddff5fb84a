"""What `draw` and `plot` give."""

import os
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _native


@dataclass(frozen=True)
class Picture:
    """A map or a plot, which a notebook shows."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


def picture_of(function: str, /, *arguments: Any, **named: Any) -> Picture:
    """Calls a function of the library that writes an SVG to its second argument, which here may be left out."""
    given = arguments[1] if len(arguments) > 1 else named.get("path")
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "picture.svg") if given is None else given
        if len(arguments) > 1:
            _native.call(function, (arguments[0], path, *arguments[2:]), named)
        else:
            _native.call(function, arguments, named | {"path": path})
        return Picture(Path(path).read_text(encoding="utf-8"))
