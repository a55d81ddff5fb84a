"""What each node gets, how often things fail, and what a new link saves, on random networks."""

import unittest
from dataclasses import replace
from fractions import Fraction

import brute
from asking import RandomModels
from model import Arc, Part


def frequency(states, fails):
    """Each part that fails while it is critical begins an outage."""
    return sum(states.birnbaum(part, fails) / (part.mttf + part.mttr) for part in states.parts)


def feeding(states):
    """The arguments of supply that match a question's own."""
    question = states.question
    sources = ", ".join(question.names[node] for node in question.sources)
    return f"sources: [{sources}], {question.node_argument}"


class SupplyTest(RandomModels):
    def assert_rows(self, states, rows, expected, value):
        """Only the first nodes are known by name, and the others are compared in order of size."""
        known = len(states.question.names) if len(states.question.names) > 2 else 0
        actual = [value(row) for row in rows]
        for found, right in zip(actual[:known] + sorted(actual[known:]), expected[:known] + sorted(expected[known:]),
                                strict=True):
            self.assert_near(found, right, 1e-9)

    def test_supply_and_its_bounds(self):
        for states, ask in self.cases("fixed"):
            rows, bounds = ask(f"[supply(g, {feeding(states)}), supply_bounds(g, {feeding(states)})]")
            down = [states.mean(node not in found for found in states.reached) for node in range(len(rows))]
            self.assert_rows(states, rows, down, lambda row: row["unreliability"])
            self.assert_rows(states, rows, [1 - q for q in down], lambda row: row["reliability"])
            for row, interval in zip(rows, bounds, strict=True):
                self.assertTrue(interval["low"] <= row["unreliability"] <= interval["high"], self.script)
                self.assertLessEqual(interval["high"] - interval["low"], 0.01 * interval["high"], self.script)

    def test_frequencies(self):
        for states, ask in self.cases("repaired", 0.4):
            whole, rows = ask(f"[outages(g, $), supply(g, {feeding(states)})]")
            self.assert_near(whole["unavailability"], states.mean(states.fails))
            self.assert_near(whole["frequency"], frequency(states, states.fails), 1e-9)
            if whole["frequency"]:
                self.assert_near(whole["duration"], whole["unavailability"] / whole["frequency"])
            each = [frequency(states, [node not in found for found in states.reached]) for node in range(len(rows))]
            self.assert_rows(states, rows, each, lambda row: row["frequency"])

    def test_new_links(self):
        link = Part("arc", Fraction(1, 4), 1, 1)
        for states, ask in self.cases("fixed", 0.6):
            question, net = states.question, states.question.net
            if len(states.parts) > 9:
                continue
            pairs = [(u, v) for u in range(len(question.names)) for v in range(u, len(question.names))][:9]
            listed = ", ".join(f"[{question.names[u]}, {question.names[v]}, arc(q: 0.25)]" for u, v in pairs)
            rows = ask(f"new_links(g, [{listed}], $)")
            before = states.mean(states.fails)
            expected = []
            for u, v in pairs:
                after = brute.States(replace(question, net=replace(net, arcs=[*net.arcs, Arc(u, v, link)])))
                expected.append(after.mean(after.fails))
            for row, right in zip(rows, sorted(expected), strict=True):
                self.assert_near(row["unreliability"], right, 1e-10)
                self.assertAlmostEqual(row["share"], 1 - right / before if before else 0, 10, self.script)
                if len(question.names) > 2:
                    self.assert_near(row["unreliability"], expected[pairs.index((row["from"], row["to"]))], 1e-10)

    def test_pairs(self):
        for states, ask in self.cases("fixed", 0.4):
            net = states.question.net
            if net.is_directed():
                continue
            rows = ask('pairs(g, of: "unreliability")')
            reached = [[brute.reached(net, [u], down) for down in states.downs] for u in range(net.size)]
            expected = [states.mean(v not in found for found in reached[u])
                        for u in range(net.size) for v in range(u + 1, net.size)]
            for actual, right in zip(sorted(row["value"] for row in rows), sorted(expected), strict=True):
                self.assert_near(actual, right)


if __name__ == "__main__":
    unittest.main()
