"""Every question on random networks with risks, one-way arcs, votes, sources and failing nodes."""

import math
import unittest
from fractions import Fraction

import brute
from asking import RandomModels


class ModelTest(RandomModels):
    def test_reliability_and_its_bounds(self):
        for states, ask in self.cases("fixed", 2):
            q = states.mean(states.fails)
            down, up, exact, bounds, plan = ask(
                '[unreliability(g, $), reliability(g, $), "{unreliability(g, exact: true, $)}",'
                " unreliability_bounds(g, error: 1e-3, $), explain(g, $)]")
            self.assert_near(down, q)
            self.assert_near(up, 1 - q)
            self.assertEqual(Fraction(exact), q, self.script)
            self.assertTrue(bounds["low"] <= q <= bounds["high"], self.script)
            self.assertLessEqual(bounds["high"] - bounds["low"], 1e-3 * bounds["high"], self.script)
            self.assertIn(plan["method"], ["recursion", "tables"])

    def test_estimates_cover(self):
        misses = count = 0
        for states, ask in self.cases("fixed"):
            q = float(states.mean(states.fails))
            found = ask("estimate(g, error: 0.02, $)")
            self.assert_near(found["unreliability"], q, 0.06)
            count += 1
            misses += not found["low"] * (1 - 1e-12) <= q <= found["high"] * (1 + 1e-12)
        self.assertLessEqual(misses, 0.08 * count)

    def test_importance(self):
        for states, ask in self.cases("fixed"):
            rows = ask("importance(g, $)")
            actual = sorted((row["kind"], row["name"] or "" if row["kind"] == "risk" else "", row["birnbaum"])
                            for row in rows)
            expected = sorted((kind, part.name, states.birnbaum(part, states.fails))
                              for part, kind in states.kinds.items())
            self.assertEqual([row[:2] for row in actual], [row[:2] for row in expected], self.script)
            for row, right in zip(actual, expected, strict=True):
                self.assert_near(row[2], right[2], 1e-9)

    def test_sweeps_move_only_the_arcs(self):
        ps = [0, 0.125, 0.5, 0.75, 0.875, 1]
        for states, ask in self.cases("fixed", 0.5):
            replayed, solved = ask(f"[sweep(g, {ps}, $), sweep(g, [0.75], $)]")
            for row in replayed + solved:
                q = 1 - Fraction(row["p"])
                self.assert_near(row["unreliability"],
                                 states.mean(states.fails, lambda part, q=q: q if part.kind == "arc" else part.q))

    def test_lifetimes(self):
        for states, ask in self.cases("wearing", 0.5):
            replayed, solved, mean = ask("[sweep(g, times: range(6), $), sweep(g, times: [2], $), mttf(g, $)]")
            for row in replayed + solved:
                self.assert_near(row["unreliability"], states.mean(
                    states.fails, lambda part, time=row["time"]: Fraction(-math.expm1(-time / part.mttf))))
            self.assert_near(mean, states.mttf(), 1e-7)

    def test_components(self):
        for states, ask in self.cases("fixed"):
            net = states.question.net
            if net.is_directed():
                continue
            counts = [brute.component_count(net, down) for down in states.downs]
            moments, law, square, generated = ask(
                "[components(g), component_distribution(g), component_moment(g, 2), component_pgf(g, 2)]")
            mean = states.mean(counts)
            self.assert_near(moments["mean"], mean)
            self.assert_near(square, states.mean(count ** 2 for count in counts))
            self.assert_near(moments["variance"], states.mean(count ** 2 for count in counts) - mean ** 2, 1e-9)
            self.assert_near(generated, states.mean(2 ** count for count in counts))
            self.assertEqual(len(law), net.size + 1)
            for k, chance in enumerate(law):
                self.assert_near(chance, states.mean(count == k for count in counts))

    def test_paths_and_cuts_follow_arcs(self):
        for states, ask in self.cases("fixed"):
            net = states.question.net
            if net.size > 10:
                continue
            back = "terminals: [sink(g), source(g)]"
            found = ask(f'[distance(g), distance(g, {back}), cut_weight(g), cut_weight(g, {back}),'
                        ' cut_weight(g, terminals: "all"), sum([a.capacity for a in min_cut(g)]),'
                        ' sum([a.capacity for a in min_cut(g, terminals: "all")]), len(shortest_path(g)) > 0]')
            there = brute.distances(net, net.arcs, [0])[1]
            across = brute.least_cut(net, net.arcs, [0], [1])
            anywhere = brute.least_cut(net, net.arcs, [0], list(range(net.size)))
            expected = [there, brute.distances(net, net.arcs, [1])[0], across, brute.least_cut(net, net.arcs, [1], [0]),
                        anywhere, across, anywhere, there < math.inf]
            for actual, right in zip(found, expected, strict=True):
                self.assert_near(actual, right)


if __name__ == "__main__":
    unittest.main()
