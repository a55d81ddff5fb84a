"""Weft's errors as an exception."""


class Error(Exception):
    """Any failure in Weft. `message` says what is wrong, and `hint` what to do instead, if that is known."""

    def __init__(self, message: str, hint: str = "", excerpt: str = "") -> None:
        super().__init__(message, hint, excerpt)
        self.message = message
        self.hint = hint
        self._excerpt = excerpt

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
    return Error(message, reworded(hint), reworded(report).removeprefix("error: ").rstrip())
