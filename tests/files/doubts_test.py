"""Tables that can be read in two ways. The right one is taken, or the doubt is told."""

import unittest

from harness import FileTest


class Doubts(FileTest):
    name = "net.csv"

    def test_a_header_that_says_percent(self):
        text = "from;to;Unavailability (%)\na;b;0,1\nb;c;0,5 %\n"
        self.assertIn('add q: "Unavailability (%)"', self.run_on(text, "1").stderr)
        self.assertEqual(self.column(text, "q", options='q: "Unavailability (%)"'), [0.001, 0.005])
        self.assertEqual(self.column("from;to;Up in %\na;b;99,9\n", "p", options='p: "Up in %"'), [0.999])
        self.warning("from,to,Up (%)\na,b,0.999\n", 'net.csv:1: "Up (%)" is read as percentages',
                     options='p: "Up (%)"')

    def test_a_length_with_its_unit_is_pointed_out(self):
        text = "from;to;Length (km)\na;b;5\n"
        self.warning(text, 'net.csv:1: each arc has the length 1, though "Length (km)" looks like its length')
        self.assertEqual(self.column(text, "length", options='length: "Length (km)"'), [5])

    def test_sites_that_all_lack_coordinates(self):
        self.write("sites.csv", "id;Breite;Laenge\na;50;6\nb;51;7\n")
        self.refusal("from,to\na,b\n", "net.csv:2: no node has a latitude and a longitude to measure the arcs by",
                     options='nodes: "sites.csv", length: "great_circle"')

    def test_ids_that_only_look_alike(self):
        for one, other in (("Malm\u00f6", "Malmo\u0308"), ("C", "\u200bC"), ("\u00c5", "A\u030a"), ("7", "7\ufeff")):
            said = self.run_on(f"from,to\n{one},x\nx,{other}\n", "1").stderr
            self.assertRegex(said, "(?s)may be one node or two.*characters that do not show")
        self.assert_arcs("from,to\nH\u00f6rby,Ha\u030arby\n", "H\u00f6rby-Ha\u030arby")

    def test_a_code_is_no_number(self):
        self.write("sites.csv", "id\n100\nb\nc\n")
        self.refusal("from,to\n1E2,b\n10E1,c\n", 'net.csv:2: the site "1E2" is not in the column "id" of sites.csv',
                     options='nodes: "sites.csv"')

    def test_marks_that_may_part_thousands(self):
        start = "from;to;p;length\n"
        self.refusals({
            start + "a;b;99%;1.200\nb;c;99%;950\n":
                "2: the point in 1.200 may part thousands, as no number here has a sure decimal point",
            start + "a;b;0.99;1,200\n": "2: the comma in 1,200 may part thousands, as this file has decimal points"})
        for mark, name in (".", "point"), (",", "comma"):
            self.assertEqual(self.warning(f"{start}a;b;1;1{mark}200\n", f"net.csv:2: the {name} in 1{mark}200 may part",
                                          "arcs(g)[0].length"), 1.2)
            self.assertEqual(self.column(f"{start}a;b;1;1{mark}200\nb;c;0{mark}9;950\n", "length"), [1.2, 950])
        self.write("t.csv", "a;b\n1.200;x\n950;y\n")
        self.assertIn("error: t.csv:2: the point in 1.200 may part", self.weft("-e", 'load_table("t.csv")').stderr)

    def test_stray_quotes(self):
        text = 'from,to,p,note\na,b,0.9,"old duct\nb,c,0.9,\nc,a,0.9,pipe 6"\nc,d,0.9,\n'
        self.assertEqual(self.warning(text, "net.csv:2: a quote in this row is closed on line 4"), 2)
        self.assertIn("is closed on line 4", self.weft("-e", 'load_table("net.csv")').stderr)
        self.warning('from;to\na;b\n";c\n";d\n', 'net.csv:3: the node ";c..." has a line break in its name')
        self.assert_arcs('from,to,note\na,b,"dug up, twice\nin May"\n', "a-b")

    def test_a_second_row_of_the_header(self):
        self.refusals(dict.fromkeys(
            ["From;To;km\n(site);(site);(km)\na;b;3\n", "From;;To;\nSite;Port;Site;Port\na;1;b;2\n",
             "From;To;km\n[-];[-];[km]\na;b;3\n"], "2: this row looks like a second row of the header"))
        self.assertEqual(self.warning("from,to\nsite,site\na,b\n", "net.csv:2: this row looks like a second row"), 2)
        self.assert_arcs("From,To\nrouter,switch\nswitch,host\n", "router-switch switch-host")

    def test_a_total_is_no_link(self):
        self.warning("from;to;km\na;b;3\nTotal;1 link;3\n", 'net.csv:3: "Total" may start a row of totals')

    def test_a_name_for_each_end(self):
        self.assertEqual(self.ask("From;Port;To;Port\na;1;b;2\n", "[[a.Port, a.Port_4] for a in arcs(g)]"), [[1, 2]])
        self.assertEqual(self.column("From;;To;\na;1;b;2\n", "column4"), [2])
        self.assertIn("side by side", self.refusal("from,to,,from,to\na,b,,c,d\n",
                                                   'net.csv:1: two columns are called "from"'))

    def test_hints_lead_to_the_right_network(self):
        for text, hint in {
            "Link;Ort 1;Ort 2;km\nL1;a;b;3\nL2;b;c;4\n": 'ends: ["Ort 1", "Ort 2"]',
            "Link;Ort 1;Ort 2;km\nL1;a;b;3\nL2;a;c;4\n": 'ends: ["NAME", "NAME"]',
            "New York Boston {}\nBoston San Jose {}\n": "a node's name is cut apart",
            "New York Boston\nBoston San Jose\n": "put quotes round each name that has a space",
        }.items():
            self.assertIn(hint, self.run_on(text, "1").stderr)


unittest.main()
