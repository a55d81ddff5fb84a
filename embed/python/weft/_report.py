"""`weft report` as a function."""

import os
import re
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import Error
from ._network import Network
from ._plain import plain, plain_scalar


@dataclass(frozen=True, repr=False)
class Report:
    """A report in its three forms: the text, the page, and the data that `--json` gives."""

    text: str
    html: str
    data: dict[str, Any]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page, which needs no other file."""
        if not os.fspath(path).lower().endswith((".html", ".htm")):
            raise Error(f"path must be a name that ends in .html, but it is {os.fspath(path)!r}")
        _native.write_file(os.fspath(path), self.html)

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        # A frame keeps the page's style and script apart from the notebook's.
        page = self.html.replace("&", "&amp;").replace('"', "&quot;")
        return f'<iframe title="Report" style="width: 100%; height: 48rem; border: 0" srcdoc="{page}"></iframe>'


def report(g: Network | str | os.PathLike[str], **options: Any) -> Report:
    """How long the sites of a network, or of a file, are cut off, why, and what to build.

    The options are those of `weft report --help`, with underscores: report(g, between=["A", "B"], repair_hours=12).
    """
    if not isinstance(g, Network | str | os.PathLike):
        raise Error(f"g must be a network or a path, but it is a {type(g).__name__}",
                    "weft.from_networkx, from_igraph and from_pandas make networks")
    network = g if isinstance(g, Network) else None
    words: list[str] = []
    sites: list[Any] = []
    for name, option in options.items():
        if option is None:
            continue
        items = _items(option)
        if network and name in ("between", "sources"):
            if isinstance(option, tuple) and network._stand_ins and network._stand_ins.id_of(option, name):
                items = [option]
            items, sites = list(range(len(sites), len(sites) + len(items))), sites + items
        if not items:
            raise Error(f"{name} is empty")
        words += (f"--{name.replace('_', '-')}={_word(item)}" for item in items)
    try:
        return Report(*_native.report([*words, "--", "the network" if network else _word(g)], network, sites))
    except Error as error:
        if unknown := re.search(r"not expected:.*? --([\w-]+)=", error.message):
            raise Error(f"report has no option {unknown[1].replace('-', '_')}",
                        "'weft report --help' lists the options; write them with underscores") from None
        raise


def _items(option: Any) -> list[Any]:
    if isinstance(option, str) or not hasattr(option, "__iter__"):
        return [option]
    return list(plain(option))


def _word(item: Any) -> str:
    return os.fsdecode(item) if isinstance(item, os.PathLike) else str(plain_scalar(item))
