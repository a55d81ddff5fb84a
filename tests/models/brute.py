"""Answers by going through every state of the failing parts."""

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction

from model import Arc, Net, Part, Question


def works(arc: Arc, down: set[Part]) -> bool:
    if arc.own in down or arc.risks & down:
        return False
    return sum(1 in reached(member, [0], down) for member in arc.members) >= arc.least


def live_nodes(net: Net, down: set[Part], nodes: dict[int, Part]) -> set[int]:
    struck = {node for node, risk in net.node_risks if risk in down}
    return {node for node in range(net.size) if node not in struck and nodes.get(node) not in down}


def ways(arcs: Iterable[Arc]) -> list[tuple[int, int, Arc]]:
    return [(tail, head, arc) for arc in arcs
            for tail, head in [(arc.tail, arc.head), (arc.head, arc.tail)][:1 if arc.one_way else 2]]


def reached(net: Net, sources: list[int], down: set[Part], nodes: dict[int, Part] | None = None) -> set[int]:
    live = live_nodes(net, down, nodes or {})
    open_ways = ways(arc for arc in net.arcs if works(arc, down))
    found = live & set(sources)
    while more := {head for tail, head, _ in open_ways if tail in found and head in live} - found:
        found |= more
    return found


def component_count(net: Net, down: set[Part]) -> int:
    return len({min(reached(net, [node], down)) for node in live_nodes(net, down, {})})


def distances(net: Net, arcs: Iterable[Arc], sources: list[int]) -> list[float]:
    found = [0 if node in sources else float("inf") for node in range(net.size)]
    for tail, head, arc in ways(arcs) * net.size:
        found[head] = min(found[head], found[tail] + arc.length)
    return found


def least_cut(net: Net, arcs: Iterable[Arc], sources: list[int], terminals: list[int]) -> float:
    crossings = ways(arcs)
    return min((sum(arc.capacity for tail, head, arc in crossings if side >> tail & 1 and not side >> head & 1)
                for side in range(2 ** net.size)
                if all(side >> node & 1 for node in sources) and not all(side >> node & 1 for node in terminals)),
               default=float("inf"))


def flow(arcs: list[Arc], sources: list[int], terminal: int) -> float:
    """One unit at a time, along any way that has room."""
    room: Counter[tuple[int, int]] = Counter()
    for tail, head, arc in ways(arcs):
        room[tail, head] += arc.capacity

    def send(node: int, seen: set[int]) -> bool:
        seen.add(node)
        for tail, head in list(room):
            if tail == node and head not in seen and room[tail, head] and (head == terminal or send(head, seen)):
                room[tail, head] -= 1
                room[head, tail] += 1
                return True
        return False

    if terminal in sources:
        return float("inf")
    total = 0
    while any(send(source, set()) for source in sources):
        total += 1
    return total


def offered(question: Question, down: set[Part]) -> dict[str, float]:
    """The flow and the distance to the only terminal, under the argument that asks for each."""
    net, terminal = question.net, question.terminals[0]
    live = live_nodes(net, down, question.nodes)
    arcs = [arc for arc in net.arcs if works(arc, down) and {arc.tail, arc.head} <= live]
    sources = [node for node in question.sources if node in live]
    return {"carrying": flow(arcs, sources, terminal), "within": distances(net, arcs, sources)[terminal]}


class States:
    """A state is a number, whose bit i says that part i is down."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self.kinds = question.parts()
        self.parts = list(self.kinds)
        self.downs = [{part for i, part in enumerate(self.parts) if state >> i & 1}
                      for state in range(2 ** len(self.parts))]
        self.reached = [reached(question.net, question.sources, down, question.nodes) for down in self.downs]
        self.fails = [not found.issuperset(question.terminals) for found in self.reached]

    def steady_q(self, part: Part) -> Fraction:
        return part.q if self.question.law == "fixed" else Fraction(part.mttr, part.mttf + part.mttr)

    def mean(self, values: Iterable[float], q: Callable[[Part], Fraction] | None = None) -> Fraction:
        sums = [Fraction(value) for value in values]
        for part in self.parts:
            chance = (q or self.steady_q)(part)
            sums = [up + chance * (down - up) if up != down else up
                    for up, down in zip(sums[::2], sums[1::2], strict=True)]
        return sums[0]

    def birnbaum(self, part: Part, fails: list[bool]) -> Fraction:
        bit = 1 << self.parts.index(part)
        return self.mean(fails[state | bit] - fails[state & ~bit] for state in range(len(fails)))

    def minimal_cuts(self) -> list[int]:
        return [state for state, down in enumerate(self.downs)
                if self.fails[state] and all(map(self.steady_q, down))
                and not any(self.fails[state ^ 1 << self.parts.index(part)] for part in down)]

    def lost(self, state: int) -> int:
        question = self.question
        pieces = [self.reached[state]]
        if "sources:" not in question.arguments and not question.net.is_directed():
            pieces = [reached(question.net, [node], self.downs[state], question.nodes) for node in question.terminals]
        return min(len(set(question.terminals) - piece) for piece in pieces)

    def mttf(self) -> float:
        """The reliability is a sum of products of the parts' p, and each has a known integral."""
        factors = [int(not fails) for fails in reversed(self.fails)]
        for i in range(len(self.parts)):
            for up in range(len(factors)):
                factors[up] -= factors[up ^ 1 << i] if up >> i & 1 else 0
        if factors[0]:
            return float("inf")
        return float(sum(factor / sum(Fraction(1, part.mttf) for part in parts)
                         for factor, parts in zip(factors, self.downs, strict=True) if factor))
