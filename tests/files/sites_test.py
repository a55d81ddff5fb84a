"""A table of sites beside the links, and tables by themselves."""

import json
import math
import unittest

from harness import FileTest

LINKS = "from,to\nb,a\n"
QUARTER = 6371.0088 * math.pi / 2


class Sites(FileTest):
    name = "links.csv"

    def with_sites(self, content, name="sites.csv", more=""):
        self.write(name, content)
        return {"options": f'nodes: "{name}", {more}'}

    def test_sites_give_their_order_labels_and_attributes(self):
        expected = [{"id": "a", "label": "Oslo", "name": "Oslo", "lat": 59.5}, {"id": "spare", "lat": 1}, {"id": "b"}]
        table = "name,id,lat\nOslo,a,59.5\n,spare,1\n,b,\n"
        for content, name in ((table, "sites.csv"), (table.replace(",", "\t"), "sites.txt"),
                              ("Our sites;;\n\n" + table.replace(",", ";").replace(".", ","), "sites.csv"),
                              (json.dumps([{"id": "a", "name": "Oslo", "lat": 59.5}, *expected[1:]]), "sites.json")):
            with self.subTest(content):
                how = self.with_sites(content, name)
                self.assertEqual(self.ask(LINKS, "[nodes(g), arcs(g)[0].from]", **how), [expected, "b"])

    def test_ids_are_matched_as_they_are_spelled(self):
        self.assert_arcs("from,to\n1.1,1.10\n007,1.1\n", "1.1-1.10 007-1.1", **self.with_sites("id\n1.10\n1.1\n007\n"))
        self.assert_arcs("from,to\n1.0,1e+05\n100000,1\n", "1-100000 100000-1", **self.with_sites("id\n1\n100000\n"))

    def test_the_column_that_holds_the_ends(self):
        links = "from,to\n0,1\n"
        self.assertEqual(self.ask(links, "[n.town for n in nodes(g) if n.id == 0]",
                                  **self.with_sites(",bus,town\n0,1,x\n1,0,y\n")), ["y"])
        self.refusal(
            links,
            'sites.csv:1: the links\' ends are found in the column "bus", but "node" holds them too, in other rows',
            **self.with_sites("bus,node\n0,1\n1,0\n"),
        )

    def test_a_file_that_declares_its_nodes(self):
        gml = """graph [ source 1 sink 2 node [ id 1 label "a" floor 3 ] node [ id 2 label "b" ]
                         edge [ source 1 target 2 ] ]"""
        self.assertEqual(
            self.ask(gml, "[nodes(g), source(g)]", name="net.gml", **self.with_sites("town,load\nb,5\na,7\n")),
            [
                [
                    {"id": 2, "label": "b", "town": "b", "load": 5},
                    {"id": 1, "label": "a", "town": "a", "load": 7, "floor": 3},
                ],
                1,
            ],
        )

    def test_wrong_sites(self):
        for sites, message in {
            "id\nOslo\nBergn\n": 'links.csv:3: the site "Bergen" is not in the column "id" of sites.csv',
            "id\nOslo\nBergen\nOslo\n": 'sites.csv:4: the site "Oslo" is on line 2 too',
            "id,x\nOslo,1\nBergen,2\n,3\n": 'sites.csv:4: this site has no "id"',
            "id\nx\n": 'sites.csv:1: no column of these sites holds the ends of the links, such as "Oslo"',
            "id,x\nOslo,1\nBergen,2,3\n": "sites.csv:3: this row has 3 cells, but the table has 2 columns",
        }.items():
            with self.subTest(message):
                self.refusal("from,to\nOslo,Oslo\nOslo,Bergen\n", message, **self.with_sites(sites))

    def test_a_footer_is_doubted(self):
        for name, more in (("Total", "12"), ("As of May", "")):
            self.assertEqual(
                self.warning(
                    LINKS,
                    f'sites.csv:4: "{name}" is read as a site without links',
                    "node_count(g)",
                    **self.with_sites(f"id,load\na,5\nb,7\n{name},{more}\n"),
                ),
                3,
            )
        self.assertEqual(self.ask(LINKS, "node_count(g)", **self.with_sites("id,load\na,5\nb,7\nOld Town,1\n")), 3)

    def test_the_hints_of_network_name_no_option_of_load(self):
        for rows, hint in {
            "[{from: 0, to: 1, Availability: 0.9}]": 'call "Availability" p',
            "[{from: 0, to: 1, p: 0.9}, {from: 1, to: 2}]": "give each row a value",
            "[{from: e[0], to: e[1]} for e in [[0, 1], [1, 0], [1, 2], [2, 1]]]": "leave out one row of each pair",
        }.items():
            self.assertIn("hint: " + hint, self.weft("-e", f"network({rows})").stderr)

    def test_great_circles(self):
        how = self.with_sites("id,Latitude,Longitude\na,0,179\nb,0,-91\nc,90,0\n", more='length: "great_circle"')
        for length in self.column("from,to,length\na,b,1\nb,c,\n", "length", **how):
            self.assertAlmostEqual(length, QUARTER)
        self.assertEqual(self.column("from,to,great_circle\na,b,7\n", "length", **how), [7])
        self.refusal(LINKS, 'links.csv:2: the node "b" has no latitude and longitude to measure this arc by',
                     **self.with_sites("id,lat,lon\na,0,0\nb,,\n", more='length: "great_circle"'))
        self.refusal(LINKS, "links.csv:2: latitude 120 and longitude 0 are no place on the globe",
                     **self.with_sites("id,lat,lon\na,0,0\nb,120,0\n", more='length: "great_circle"'))

    def test_an_option_is_never_ignored(self):
        for option in ('sheet: "x"', "snap: 1"):
            self.refusal(LINKS, f'the option {option.split(":")[0]} does not apply to "links.csv", whose format is csv',
                         options=option)


class Tables(FileTest):
    def table(self, content, name="t.csv"):
        self.write(name, content)
        return self.value(f'load_table("{name}")')

    def test_tables_as_people_save_them(self):
        clean = "site,share,zip,note\nNew York,0.5,007,\nRome,0.25,12,x\n"
        for content in (
            clean,
            clean.replace(",", "\t").encode("utf-16"),
            clean.replace(",", ";").replace(".", ","),
            "Sites, as of May\n\n" + clean,
            "# " + clean,
            clean.replace("0.5", "50%"),
            clean.replace("\n", ",,\r\n"),
            "Made on,1 May\n" + clean,
            "sep=|\n" + clean.replace(",", "|"),
            '"site","share","zip","note"\n"New York","0.5","007",""\n"Rome","0.25","12","x"\n',
        ):
            with self.subTest(content):
                self.assertEqual(self.table(content), [{"site": "New York", "share": 0.5, "zip": "007", "note": None},
                                                       {"site": "Rome", "share": 0.25, "zip": 12, "note": "x"}])

    def test_tables_from_r(self):
        self.assertEqual(self.table('"a" "b"\n"1" "x" 2\n', "t.txt"), [{"column1": 1, "a": "x", "b": 2}])

    def test_only_what_weft_saved_has_numbers_as_texts(self):
        rows = [{"port": "1/3", "card": "89441000301234567891"}]
        self.write("t.json", json.dumps(rows, indent=2))
        self.write("t.csv", 'port;card\n1/3;"89441000301234567891"\n')
        for name in ("t.json", "t.csv"):
            self.assertTrue(self.value(f'load_table("{name}") == [{{port: "1/3", card: "89441000301234567891"}}]'))

    def test_no_row_is_dropped_in_silence(self):
        self.write("t.csv", "cable,km\n#1,5\nb,7\n")
        self.assertIn("warning: t.csv:2: this row looks like a record", self.weft("-e", 'load_table("t.csv")').stderr)

    def test_what_is_no_table(self):
        for name, content, message in (
            ("t.csv", "a,a\n1,2\n", 't.csv:1: two columns are called "a"'),
            ("t.json", "[\n1]", "t.json:2: this is no table"),
            ("t.json", '[{"a": ' + "[" * 300 + "]" * 300 + "}]", "t.json:1: values nest more than 256 deep"),
            ("t.gml", "graph [ ]", '"t.gml" is no table: its format is gml'),
        ):
            self.write(name, content)
            self.assert_error(self.weft("-e", f'load_table("{name}")'), message)


unittest.main()
