"""Puts questions about random networks to the program, whose path is the first argument.

WEFT_TRIALS=2000 runs more seeds.
"""

import json
import math
import os
import subprocess
import sys
import unittest
from collections.abc import Callable, Iterator
from typing import Any, SupportsFloat

import brute
from model import Question, random_question

WEFT = sys.argv.pop(1)
TRIALS = int(os.environ.get("WEFT_TRIALS", "150"))


class RandomModels(unittest.TestCase):
    def cases(self, law: str, share: float = 1.0, draw: Callable[[int, str], Question] = random_question,
              ) -> Iterator[tuple[brute.States, Callable[[str], Any]]]:
        """Gives the states of each question, and a way to ask it; $ stands for its arguments."""
        for seed in range(int(TRIALS * share)):
            question = draw(seed, law)

            def ask(text: str, question: Question = question) -> Any:
                script = f"let g = {question.net.text}; {text.replace('$', question.arguments)}"
                self.script = script
                result = subprocess.run([WEFT, "--json", "-e", script], capture_output=True, text=True)
                self.assertEqual(result.returncode, 0, result.stderr + script)
                return json.loads(result.stdout)

            yield brute.States(question), ask

    def assert_near(self, actual: Any, expected: SupportsFloat, error: float = 1e-11) -> None:
        actual = math.inf if actual == "inf" else float(actual)
        self.assertTrue(math.isclose(actual, expected, rel_tol=error),
                        f"{actual} is not {float(expected)}: {self.script}")
