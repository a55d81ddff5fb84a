"""What holds for a network file, whatever its format."""

import json
import unittest

from harness import FORMATS, FileTest


def spelled(format, edges, directed=False):
    """A file of edges (from, to, attributes), with the first on line 2 and each on its own line."""
    ids = list(dict.fromkeys(id for edge in edges for id in edge[:2]))
    names = list(dict.fromkeys(name for edge in edges for name in edge[2]))

    def each(template, attribute):
        return "".join(template.format(u, v, "".join(attribute.format(*pair) for pair in more.items())) + "\n"
                       for u, v, more in edges)

    if format == "gml":
        nodes = "".join(f'node [ id "{id}" ] ' for id in ids)
        return (f"graph [ directed {int(directed)} {nodes}\n"
                + each('edge [ source "{}" target "{}" {}]', '{} "{}" ') + "]\n")
    if format == "graphml":
        keys = "".join(f'<key id="{name}" for="edge" attr.name="{name}" attr.type="string"/>' for name in names)
        nodes = "".join(f'<node id="{id}"/>' for id in ids)
        return (f'<graphml>{keys}<graph edgedefault="{"" if directed else "un"}directed">{nodes}\n'
                + each('<edge source="{}" target="{}">{}</edge>', '<data key="{}">{}</data>')
                + "</graph></graphml>\n")
    if format == "json":
        nodes = json.dumps([{"id": id} for id in ids], ensure_ascii=False)
        links = each('{{"source": "{}", "target": "{}"{}}},', ', "{}": "{}"').rstrip(",\n")
        return f'{{"directed": {json.dumps(directed)}, "nodes": {nodes}, "links": [\n{links}]}}\n'
    if format == "dot":
        kind, link = ("digraph", "->") if directed else ("graph", "--")
        return kind + " {\n" + each('"{}" ' + link + ' "{}" [{}]', '{}="{}" ') + "}\n"
    rows = [["from", "to", *names]] + [[u, v, *(more.get(name, "") for name in names)] for u, v, more in edges]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


PLAIN = [("Kraków", "b", {"p": 0.75}), ("b", "c", {"p": 0.5})]
PLAIN_ARCS = "Kraków-b b-c"


def with_values(format, name, *values):
    return spelled(format, [("a", "b", {} if value is None else {name: value}) for value in values])


class EveryFormat:
    format = ""

    @property
    def name(self):
        return "net." + self.format

    def test_encodings(self):
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]:
            with self.subTest(encoding):
                self.assert_arcs(spelled(self.format, PLAIN).encode(encoding), PLAIN_ARCS)

    def test_line_ends(self):
        text = spelled(self.format, PLAIN)
        for content in (text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.rstrip()):
            self.assert_arcs(content, PLAIN_ARCS)
            self.assertEqual(self.column(content, "p"), [0.75, 0.5])

    def test_the_format_follows_the_option_the_extension_or_the_content(self):
        text = spelled(self.format, PLAIN)
        for name in (self.name.upper(), "net.txt", "net"):
            self.assert_arcs(text, PLAIN_ARCS, name=name)
        self.assert_arcs(text, PLAIN_ARCS, name="net.gv", options=f'format: "{self.format}"')

    def test_repeated_edges_loops_and_separate_parts(self):
        text = spelled(self.format, [(1, 2, {}), (2, 1, {}), (1, 2, {}), (3, 3, {})])
        question = '[arc_count(g), reliability(g, terminals: [1, 2]), reliability(g, terminals: "all")]'
        self.assertEqual(self.ask(text, question, options="p: 0.5"), [4, 0.875, 0])

    def test_probabilities(self):
        text = with_values(self.format, "P", "99.9%", "99.9 %", "9.9E-01", 1, 0)
        self.assertEqual(self.column(text, "p"), [0.999, 0.999, 0.99, 1, 0])

    def test_weight_is_not_guessed(self):
        question = "let a = arcs(g)[0]; [number(a.weight), a.length, a.capacity]"
        self.assertEqual(self.ask(with_values(self.format, "weight", 7), question), [7, 1, 1])

    def test_wrong_values(self):
        self.refusals({
            with_values(self.format, "length", 1, -2): "3: length must not be negative, but it is -2",
            with_values(self.format, "length", 1, "far"): '3: length must be a number, but it is "far"'},
            'distance(g, terminals: ["a", "b"])')
        said = self.refusal(with_values(self.format, "p", 99.9),
                            f"{self.name}:2: p must be between 0 and 1, but it is 99.9")
        self.assertIn("for 99.9%, write 0.999", said)

    def test_a_code_that_looks_like_a_huge_number_is_text(self):
        self.assertEqual(self.column(with_values(self.format, "code", "12e4567890123"), "code"), ["12e4567890123"])

    def test_a_missing_attribute(self):
        said = self.refusal(with_values(self.format, "km", 5, None, None),
                            f'{self.name}:3: the attribute "km" is missing on 2 of 3 arcs, and this is the first',
                            options='length: "km"')
        self.assertIn("supply a default", said)

    def test_a_gap_stops_only_a_question_that_reads_it(self):
        text = spelled(self.format, [("a", "b", {"length": 5, "capacity": "10G"}), ("b", "c", {"capacity": 4})])
        ends = 'terminals: ["a", "c"]'
        self.assertEqual(self.ask(text, f"reliability(g, {ends})", options="p: 0.5"), 0.25)
        self.assertEqual(self.column(text, "length"), [5, None])
        self.assertEqual(self.ask(text, "arcs(g)[0].capacity"), "10G")
        self.refusal(text, f'{self.name}:3: the attribute "length" is missing on 1 of 2 arcs, and this is the first',
                     f"distance(g, {ends})")
        self.refusal(text, f'{self.name}:2: capacity must be a number, but it is "10G"', f"cut_weight(g, {ends})")
        self.refusal(text, f'{self.name}:2: capacity must be a number, but it is "10G"', options='capacity: "capacity"')
        before, after = self.ask(text, f'save(g, "b.{self.format}"); [arcs(g), arcs(load("b.{self.format}"))]')
        self.assertEqual(after, before)

    def test_a_gap_outlives_a_lifetime(self):
        text = spelled(self.format, [("a", "b", {"mttf": 3, "length": "far"})])
        self.assertEqual(self.ask(text, 'reliability(at_time(g, 0), terminals: "all")'), 1)
        self.refusal(text, f'{self.name}:2: length must be a number, but it is "far"',
                     'distance(at_time(g, 0), terminals: ["a", "b"])')

    def test_opposite_edges_merge(self):
        edges = [
            ("a", "b", {"length": 1}),
            ("b", "c", {"length": 2}),
            ("b", "a", {"length": 7}),
            ("c", "c", {"length": 3}),
            ("a", "b", {"length": 7}),
            ("b", "a", {"length": 1}),
            ("a", "b", {"length": 9}),
        ]
        merge = {"options": 'undirected: "merge"'}
        text = spelled(self.format, edges, directed=True)
        self.assert_arcs(text, "a-b b-c b-a c-c a-b", **merge)
        self.assertEqual(self.column(text, "length", **merge), [1, 2, 7, 3, 9])
        self.refusal(spelled(self.format, edges[:3], directed=True),
                     f"{self.name}:4: this edge cannot merge with its opposite on line 2: length is 7 here and 1 there",
                     **merge)

    def test_links_that_are_all_listed_twice_are_doubted(self):
        text = spelled(self.format, [("a", "b", {}), ("b", "c", {}), ("b", "a", {}), ("c", "b", {})])
        self.assertEqual(self.warning(text, f"{self.name}:2: every link is listed in both directions"), 4)
        self.assertEqual(self.ask(text, "arc_count(g)", options="undirected: true"), 4)

    def test_attributes_that_look_like_probabilities(self):
        text = spelled(self.format, [("a", "b", {"MTBF": 9, "MTTR": 1, "Availability": 0.9})])
        self.assertIn('call "MTBF" mttf; call "MTTR" mttr, in the unit of mttf; add p: "Availability"',
                      self.run_on(text, "1").stderr)
        self.assertEqual(self.column(text, "p", options='p: "Availability"'), [0.9])

    def test_other_code_pages(self):
        for name, encoding in (("Łódź", "cp1250"), ("Plzeň", "iso-8859-2"), ("Тверь", "cp1251"), ("Muğla", "cp1254"),
                               ("CAFÉ\u00a0NORD", "cp1252")):
            with self.subTest(name):
                content = spelled(self.format, [(name, "b", {})]).encode(encoding)
                self.assertEqual(self.column(content, "from", options=f'encoding: "{encoding}"'), [name])
                self.assertRegex(self.run_on(content, "1").stderr, r"^warning: .* another encoding\n.*encoding: ")
        names = ["CAFÉ\u00a0NORD", "Besançon", "Málaga", "Tromsø", "Logroño", "São Tomé", "Forlì", "Gießen"]
        self.assertEqual(
            self.column(spelled(self.format, [(name, "b", {}) for name in names]).encode("cp1252"), "from"), names
        )
        self.refusal("a", 'this system knows no encoding "utf-8//IGNORE"', options='encoding: "utf-8//IGNORE"')

    def test_what_is_no_network(self):
        self.refusal("\n", f'cannot read "{self.name}": it is empty')
        self.refusal(b"PK\x03\x04\x14\x00", f'cannot read "{self.name}": it is a binary file, not text')


class EveryGraphFormat(EveryFormat):
    """These state a direction, and mark their own end."""

    def test_directed(self):
        text = spelled(self.format, PLAIN, directed=True)
        for options, one_way in (("", True), ("undirected: true", None), ('undirected: "merge"', None)):
            self.assert_arcs(text, PLAIN_ARCS, options=options)
            self.assertEqual(set(self.column(text, "one_way", options=options)), {one_way})

    def test_every_cut_off_file_is_refused(self):
        text = spelled(self.format, PLAIN).rstrip()
        for size in range(len(text) - 1, 0, -7):
            self.assertRegex(self.run_on(text[:size], "g").stderr, rf"^error: {self.name}:\d: ")


for format in FORMATS:
    tests = EveryFormat if format == "csv" else EveryGraphFormat
    globals()[format.upper()] = type(format.upper(), (tests, FileTest), {"format": format})

unittest.main()
