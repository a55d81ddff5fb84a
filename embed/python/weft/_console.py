"""Where a call's output, warnings and progress go."""

import inspect
import sys
import warnings
from typing import Any

# The output of a notebook's cell that shows the progress of the call in hand.
_display: Any = None


def write(text: str) -> None:
    print(text, end="")


def warn(text: str, hint: str) -> None:
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(f"{text}\n  = hint: {hint}" if hint else text, stacklevel=level)


def show_progress(activity: str, share: float, seconds: float) -> None:
    """`share` is negative if it is not known. This is called on a thread of Weft's."""
    _show(f"{activity} {share:.0%}, {seconds:.0f} s" if share >= 0 else f"{activity}, {seconds:.0f} s")


def erase_progress() -> None:
    global _display
    _show("")
    _display = None


def _show(line: str) -> None:
    global _display
    ipython: Any = sys.modules.get("IPython")
    if _display:
        _display.update({"text/plain": line}, raw=True)
    elif ipython and hasattr(ipython.get_ipython(), "kernel"):
        _display = ipython.display.display({"text/plain": line}, raw=True, display_id=True)
    elif sys.stderr and sys.stderr.isatty():
        print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)
