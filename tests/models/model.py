"""Random networks that mix all that can fail, each as a script and as a plain list of arcs."""

import random
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction


@dataclass(frozen=True, eq=False)
class Part:
    """One thing that fails independently of all others."""

    kind: str
    q: Fraction
    mttf: int
    mttr: int
    name: str = ""

    def written(self, law: str) -> str:
        return {"fixed": f"q: {float(self.q)}", "wearing": f"mttf: {self.mttf}",
                "repaired": f"mttf: {self.mttf}, mttr: {self.mttr}"}[law]


@dataclass(frozen=True)
class Arc:
    tail: int = 0
    head: int = 1
    own: Part | None = None
    risks: frozenset[Part] = frozenset()
    one_way: bool = False
    length: int = 1
    capacity: int = 1
    least: int = 0
    members: tuple["Net", ...] = ()


@dataclass
class Net:
    """Its source is node 0, and its sink node 1."""

    text: str
    size: int = 2
    arcs: list[Arc] = field(default_factory=list)
    node_risks: list[tuple[int, Part]] = field(default_factory=list)

    def place(self, part: "Net", ends: list[int], risks: frozenset[Part] = frozenset()) -> None:
        """Adds an independent copy of a part, with its first nodes at these."""
        nodes = ends + list(range(self.size, self.size + part.size - len(ends)))
        self.size += part.size - len(ends)
        for arc in part.arcs:
            self.arcs.append(replace(arc, tail=nodes[arc.tail], head=nodes[arc.head], risks=arc.risks | risks,
                                     own=arc.own and replace(arc.own),
                                     members=tuple(member.copy() for member in arc.members)))
        self.node_risks += [(nodes[node], risk) for node, risk in part.node_risks]

    def copy(self, text: str = "") -> "Net":
        other = Net(text)
        other.place(self, [0, 1])
        return other

    def parts(self, kind: str = "arc") -> dict[Part, str]:
        """With the kind that importance gives each."""
        found = {risk: "risk" for _, risk in self.node_risks}
        for arc in self.arcs:
            found |= dict.fromkeys(sorted(arc.risks, key=lambda risk: risk.name), "risk")
            if arc.own:
                found[arc.own] = kind
            for member in arc.members:
                found |= member.parts("member")
        return found

    def is_directed(self) -> bool:
        return any(arc.one_way for arc in self.arcs)


class Maker:
    def __init__(self, seed: int, law: str) -> None:
        self.random = random.Random(seed)
        self.law = law
        self.risks = [self.part("risk", f"risk {i}") for i in range(self.random.choice([0, 1, 2, 3, 8]))]
        self.one_way = self.random.choice([0, 0, 0.4, 1])

    def part(self, kind: str, name: str = "") -> Part:
        q = self.random.choice(["0.1", "0.25", "0.5", "0.03", "0.1", "0.001", "0.7"] * 3 + ["0", "1"])
        return Part(kind, Fraction(q), self.random.randint(1, 40), self.random.randint(1, 9), name)

    def arc(self) -> Net:
        if self.risks and self.random.random() < 0.25:
            risk = self.random.choice(self.risks)
            return Net(f'shared("{risk.name}", {risk.written(self.law)})', arcs=[Arc(risks=frozenset([risk]))])
        own = self.part("arc")
        arc = Arc(own=own, one_way=self.random.random() < self.one_way, length=self.random.randint(0, 4),
                  capacity=self.random.randint(0, 4))
        return Net(f"arc({own.written(self.law)}, length: {arc.length}, capacity: {arc.capacity}, "
                   f"one_way: {str(arc.one_way).lower()})", arcs=[arc])

    def port(self, depth: int) -> Net:
        if depth <= 0:
            return self.arc()
        makers: list[Callable[[int], Net]] = [self.pair, self.pair, self.vote, self.graph, self.replaced,
                                              self.under_risk, self.tiled, self.twins, lambda _: self.arc()]
        return self.random.choice(makers)(depth - 1)

    def pair(self, depth: int) -> Net:
        first = self.port(depth)
        second = self.random.choice([first, self.port(depth - 1), self.port(depth)])
        operator = self.random.choice(["->", "|"])
        other = "x" if second is first else second.text
        net = Net(f"{{ let x = {first.text}; x {operator} {other} }}", 3 if operator == "->" else 2)
        net.place(first, [0, 2] if operator == "->" else [0, 1])
        net.place(second, [2, 1] if operator == "->" else [0, 1])
        return net

    def twins(self, depth: int) -> Net:
        part = self.port(depth - 1)
        net = Net(f"network([[0, 1], [1, 0]], {part.text}, source: 0, sink: 1)")
        net.place(part, [0, 1])
        net.place(part, [1, 0])
        return net

    def vote(self, depth: int) -> Net:
        members = tuple(self.port(depth - 1) for _ in range(self.random.randint(1, 4)))
        least = self.random.randint(1, len(members))
        return Net(f"at_least({least}, [{', '.join(member.text for member in members)}])",
                   arcs=[Arc(least=least, members=members)])

    def graph(self, depth: int, size: int = 3, count: int = 3, ends: int = 2) -> Net:
        """Its own nodes come first, under their ids."""
        net = Net("", size)
        entries, spans = [], []
        for _ in range(count):
            tail, head = self.random.sample(range(size), 2) if self.random.random() < 0.95 else (0, 0)
            part = self.port(depth if self.random.random() < 0.3 else 0)
            spans.append(range(len(net.arcs), len(net.arcs) + len(part.arcs)))
            net.place(part, [tail, head])
            entries.append(f"[{tail}, {head}, {part.text}]")
        net.text = f"port(network([{', '.join(entries)}], nodes: range({size})), {str(list(range(ends)))[1:-1]})"
        for risk in self.risks:
            if self.random.random() < 0.6:
                continue
            arcs = [i for span in self.random.sample(spans, self.random.randint(0, 2)) for i in span]
            nodes = self.random.sample(range(size), self.random.choice([0, 0, 1, 2]) if arcs else 1)
            for i in arcs:
                net.arcs[i] = replace(net.arcs[i], risks=net.arcs[i].risks | {risk})
            net.node_risks += [(node, risk) for node in nodes]
            net.text = f'risk({net.text}, "{risk.name}", {risk.written(self.law)}, arcs: {arcs}, nodes: {nodes})'
        return net

    def tiled(self, depth: int) -> Net:
        """Copies of a part with three ends."""
        tile = self.graph(0, 3, 2, 3)
        places = [self.random.sample(range(4), 3) for _ in range(self.random.randint(2, 3))]
        entries = ", ".join(f"{str(place)[:-1]}, t]" for place in places)
        net = Net(f"{{ let t = {tile.text}; network([{entries}], nodes: range(4), source: 0, sink: 1) }}", 4)
        for place in places:
            net.place(tile, place)
        return net

    def replaced(self, depth: int) -> Net:
        host, filling = self.port(depth), self.port(depth - 1)
        is_arc = filling.text.startswith(("arc", "shared", "at_least"))
        if not is_arc:
            # A one-way arc in series makes any port fit to replace one.
            gate = Net("", 3)
            if not self.risks:
                return host
            risk = self.risks[0]
            gate.place(filling, [0, 2])
            gate.arcs.append(Arc(2, 1, risks=frozenset([risk]), one_way=True))
            gate.text = (f'({filling.text} -> replace(arc(one_way: true), shared("{risk.name}", '
                         f'{risk.written(self.law)})))')
            filling = gate if host.is_directed() else filling
        net = Net(f"replace({host.text}, {filling.text})", host.size, node_risks=list(host.node_risks))
        for arc in host.arcs:
            net.place(filling, [arc.tail, arc.head], arc.risks)
            if is_arc and arc.one_way:
                net.arcs[-1] = replace(net.arcs[-1], one_way=True)
        return net

    def under_risk(self, depth: int) -> Net:
        part = self.port(depth)
        if not self.risks:
            return part
        risk = self.random.choice(self.risks)
        net = Net(f'risk({part.text}, "{risk.name}", {risk.written(self.law)})')
        net.place(part, [0, 1], frozenset([risk]))
        return net


@dataclass
class Question:
    net: Net
    law: str
    arguments: str
    terminals: list[int]
    sources: list[int]
    nodes: dict[int, Part]
    # What a script calls the first nodes, and the argument that lets nodes fail.
    names: list[str] = field(default_factory=list)
    node_argument: str = ""

    def parts(self) -> dict[Part, str]:
        return self.net.parts() | dict.fromkeys(self.nodes.values(), "node")


def random_question(seed: int, law: str, most_parts: int = 11) -> Question:
    for attempt in range(1000):
        question = try_question(Maker(1000 * seed + attempt, law))
        if 3 <= len(question.parts()) <= most_parts:
            return question
    raise AssertionError(f"seed {seed} gives no network of a fit size")


def random_destination(seed: int, law: str) -> Question:
    """About two terminals, or sources and one. Half are on a mesh, which no reduction solves."""
    question = random_question(seed, law, 9)
    maker = Maker(seed, law)
    if seed % 2:
        maker.risks = maker.risks[:1]
        maker.one_way = min(maker.one_way, 0.2)
        question = Question(maker.graph(0, 5, 9), law, "", [], [], {}, [str(node) for node in range(5)])
    draw, names = maker.random, question.names
    source, terminal = draw.sample(range(len(names)), 2)
    sources, arguments = [source], f"terminals: [{names[source]}, {names[terminal]}]"
    if draw.random() < 0.3:
        sources = draw.sample(range(len(names)), 2 if len(names) > 2 else 1)
        arguments = f"sources: [{', '.join(names[node] for node in sources)}], terminals: [{names[terminal]}]"
    return replace(question, arguments=f"{arguments}, {question.node_argument}".rstrip(", "), terminals=[terminal],
                   sources=sources)


def try_question(maker: Maker) -> Question:
    draw = maker.random
    known = draw.choice([2, 3, 4, 5, 6])
    net = maker.port(3) if known == 2 else maker.graph(2, known, draw.randint(known - 1, 9))
    # Of a graph, the first nodes are its own; of any other port, only the ends are known by name.
    names = [str(node) for node in range(known)] if known > 2 else ["source(g)", "sink(g)"]
    arguments = []

    def choose(name: str) -> list[int]:
        nodes = draw.sample(range(known), draw.randint(1, min(known, 3)))
        arguments.append(f"{name}: [{', '.join(names[node] for node in nodes)}]")
        return nodes

    sources = choose("sources") if draw.random() < 0.4 else []
    kind = draw.choice(["default", "all", "listed"])
    terminals = choose("terminals") if kind == "listed" else list(range(net.size))
    if kind == "all":
        arguments.append('terminals: "all"')
    elif kind == "default" and not sources:
        terminals = [0, 1]

    nodes: dict[int, Part] = {}
    usual, special = maker.part("node"), maker.part("node")
    failing = draw.random()
    if failing < 0.15:
        nodes = {node: replace(usual) for node in range(net.size)}
        arguments.append(f"node_q: arc({usual.written(maker.law)})")
    elif failing < 0.3:
        odd = draw.randrange(known)
        nodes = {node: replace(special if node == odd else usual) for node in range(net.size)}
        arguments.append(f"node_q: n => if n.id == {names[odd]} then arc({special.written(maker.law)}) "
                         f"else arc({usual.written(maker.law)})")
    return Question(net, maker.law, ", ".join(arguments), terminals, sources or terminals[:1], nodes, names,
                    arguments[-1] if nodes else "")
