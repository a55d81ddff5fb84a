"""Flow and distance on random models, against all the states of their parts."""

import math
import random
import unittest
from dataclasses import replace
from fractions import Fraction

import brute
from asking import RandomModels
from model import Arc, Net, Part, random_destination


class ServiceTest(RandomModels):
    def services(self, law, share):
        """Makes the states fail by each kind of service in turn, at a threshold that one of them just meets."""
        draw = random.Random(0)
        for states, ask in self.cases(law, share, random_destination):
            offers = [brute.offered(states.question, down) for down in states.downs]
            for kind in ["carrying", "within"]:
                values = [offer[kind] for offer in offers]
                amount = draw.choice(sorted({value for value in values if 0 < value < math.inf}) or [1])
                states.fails = [value < amount if kind == "carrying" else value > amount for value in values]
                yield states, lambda text, ask=ask, service=f"{kind}: {amount}": ask(text.replace("$", f"{service}, $"))

    def test_laws(self):
        for states, ask in self.cases("fixed", 0.6, random_destination):
            offers = [brute.offered(states.question, down) for down in states.downs]
            laws = ask("[cut_weight_distribution(g, $), distance_distribution(g, $)]")
            for kind, rows in zip(["carrying", "within"], laws, strict=True):
                values = [offer[kind] for offer in offers]
                law = {value: states.mean(each == value for each in values) for value in sorted(set(values))}
                self.assertEqual([float(row["value"]) for row in rows], [value for value in law if law[value]],
                                 self.script)
                for row in rows:
                    self.assert_near(row["probability"], law[float(row["value"])])

    def test_reliability_bounds_estimates_and_cuts(self):
        misses = count = 0
        for states, ask in self.services("fixed", 0.6):
            q = states.mean(states.fails)
            down, up, exact, loose, tight, found, every, first, small = ask(
                '[unreliability(g, $), reliability(g, $), "{unreliability(g, exact: true, $)}",'
                " unreliability_bounds(g, error: 0.3, $), unreliability_bounds(g, error: 1e-9, $),"
                " estimate(g, error: 0.1, $), cuts(g, count: inf, $), cuts(g, count: 3, $),"
                " cuts(g, count: inf, size: 2, $)]")
            self.assert_near(down, q)
            self.assert_near(up, 1 - q)
            self.assertEqual(Fraction(exact), q, self.script)
            for bounds, error in [(loose, 0.3), (tight, 1e-9)]:
                self.assertTrue(bounds["low"] <= q <= bounds["high"], self.script)
                self.assertLessEqual(bounds["high"] - bounds["low"], error * bounds["high"], self.script)
            count += 1
            misses += not found["low"] * (1 - 1e-12) <= q <= found["high"] * (1 + 1e-12)
            self.assert_cuts(every, states)
            self.assert_cuts(first, states, count=3)
            self.assert_cuts(small, states, most_parts=2)
        self.assertLessEqual(misses, 0.08 * count)

    def assert_cuts(self, rows, states, most_parts=math.inf, count=None):
        expected = []
        for down in (states.downs[state] for state in states.minimal_cuts() if state.bit_count() <= most_parts):
            arcs = [index for index, arc in enumerate(states.question.net.arcs)
                    for part in Net("", arcs=[arc]).parts() if part in down and part.kind == "arc"]
            expected.append((math.prod(map(states.steady_q, down)), len(down), arcs))
        expected.sort(reverse=True)
        self.assertEqual(len(rows), len(expected[:count]), self.script)
        for row, (q, _, _) in zip(rows, expected, strict=False):
            self.assert_near(row["probability"], q)
            self.assertIn((q, row["size"], row["arcs"]), expected, self.script)

    def test_importance_and_sweeps(self):
        for states, ask in self.services("fixed", 0.2):
            rows, replayed, solved = ask("[importance(g, $), sweep(g, [0, 0.125, 0.5, 0.75, 0.875, 1], $),"
                                         " sweep(g, [0.75], $)]")
            expected = sorted(states.birnbaum(part, states.fails) for part in states.parts)
            for actual, right in zip(sorted(row["birnbaum"] for row in rows), expected, strict=True):
                self.assert_near(actual, right, 1e-9)
            for row in replayed + solved:
                q = 1 - Fraction(row["p"])
                self.assert_near(row["unreliability"],
                                 states.mean(states.fails, lambda part, q=q: q if part.kind == "arc" else part.q))

    def test_new_links(self):
        draw = random.Random(0)
        for states, ask in self.cases("fixed", 0.1, random_destination):
            question, net = states.question, states.question.net
            u, v = draw.sample(range(len(question.names)), 2)
            link = Arc(u, v, Part("arc", Fraction(1, 4), 1, 1), length=2, capacity=2)
            after = brute.States(replace(question, net=replace(net, arcs=[*net.arcs, link])))
            offers = [brute.offered(after.question, down) for down in after.downs]
            tried = f"[[{question.names[u]}, {question.names[v]}, arc(q: 0.25, length: 2, capacity: 2)]]"
            [thin], [slow] = ask(f"[new_links(g, {tried}, carrying: 2, $), new_links(g, {tried}, within: 3, $)]")
            self.assert_near(thin["unreliability"], after.mean(offer["carrying"] < 2 for offer in offers))
            self.assert_near(slow["unreliability"], after.mean(offer["within"] > 3 for offer in offers))

    def test_outages(self):
        for states, ask in self.services("repaired", 0.1):
            found = ask("outages(g, $)")
            self.assert_near(found["unavailability"], states.mean(states.fails))
            self.assert_near(found["frequency"], sum(states.birnbaum(part, states.fails) / (part.mttf + part.mttr)
                                                     for part in states.parts), 1e-9)

    def test_mttf(self):
        for states, ask in self.services("wearing", 0.1):
            self.assert_near(ask("mttf(g, $)"), states.mttf(), 1e-7)


if __name__ == "__main__":
    unittest.main()
