"""What worked in a release still works. Each folder here was made by that release, and never changes.

runs.jsonl holds command lines with what they gave, and signatures.txt the library's functions.
CMakeLists.txt builds each release's hosts against its own headers.
"""

import json
import math
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

WEFT = str(Path(sys.argv.pop(1)).resolve())
HERE = Path(__file__).resolve().parent
RELEASES = sorted(path.parent for path in HERE.glob("*/runs.jsonl"))
REAL = re.compile(r"(\d+\.\d+(?:e[-+]?\d+)?)")


def parameters(signature):
    """Those that go by position, and the set of those that go by name."""
    listed = [word for word in signature.partition("(")[2][:-1].split(", ") if word]
    named = {word for word in listed if re.match(r"\w+:", word)}
    return [word for word in listed if word not in named], named


class Releases(unittest.TestCase):
    def assert_kept(self, old, new, where="the output"):
        """A record may have gained fields, and a real may differ in its last digits."""
        self.assertIs(type(new), type(old), where)
        if isinstance(old, dict):
            for name, value in old.items():
                self.assertIn(name, new, where)
                self.assert_kept(value, new[name], f"{where}.{name}")
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old), where)
            for index, (before, after) in enumerate(zip(old, new, strict=True)):
                self.assert_kept(before, after, f"{where}[{index}]")
        elif isinstance(old, float):
            self.assertTrue(math.isclose(new, old, rel_tol=1e-9), f"{where} is {new}, not {old}")
        elif isinstance(old, str) and REAL.search(old):
            self.assertEqual(REAL.split(new)[::2], REAL.split(old)[::2], where)
            self.assert_kept(*([float(real) for real in REAL.findall(text)] for text in (old, new)), where)
        else:
            self.assertEqual(new, old, where)

    def test_scripts_reports_and_saved_files_give_what_they_gave(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            with tempfile.TemporaryDirectory() as folder:
                shutil.copytree(release, folder, dirs_exist_ok=True)
                for run in map(json.loads, (release / "runs.jsonl").read_text("utf-8").splitlines()):
                    with self.subTest(release.name, arguments=run["arguments"]):
                        result = subprocess.run([WEFT, *run["arguments"]], cwd=folder, capture_output=True,
                                                encoding="utf-8", check=False)
                        self.assertEqual((result.returncode, result.stderr), (0, ""))
                        is_json = "--json" in run["arguments"]
                        self.assert_kept(run["output"], json.loads(result.stdout) if is_json else result.stdout)

    def test_functions_keep_their_parameters_and_defaults(self):
        page = (HERE.parents[1] / "docs/library.md").read_text("utf-8")
        today = dict(re.findall(r"^### (.*)\n\n`(.*)`", page, re.MULTILINE))
        for release in RELEASES:
            for signature in (release / "signatures.txt").read_text("utf-8").splitlines():
                with self.subTest(release.name, signature=signature):
                    old, old_named = parameters(signature)
                    new, new_named = parameters(today[signature.partition("(")[0]])
                    self.assertEqual(new[:len(old)], old)
                    self.assertLessEqual(old_named, new_named)
                    self.assertEqual([word for word in new[len(old):] if word.isidentifier()], [])


unittest.main()
