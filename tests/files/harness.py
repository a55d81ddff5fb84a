"""Runs the program, whose path is the first argument, on files in a folder of their own."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

WEFT = str(Path(sys.argv.pop(1)).resolve())
FORMATS = ["gml", "graphml", "json", "dot", "csv"]
SKIPPED = 77

AWKWARD_TEXTS = [
    "<script>", 'a"b', "=1+1", "$(ls)", "Kraków", "東京 😀", "a & b", "&amp;", "]]>", "it's", "'=x", "+a", "-a",
    "@a", " =a", "a,b;c", "a\tb", "two\nlines", "back\\", "\\N", "# not a comment", "%", "] }", "node", "a -- b",
    " padded ", "007", "1.5", "1,5", "1e5", "50%", "true", "inf", "NaN"]

Content = str | bytes
Result = subprocess.CompletedProcess[str]


def use_system_python() -> None:
    """The system's packages serve only its own Python, which need not be the first on the path."""
    system = "/usr/bin/python3"
    if sys.executable != system and os.path.exists(system):
        os.execv(system, [system, sys.argv[0], WEFT, *sys.argv[1:]])


def named_by(texts: list[str]) -> str:
    """A ring in node-link JSON, with each text as an id, a label, and a note on a node and an arc."""
    nodes = [{"id": text, "label": text, "note": text} for text in texts]
    links = [{"source": text, "target": texts[i - 1], "note": text} for i, text in enumerate(texts)]
    return json.dumps({"nodes": nodes, "links": links})


class FileTest(unittest.TestCase):
    """A question is asked of `g`, which is the content loaded from a file of this name."""

    name = "net.gml"

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def weft(self, *arguments: str) -> Result:
        return subprocess.run([WEFT, "--json", *arguments], cwd=self.folder, capture_output=True,
                              encoding="utf-8")

    def value(self, script: str) -> Any:
        result = self.weft("-e", script)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return json.loads(result.stdout or "null")

    def assert_error(self, result: Result, message: str) -> str:
        """Gives the whole of what was said."""
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertEqual(result.stderr.splitlines()[0], "error: " + message)
        return result.stderr

    def write(self, name: str, content: Content) -> None:
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def loading(self, content: Content, options: str = "", name: str = "") -> str:
        self.write(name or self.name, content)
        return f'let path = "{name or self.name}"; let g = load(path, {options}); '

    def ask(self, content: Content, question: str, **how: str) -> Any:
        return self.value(self.loading(content, **how) + question)

    def run_on(self, content: Content, question: str, **how: str) -> Result:
        return self.weft("-e", self.loading(content, **how) + question)

    def refusal(self, content: Content, message: str, question: str = "g", **how: str) -> str:
        return self.assert_error(self.run_on(content, question, **how), message)

    def refusals(self, messages: dict[str, str], question: str = "g", **how: str) -> None:
        """Each content gives its message, after the name of the file."""
        for content, message in messages.items():
            with self.subTest(message):
                self.refusal(content, f"{self.name}:{message}", question, **how)

    def warning(self, content: Content, message: str, question: str = "arc_count(g)", **how: str) -> Any:
        """The file loads with a warning that starts so. Gives the answer."""
        result = self.run_on(content, question, **how)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("warning: " + message, result.stderr)
        return json.loads(result.stdout)

    def assert_arcs(self, content: Content, expected: str, **how: str) -> None:
        """The arcs are like "a-b b-c", and there is no other node."""
        ids, arcs = self.ask(content, '[[n.id for n in nodes(g)], ["{a.from}-{a.to}" for a in arcs(g)]]',
                             **how)
        self.assertEqual(" ".join(arcs), expected)
        self.assertEqual({str(id) for id in ids}, set(expected.replace("-", " ").split()))

    def column(self, content: Content, name: str, **how: str) -> Any:
        """A field of each arc; None where it has none."""
        return self.ask(content, f'[get(a, "{name}", none) for a in arcs(g)]', **how)
