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
    with tempfile.TemporaryDirectory() as folder:
        if len(arguments) < 2 and named.get("path") is None:
            named["path"] = os.path.join(folder, "picture.svg")
        _native.call(function, arguments, named)
        return Picture(Path(named.get("path") or arguments[1]).read_text(encoding="utf-8"))
