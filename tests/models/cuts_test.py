"""The likeliest cuts of random models, against all the states of their parts."""

import math
import unittest

from asking import RandomModels
from model import Net


class CutsTest(RandomModels):
    def assert_cuts(self, rows, states, most_parts=math.inf, count=None):
        expected = sorted(((math.prod(map(states.steady_q, states.downs[state])), state)
                           for state in states.minimal_cuts() if state.bit_count() <= most_parts), reverse=True)
        self.assertEqual(len(rows), len(expected[:count]), self.script)
        self.assertEqual(rows, sorted(rows, key=lambda row: -row["probability"]), self.script)
        left = [(q, self.described(states, state)) for q, state in expected]
        for row, (q, _) in zip(rows, expected, strict=False):
            self.assert_near(row["probability"], q)
            actual = (row["size"], len(row["names"]), row["arcs"], len(row["nodes"]), sorted(row["risks"]),
                      row["lost"])
            alike = [cut for cut in left if cut[1] == actual and math.isclose(cut[0], q, rel_tol=1e-11)]
            self.assertTrue(alike, f"{row} is no cut: {self.script}")
            left.remove(alike[0])

    def described(self, states, state):
        down = states.downs[state]
        arcs = [index for index, arc in enumerate(states.question.net.arcs)
                for part in Net("", arcs=[arc]).parts() if part in down and part.kind == "arc"]
        return (len(down), len(down), arcs, sum(part.kind == "node" for part in down),
                sorted(part.name for part in down if part.kind == "risk"), states.lost(state))

    def test_all_the_first_and_the_small(self):
        for states, ask in self.cases("fixed", 3):
            every, first, small, both = ask("[cuts(g, count: inf, $), cuts(g, count: 3, $),"
                                            " cuts(g, count: inf, size: 2, $), cuts(g, count: 2, size: 1, $)]")
            self.assert_cuts(every, states)
            self.assert_cuts(first, states, count=3)
            self.assert_cuts(small, states, most_parts=2)
            self.assert_cuts(both, states, most_parts=1, count=2)

    def test_repairable_parts(self):
        for states, ask in self.cases("repaired", 0.5):
            self.assert_cuts(ask("cuts(g, $)"), states, count=10)


if __name__ == "__main__":
    unittest.main()
