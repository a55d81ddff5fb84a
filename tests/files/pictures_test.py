"""draw and plot: what the SVG holds, and where."""

import itertools
import json
import math
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import AWKWARD_TEXTS, WEFT, FileTest, named_by

ROOT = Path(__file__).resolve().parents[2]
HOTTEST, COOLEST, ACCENT = "#b31235", "#a9b9cb", "#1463b8"


def graph(nodes, links=()):
    return json.dumps({"nodes": [{"id": id, **fields} for id, fields in nodes.items()],
                       "links": [{"source": u, "target": v} for u, v in links]})


class Picture:
    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()
        self.texts = {"".join(text.itertext()): text for text in self.all("text")}
        self.dots = {tip: (float(dot.get("cx")), float(dot.get("cy"))) for tip, dot in self.tipped("circle")}
        self.arcs = dict(self.tipped("path"))

    def all(self, tag):
        return self.root.findall(f".//{{*}}{tag}")

    def tipped(self, tag):
        return [(shape[0].text, shape) for shape in self.all(tag) if len(shape)]

    def terminals(self):
        return [tip for tip, dot in self.tipped("circle") if dot.get("fill") == ACCENT]


class PictureTest(FileTest):
    name = "net.json"

    def picture(self, script):
        self.value(script)
        return Picture(self.folder / "a.svg")

    def drawn(self, content, options=""):
        return self.picture(self.loading(content) + f'draw(g, "a.svg", {options})')

    def refused(self, messages):
        for script, message in messages.items():
            with self.subTest(script):
                self.assert_error(self.weft("-e", script), message)
        self.assertEqual(list(self.folder.iterdir()), [])


class Draw(PictureTest):
    def test_each_kind_of_coordinates_with_y_upwards(self):
        for fields in (lambda x, y: {"x": x, "y": y}, lambda x, y: {"pos": [x, y]},
                       lambda x, y: {"pos": f"{x},{y}!"}, lambda x, y: {"Longitude": x, "Latitude": y - 1},
                       lambda x, y: {"lon": 100 * x, "lat": 100 * y}):
            with self.subTest(fields(3, 2)):
                dots = self.drawn(graph({"o": fields(0, 0), "e": fields(3, 0), "n": fields(0, 2)})).dots
                self.assertEqual((dots["e"][1], dots["n"][0]), (dots["o"][1], dots["o"][0]))
                self.assertAlmostEqual((dots["e"][0] - dots["o"][0]) / (dots["o"][1] - dots["n"][1]), 1.5, 2)

    def test_a_degree_east_is_half_as_long_at_60_north(self):
        dots = self.drawn(graph({"a": {"lon": 0, "lat": 59}, "b": {"lon": 4, "lat": 61}})).dots
        self.assertAlmostEqual(dots["b"][0] - dots["a"][0], dots["a"][1] - dots["b"][1], 0)

    def test_a_network_across_the_date_line_stays_in_one_piece(self):
        dots = self.drawn(graph({"Fiji": {"lon": 178, "lat": -18}, "Samoa": {"lon": -172, "lat": -14}})).dots
        self.assertLess(dots["Fiji"][0], dots["Samoa"][0])

    def test_a_link_round_the_world_leaves_by_the_side(self):
        nodes = {f"n{lon}": {"lon": lon, "lat": 0} for lon in range(-150, 151, 60)}
        arcs = self.drawn(graph(nodes, [("n-150", "n150"), ("n-30", "n30")])).arcs
        self.assertEqual([arc.get("d").count("M") for arc in arcs.values()], [2, 1])

    def test_a_node_without_coordinates_stands_between_its_neighbours(self):
        picture = self.drawn(graph({"a": {"x": 0, "y": 0}, "b": {"x": 9, "y": 0}, "m": {}}, ["am", "mb"]))
        self.assertAlmostEqual(picture.dots["m"][0], 400, delta=20)
        self.assertIn("No coordinates: placed near its neighbours", picture.texts)

    def test_graphviz_places_neighbours_near_each_other(self):
        for count in (12, 450):
            dots = self.picture(f'draw(ring({count}), "a.svg")').dots
            self.assertEqual(len(dots), count)
            self.assertLess(3 * math.dist(dots["0"], dots["1"]), math.dist(dots["0"], dots[str(count // 2)]))

    def test_without_graphviz(self):
        result = subprocess.run([WEFT, "-e", 'draw(bridge(), "a.svg")'], cwd=self.folder, text=True,
                                capture_output=True, env={"PATH": str(self.folder)})
        self.assert_error(result, "the nodes have no coordinates, and Graphviz, which would place them, "
                                  "is not installed")

    def test_terminals(self):
        self.assertEqual(self.picture('draw(bridge(), "a.svg")').terminals(), ["0", "1"])
        self.assertEqual(self.picture('draw(bridge(), "a.svg", terminals: [2, 3])').terminals(), ["2", "3"])
        self.assertEqual(self.picture('draw(bridge(), "a.svg", terminals: "all")').terminals(), [])

    def test_colours(self):
        g = "let g = arc(0.5, length: 9) -> arc(0.9, length: 4); "
        for colour in ("a => a.length", "[9, 4]"):
            arcs = self.picture(g + f'draw(g, "a.svg", colour: {colour})').arcs
            self.assertEqual({tip: arc.get("stroke") for tip, arc in arcs.items()},
                             {"0 – 2: 9": HOTTEST, "2 – 1: 4": COOLEST})
        # The shares are 0.5 * 0.9 / 0.55 and 0.1 * 0.5 / 0.55.
        arcs = self.picture(g + 'draw(g, "a.svg", colour: importance(g, node_p: 1))').arcs
        self.assertEqual(set(arcs), {"0 – 2: 81.8%", "2 – 1: 9.09%"})

    def test_arrows_point_along_one_way_arcs_and_names_stand_by_them(self):
        picture = self.picture("""let nodes = [{id: i, x: i, y: 0} for i in range(4)]
            draw(network([[0, 1, arc(one_way: true, name: "<pump>")], [2, 1, arc(one_way: true)], [2, 3, arc()]],
                         nodes: nodes), "a.svg")""")
        self.assertEqual(set(picture.arcs), {"<pump> (0 → 1)", "2 → 1", "2 – 3"})
        arrows = [[float(corner.split(",")[0]) for corner in path.get("d")[1:-1].split()]
                  for path in picture.all("path") if path.get("d").endswith("z")]
        self.assertEqual([tip > back for tip, back, _ in arrows], [True, False])
        self.assertTrue(picture.dots["0"][0] < float(picture.texts["<pump>"].get("x")) < picture.dots["1"][0])

    def test_odd_shapes(self):
        self.assertEqual(list(self.drawn(graph({"alone": {}})).texts), ["alone"])
        paths = self.drawn(graph({"a": {}, "b": {}}, ["ab", "ba", "ab", "aa"])).tipped("path")
        self.assertEqual(len({path.get("d") for _, path in paths}), 4)
        dots = self.drawn(graph({"a": {"x": 0, "y": 0}, "b": {"x": 0, "y": 0}, "c": {"x": 1, "y": 1}})).dots
        self.assertGreater(math.dist(dots["a"], dots["b"]), 9)

    def test_labels_keep_apart_and_on_the_page(self):
        nodes = {f"Site{i:03}": {"x": i % 20, "y": i // 20} for i in range(240)}
        labels = [(float(text.get("x")), float(text.get("y"))) for text in self.drawn(graph(nodes)).all("text")]
        self.assertGreater(len(labels), 100)
        width = 41  # Of "Site000" in Helvetica.
        self.assertTrue(all(width / 2 < x < 800 - width / 2 for x, _ in labels))
        for (x, y), (u, v) in itertools.combinations(labels, 2):
            self.assertTrue(abs(x - u) > width or abs(y - v) > 12)

    def test_names_stay_text(self):
        picture = self.drawn(named_by(AWKWARD_TEXTS + ["</svg>", "bell\a", "\uffff", "é" * 99]))
        self.assertEqual(set(picture.dots), {*AWKWARD_TEXTS, "</svg>", "bell\ufffd", "\ufffd", "é" * 99})
        self.assertIn("<script>", picture.texts)
        self.assertEqual(picture.all("script"), [])

    def test_mistakes(self):
        self.refused({
            'draw(bridge(), "a.png")': 'path must be a name that ends in .svg, but it is "a.png"',
            'draw(bridge(), "a.svg", colour: [1, 2])': "colour must be a function of an arc, a table of "
                "importance, or a number for each of the 5 arcs, but it is a list of 2 items",
            'draw(arc(), "a.svg", colour: a => inf)': "the result of colour must be a finite number, but it is inf",
            'draw(series(arc(), times: 200001), "a.svg")':
                "this network is too large to draw: it has 200002 nodes, and the limit is 200000"})
        wrong = self.weft("-e", 'draw(arc(), "a.svg", colour: importance(bridge(arc(0.9))))')
        self.assertIn("must be a row of this network's importance", wrong.stderr)

    def test_the_manual_shows_what_its_example_draws(self):
        self.assertEqual(self.weft(str(ROOT / "examples/pictures.weft")).stderr, "")
        for name in ("iberia.svg", "curves.svg"):
            self.assertEqual((self.folder / name).read_text(), (ROOT / "docs" / name).read_text(),
                             "run examples/pictures.weft in docs/")


class Plot(PictureTest):
    def assert_at_ticks(self, picture, ticks):
        """The dots are at these pairs of texts on the axes."""
        self.assertEqual(len(picture.all("circle")), len(ticks))
        for dot, (x, y) in zip(picture.all("circle"), ticks, strict=True):
            self.assertEqual(dot.get("cx"), picture.texts[x].get("x"))
            self.assertAlmostEqual(float(dot.get("cy")) + 4.2, float(picture.texts[y].get("y")), delta=0.11)

    def test_plain_axes(self):
        picture = self.picture('plot([{a: 30, b: 0.5}, {a: 20, b: -0.2}], "a.svg")')
        self.assert_at_ticks(picture, [("20", "-0.2"), ("30", "0.5")])

    def test_log_axes(self):
        picture = self.picture('plot([{q: 1e-3, u: 1e-12}, {q: 0.1, u: 1e-6}], "a.svg", log: "xy")')
        self.assert_at_ticks(picture, [("10−3", "10−12"), ("10−1", "10−6")])

    def test_values_past_a_double_and_close_together(self):
        picture = self.picture('plot([{p: 0.99999999, u: 1e-45000}, {p: 1, u: 1e-5000}], "a.svg", log: true)')
        self.assert_at_ticks(picture, [("0.99999999", "10−45000"), ("1", "10−5000")])
        picture = self.picture('plot([{n: 1, u: 1e-400}, {n: 2, u: 5e-400}], "a.svg")')
        self.assert_at_ticks(picture, [("1", "1e-400"), ("2", "5e-400")])

    def test_one_point(self):
        self.assert_at_ticks(self.picture('plot([{n: 7, u: 0.5}], "a.svg")'), [("7", "0.5")])

    def test_columns(self):
        table = 'sweep(bridge(), [0.1, 0.9]), "a.svg"'
        self.assertEqual(len(self.picture(f"plot({table})").all("circle")), 4)
        texts = self.picture(f'plot({table}, x: "reliability", y: ["unreliability"])').texts
        self.assertEqual([name in texts for name in ("p", "reliability", "unreliability")], [False, True, True])

    def test_a_distribution_is_bars_from_zero_without_its_empty_ends(self):
        bars = self.picture('plot(component_distribution(arc(0.5) -> arc(0.5)), "a.svg")').all("rect")[1:]
        heights = [float(bar.get("height")) for bar in bars]
        self.assertEqual([height / heights[0] for height in heights], [1, 2, 1])

    def test_a_law_is_bars_at_its_values(self):
        picture = self.picture("let g = parallel([arc(0.5, length: d) for d in [1, 2, 5]]); "
                               'plot(distance_distribution(g), "a.svg")')
        bars = [{name: float(bar.get(name)) for name in ("x", "width", "height")} for bar in picture.all("rect")[1:]]
        self.assertEqual([round(bar["height"] / bars[2]["height"], 1) for bar in bars], [4, 2, 1])
        self.assertAlmostEqual((bars[2]["x"] - bars[1]["x"]) / (bars[1]["x"] - bars[0]["x"]), 3, 1)
        self.assertLess(bars[0]["x"] + bars[0]["width"], bars[1]["x"])
        self.assertIn("The value inf has the probability 0.125.", picture.texts)

    def test_points_that_are_left_out_are_counted(self):
        picture = self.picture('plot([{x: 1, y: 0}, {x: 2, y: 1}, {x: 3, y: inf}], "a.svg", log: "y")')
        self.assertIn("2 points lie outside what these axes can show.", picture.texts)

    def test_a_title_stands_above_all_else(self):
        picture = self.picture('plot([{a: 1, b: 2, c: 3}], "a.svg", title: "Rings & <meshes>")')
        title, *others = sorted(picture.all("text"), key=lambda text: float(text.get("y")))
        self.assertEqual(title.text, "Rings & <meshes>")
        self.assertGreater(float(others[0].get("y")), float(title.get("y")) + 15)

    def test_titles_stay_text(self):
        picture = self.picture('plot([1, 2], "a.svg", x: "<script>", y: "a\\"b & c")')
        self.assertLessEqual({"<script>", 'a"b & c'}, set(picture.texts))

    def test_mistakes(self):
        self.refused({
            'plot([0], "a.svg", log: true)': "there is no point to plot",
            'plot([{a: 1}], "a.svg")': "a plot takes 1 to 6 columns beside x, but there are 0",
            'plot([{a: 1, b: 2}], "a.svg", y: "c")': 'the table has no column "c"',
            'plot([{a: 1, b: 2}, {a: 2}], "a.svg")': 'table[1] must have a number in the column "b"'})


unittest.main()
