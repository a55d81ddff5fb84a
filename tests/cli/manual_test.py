"""The man page and the editors' grammar keep up with the program."""

import json
import re
import subprocess
import sys
import unittest
from pathlib import Path

WEFT = sys.argv.pop(1)
ROOT = Path(__file__).parents[2]


class ManualTest(unittest.TestCase):
    def test_the_man_page_has_every_option(self):
        shown = subprocess.run([WEFT, "--help"], capture_output=True, text=True, check=True).stdout
        options = set(re.findall(r"--[a-z-]+", shown))
        page = (ROOT / "docs/weft.1").read_text().replace("\\-", "-")
        self.assertIn("--timeout", options)
        self.assertEqual(options - set(re.findall(r"--[a-z-]+", page)), set())

    def test_the_grammar_has_every_keyword(self):
        keywords = re.findall(r'KEYWORD\("(\w+)"\)', (ROOT / "lang/tokens.hpp").read_text())
        grammar = json.loads((ROOT / "docs/weft.tmLanguage.json").read_text())
        rules = [rule["match"] for rule in grammar["repository"]["code"]["patterns"] if "match" in rule]
        words = [*keywords, "letter"]
        plain = [word for word in words if not any(re.match(rule, word) for rule in rules)]
        self.assertEqual(plain, ["letter"])
        self.assertIn("let", keywords)


if __name__ == "__main__":
    unittest.main()
