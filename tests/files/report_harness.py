"""What the tests of weft report share."""

import json
import math
import subprocess
from collections.abc import Iterable
from typing import Any

from harness import WEFT, Content, FileTest, Result


def edge_list(links: Iterable[tuple[object, object]]) -> str:
    return "from,to\n" + "".join(f"{u},{v}\n" for u, v in links)


RING = edge_list(zip("abcd", "bcda", strict=True))
GRID = edge_list((f"n{r}_{c}", f"n{r + dr}_{c + 1 - dr}") for r in range(18) for c in range(18)
                 for dr in (0, 1) if max(r + dr, c + 1 - dr) < 18)


class ReportTest(FileTest):
    name = "net.csv"

    def run_report(self, content: Content, *options: str, env: dict[str, str] | None = None) -> Result:
        self.write(self.name, content)
        return subprocess.run([WEFT, "report", self.name, *options], cwd=self.folder, env=env,
                              capture_output=True, encoding="utf-8")

    def text(self, content: Content, *options: str, env: dict[str, str] | None = None) -> str:
        result = self.run_report(content, *options, env=env)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def words(self, content: Content, *options: str) -> str:
        """The text on one line, with single spaces."""
        return " ".join(self.text(content, *options).split())

    def report(self, content: Content, *options: str) -> Any:
        return json.loads(self.text(content, "--json", *options))

    def assert_close(self, actual: float, expected: float) -> None:
        self.assertTrue(math.isclose(actual, expected, rel_tol=1e-9), f"{actual} is not {expected}")
