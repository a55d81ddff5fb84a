"""GeoJSON as programs write it."""

import json
import math
import unittest

from harness import AWKWARD_TEXTS, FileTest

DEGREE = 6371.0088 * math.pi / 180


def feature(kind, coordinates, **properties):
    return {
        "type": "Feature",
        "properties": properties,
        "geometry": kind and {"coordinates": coordinates, "type": kind},
    }


def line(*points, **properties):
    return feature("LineString", points, **properties)


def point(x, y, **properties):
    return feature("Point", [x, y], **properties)


def collection(*features, **members):
    """The first feature is on line 2, and each on its own."""
    return ('{"features": [\n' + ",\n".join(map(json.dumps, features)) + "\n], "
            + json.dumps({"type": "FeatureCollection", **members})[1:])


class GeoJson(FileTest):
    name = "net.geojson"

    def test_lines_meet_where_they_end(self):
        text = collection(
            line([0, 0], [5, 5], [1, 0, 99], p=0.5), line([2, 0], [1.0, -0.0], p=0.25), point(2, 0, name="Oslo")
        )
        for name in ("net.geojson", "net.json", "net.txt"):
            self.assertEqual(self.ask(text, "[nodes(g), [[a.from, a.to, a.p] for a in arcs(g)]]", name=name), [
                [{"id": "Oslo", "label": "Oslo", "name": "Oslo", "lon": 2, "lat": 0}, {"id": 0, "lon": 0, "lat": 0},
                 {"id": 1, "lon": 1, "lat": 0}], [[0, 1, 0.5], ["Oslo", 1, 0.25]]])

    def test_a_whole_number_is_an_integer_id(self):
        self.assert_arcs(collection(line([0, 0], [1, 0]), point(1, 0, id=1.0)), "2-1")
        self.assert_arcs(
            collection(line([0, 0], [1, 0], u=1.0, v=2), line([1, 0], [2, 0], u=2.0, v="3.0")), "1-2 2-3.0"
        )

    def test_one_feature_or_geometry(self):
        for value in (line([0, 0], [1, 1]), line([0, 0], [1, 1])["geometry"]):
            self.assert_arcs(json.dumps(value), "0-1")

    def test_properties_come_before_geometry(self):
        text = collection(line([0, 0], [1, 0], source="a", target="b"), line([5, 5], [6, 6], source="b", target="c"),
                          feature(None, None, source="c", target="a"), point(7, 8, code="c"))
        self.assert_arcs(text, "a-b b-c c-a")
        self.assertEqual(self.ask(text, "[[n.id, n.lon] for n in nodes(g)]"), [["c", 7], ["a", 0], ["b", 1]])
        self.assert_arcs(collection(line([0, 0], [1, 0], x="a", y="b")), "a-b", options='ends: ["x", "y"]')
        self.assert_arcs(collection(line([0, 0], [1, 0], start="2020-01-01", end="2021-01-01")), "0-1")

    def test_properties_that_only_look_like_ends(self):
        years = collection(line([0, 0], [1, 0], start=2001, end=2030), line([1, 0], [1, 1], start=2005, end=2040),
                           line([1, 1], [2, 1], start=2001, end=2040))
        self.refusal(years, 'net.geojson:4: the properties "start" and "end" look like the ends of the lines, '
                            "but 2001 lies at places far apart")
        self.assert_arcs(years, "0-1 1-2 2-3", options="snap: 0")
        self.assert_arcs(years, "2001-2030 2005-2040 2001-2040", options='ends: ["start", "end"]')
        for target, place in ((2030, 3), (2040, 2)):
            text = collection(line([0, 0], [1, 0], source="survey", target=2030),
                              line([1, 0], [1, 1], source="GIS", target=target))
            self.warning(text, f'net.geojson:{place}: the properties "source" and "target" are read as the ends')
            self.assert_arcs(text, "0-1 1-2", options="snap: 1")
        turned = collection(line([1, 0], [0, 0], u="a", v="b"), line([1, 0], [2, 0], u="b", v="c"))
        self.assert_arcs(turned, "a-b b-c")
        self.assertEqual(self.warning(turned, "net.geojson:1: snap has nothing to do", "arcs(g)[0].from",
                                      options="snap: 1"), "a")

    def test_one_position_off_the_globe(self):
        text = collection(line([10, 50], [10.5, 50]), line([10.5, 50], [11, 500]))
        said = "net.geojson:3: the position 11, 500 is not on the globe, as most are, so the file counts as projected"
        self.warning(text, said)
        for options in ("snap: 1", 'length: "great_circle"'):
            self.refusal(text, said, options=options)

    def test_points_keep_their_ids_beside_one_that_has_none(self):
        for own, said in ((None, 'this site has no "id"'), (1, 'the site "1" is on line 3 too')):
            text = collection(point(0, 0, id=2), point(1, 0, id=1), point(2, 0, id=own),
                              line([0, 0], [1, 0]), line([1, 0], [2, 0]))
            self.assertEqual(self.warning(text, f"net.geojson:4: {said}", "[n.id for n in nodes(g)]"), [2, 1, 3])

    def test_a_line_in_parts(self):
        self.assert_arcs(collection(feature("MultiLineString", [[[1, 0], [2, 0]], [[0, 0], [1, 0]]])), "0-1")
        fork = feature("MultiLineString", [[[0, 0], [1, 0]], [[0, 0], [0, 1]], [[0, 0], [1, 1]]])
        self.assertEqual(self.warning(collection(fork), "net.geojson:2: the parts of this feature make no one line"), 3)

    def test_lengths_go_along_the_line(self):
        text = collection(line([0, 0], [3, 0], [1, 0]))
        self.assertAlmostEqual(self.column(text, "length", options='length: "great_circle"')[0], 5 * DEGREE)
        projected = collection(line([0, 0], [3, 0]), crs={"type": "name", "properties": {"name": "EPSG:27700"}})
        self.assertEqual(self.ask(projected, "nodes(g)[1]"), {"id": 1, "x": 3, "y": 0})
        self.refusal(projected, "net.geojson:1: the coordinates are projected, so they give no great circles",
                     options='length: "great_circle"')

    def test_snap(self):
        # At 60 degrees north, the gap is 5.56 metres.
        text = collection(line([0, 60], [1, 60]), line([1.0001, 60], [2, 60]))
        for options in ("", "snap: 5.5"):
            self.assertEqual(
                self.warning(
                    text,
                    "net.geojson:2: the lines fall into 2 pieces, and this line ends 5.56 m from",
                    "node_count(g)",
                    options=options,
                ),
                4,
            )
        self.assert_arcs(text, "0-1 1-2", options="snap: 5.6")
        self.assert_arcs(collection(line([179, 0], [180, 0]), line([-180, 0], [-179, 0])), "0-1 1-2", options="snap: 1")
        self.assert_arcs(
            collection(line([0, 900], [50, 900]), line([53, 904], [99, 900])), "0-1 1-2", options="snap: 5"
        )

    def test_snap_goes_to_the_nearest_site_and_merges_none(self):
        self.write("sites.csv", "id,x,y\na,0,900\nb,3,900\n")
        text = collection(line([1, 900], [2, 900]))
        self.assert_arcs(text, "a-b", options='nodes: "sites.csv", snap: 10')
        self.refusal(
            text, "net.geojson:2: this line ends at 2, 900, where sites.csv has no site", options='nodes: "sites.csv"'
        )

    def test_too_large_a_snap_is_refused(self):
        text = collection(*(line([i, 900], [i, 901]) for i in range(3000)))
        self.refusal(text, "net.geojson:1: hundreds of ends lie within 1e+06 units of each other, so snap is too large",
                     options="snap: 1e6")

    def test_what_looks_as_if_it_should_meet(self):
        self.warning(
            collection(line([0, 0], [1, 0], [2, 0]), line([1, 0], [0, 0])), "net.geojson:2: this line passes through"
        )
        self.warning(collection(line([0, 0], [1, 0]), line([1, 0], [1, 1]), line([1, 1], [0, 1e-5])),
                     "net.geojson:2: this line ends 1.11 m from a node that it does not meet")
        self.warning(collection(line([0, 0], [1, 0]), feature("Polygon", [[[0, 0], [1, 0], [1, 1], [0, 0]]])),
                     "net.geojson:3: this feature is neither one point nor a line")

    def test_saving(self):
        nodes = [{"id": text, "label": text, "Latitude": 1.5, "Longitude": i} for i, text in enumerate(AWKWARD_TEXTS)]
        links = [{"source": text, "target": 7, "note": text, "q": 1e-18, "id": 1} for text in AWKWARD_TEXTS]
        links[0]["target"] = "Kraków"
        start = json.dumps(
            {"graph": {"source": 7, "sink": "it's"}, "nodes": [*nodes, {"id": 7, "from": 1}], "links": links}
        )
        before, after = self.ask(start, """save(g, "out.geojson")
            [[nodes(h), arcs(h), source(h), sink(h)] for h in [g, load("out.geojson")]]""", name="start.json")
        self.assertEqual(after, before)
        features = json.loads((self.folder / "out.geojson").read_bytes())["features"]
        self.assertEqual(
            features[len(nodes) + 1]["geometry"], {"type": "LineString", "coordinates": [[0, 1.5], [4, 1.5]]}
        )
        self.assertIn("GeoJSON needs coordinates", self.weft("-e", 'save(arc(), "a.geojson")').stderr)

    def test_malformed_files(self):
        named = line([0, 0], [1, 1], u="a", v="b")
        self.refusals(
            {
                collection(line([0, 0])): "2: the coordinates of this LineString are no line of two positions or more",
                collection(
                    line([0, 0], [1, "1"])
                ): "2: these coordinates are not lists of positions, each of two numbers or more",
                collection(
                    line([[[[0, 0]]]])
                ): "2: these coordinates are not lists of positions, each of two numbers or more",
                collection(feature("Line", [[0, 0], [1, 1]])): '2: GeoJSON has no geometry "Line"',
                collection(named, line([0, 0], [1, 1], u="a", v=None)): "3: this link has no v",
                collection(line([0, 0], [1, 1]), named): "2: this line does not name its ends, but that on line 3 does",
                collection(named)[:-5]: "3: this is not valid JSON: a string is not closed on its line",
                '{"type": "Topology"}': "1: this is TopoJSON",
            }
        )


unittest.main()
