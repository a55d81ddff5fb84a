"""Weft's errors as an exception."""

import re
from collections.abc import Mapping
from typing import Any


class Error(Exception):
    """Any failure in Weft. `message` says what is wrong, and `hint` what to do instead, if that is known."""

    _excerpt = ""

    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(message, hint)
        self.message = message
        self.hint = hint

    def __str__(self) -> str:
        return self._excerpt or self.message + (f"\n  = hint: {self.hint}" if self.hint else "")


def from_native(message: str, hint: str, report: str) -> Error:
    """`report` is what the program would show, with the place in a script."""

    def reworded(text: str) -> str:
        return text.replace("--timeout", "weft.limits(timeout=...)").replace(
            "--max-memory", "weft.limits(max_memory=...)")

    if not hint and "must be a node" in message and "it is a list" in message:
        hint = "a tuple is a node only if the network has that node; from_networkx makes networks that do"
        report = report and f"{report.rstrip()}\n  = hint: {hint}"
    error = Error(message, reworded(hint))
    error._excerpt = reworded(report).removeprefix("error: ").rstrip()
    return error


def explained(error: Error, named: dict[str, Any]) -> Error | None:
    """A better error, where a call has a named argument that is natural in Python, but wrong."""
    message = error.message
    for name, given in named.items():
        if name in ("node_p", "node_q") and isinstance(given, Mapping):
            return Error(f"{name} must be a number, or a function of a node, but it is a dict",
                         f'write {name}=lambda node: chances[node["id"]]')
        if name not in ("terminals", "sources") or not isinstance(given, list | tuple):
            continue
        if place := re.match(rf"{name}\[(\d+)\] must be a node.*it is a list", message):
            return Error(f"{place[0].split()[0]}: the network has no node {given[int(place[1])]!r}", error.hint)
        if isinstance(given, tuple) and message.startswith(f"{name} must be"):
            return Error(f"{name} must be a list of nodes, but it is {given!r}",
                         f"for one node, wrap it in a list: {name}=[{given!r}]")
    return None
