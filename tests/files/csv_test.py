"""Tables and edge lists as people save them."""

import unittest

from harness import FileTest


class Tables(FileTest):
    name = "net.csv"

    def assert_clean(self, content, **how):
        self.assertEqual(self.ask(content, "[[a.from, a.to, a.p] for a in arcs(g)]", **how),
                         [["a", 1, 0.99], [1, "c", 0.5]], content)

    def test_separators(self):
        for separator in (",", ";", "\t", " ", "   ", "|", " , ", "; ", " \t"):
            self.assert_clean("from,to,p\na,1,0.99\n1,c,0.5\n".replace(",", separator))
            self.assert_clean("a,1,0.99\n1,c,0.5\n".replace(",", separator), options='p: "column3"')

    def test_extensions(self):
        for name in ("net.txt", "net.tsv", "net.dat", "net.edges"):
            self.assert_clean("from\tto\tp\na\t1\t0.99\n1\tc\t0.5\n", name=name)
            self.assert_arcs("1 2\n2 3\n", "1-2 2-3", name=name)

    def test_headers(self):
        for header in ("From,To,P", "SOURCE,TARGET,p", "u,v,p", "Node1,Node2,p", "Node 1,Node 2,p",
                       "# from,to,p", '"from","to","p"'):
            self.assert_clean(header + "\na,1,0.99\n1,c,0.5\n")
        self.assert_clean("p,to,note,from\n0.99,1,,a\n0.5,c,new,1\n")
        self.assert_clean(",source,target,p\n0,a,1,0.99\n1,1,c,0.5\n")
        self.assert_clean("#,from,to,p\n1,a,1,0.99\n2,1,c,0.5\n")
        self.assert_clean("source,target,p,from,to\na,1,0.99,2020,2030\n1,c,0.5,2021,2031\n")
        self.assertEqual(self.column("from,to,Length\na,b,7\n", "length"), [7])

    def test_what_stands_round_the_table(self):
        table = "from;to;p\na;1;0.99\n1;c;0.5\n"
        for above in ("Links from east to west\n", "Links, as of May;;\n;;\n", "sep=;\n", "sep=;\nOur links\n",
                      "# a comment\n\n", "% another\n"):
            self.assert_clean(above + table)
        self.assert_clean(table.replace("\n", "\n\n;;\n  \n# x;y;0.1\n"))
        self.assert_clean(table.replace("\n", ";;\n"))
        self.assert_clean("Links from east to west\n" + table.replace(";", " "))

    def test_quotes(self):
        text = 'from,to,note\n"Paris, Nord" , "a""b","two\nlines"\n'
        self.assertEqual(self.ask(text, "let a = arcs(g)[0]; [a.from, a.to, a.note]"),
                         ["Paris, Nord", 'a"b', "two\nlines"])
        self.refusal(text + "x\n", "net.csv:4: this row lacks a node: an arc has two ends")

    def test_names_with_spaces_and_apostrophes(self):
        self.assertEqual(self.ask("New York,'s-Hertogenbosch\n", "[n.id for n in nodes(g)]"),
                         ["New York", "'s-Hertogenbosch"])

    def test_decimal_commas_and_percent(self):
        for text in ("from;to;p\na;1;0,99\n1;c;0,5\n", 'from,to,p\na,1,"0,99"\n1,c,"50,0 %"\n',
                     "from\tto\tp\na\t1\t9,9E-01\n1\tc\t50%\n", "from to p\na 1 99 %\n1 c 0,5\n"):
            self.assert_clean(text)
        self.assert_clean("a 1 0,99\n1 c 0,5\n", options='p: "column3"')

    def test_thousands_are_not_guessed(self):
        self.refusals({
            'from,to,length\na,b,"1,234"\n': '2: length must be a number, but it is "1,234"',
            "from;to;length;p\na;b;1.234;0,9\n":
                "2: the point in 1.234 may part thousands, as this file has decimal commas"},
            'distance(g, terminals: ["a", "b"])')

    def test_a_third_column_is_not_guessed(self):
        self.assertEqual(self.ask("a b 0.9\n", "arcs(g)"),
                         [{"index": 0, "from": "a", "to": "b", "length": 1, "capacity": 1, "column3": 0.9}])

    def test_edge_lists_of_other_programs(self):
        self.assert_arcs("# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n", "0-1 1-2")
        self.assert_arcs("0 1 {}\n1 2 {}\n", "0-1 1-2")
        self.assert_arcs("3\n0 1 # the first\n1 2\n", "0-1 1-2")

    def test_tabs_and_spaces(self):
        self.assert_arcs("1 2\n2\t3\n3\t4\n", "1-2 2-3 3-4")
        self.assert_arcs("1 2\t0.9\n2 3\t0.9\n", "1-2 2-3")
        self.assertEqual(self.column("New York\tSan Jose\n", "from"), ["New York"])

    def test_a_directed_table_of_gephi(self):
        text = "Source,Target,Type\n1,2,Undirected\n2,3,Directed\n"
        self.assertEqual(self.column(text, "one_way"), [False, True])
        self.warning(text.replace("Source,Target", "from,to"), "net.csv:3: this row may be directed")
        self.assertEqual(self.ask(text, 'save(g, "b.csv"); arc_count(load("b.csv"))', options="undirected: true"), 2)

    def test_nodes_that_are_called_as_columns(self):
        self.assert_arcs("s u\nu v\nv t\n", "s-u u-v v-t")
        self.assert_arcs("u v 3\nv t 4\n", "u-v v-t")
        self.refusals({"u v\nv t\n": "2: this row has a node called u or v, so line 1 may be a header or an arc"})

    def test_malformed_tables(self):
        self.refusals({
            "from,to,p\na,b,0,99\n": "2: this row has 4 cells, but the table has 3 columns",
            "from,to,p\na,b,0.9\nb,c": "3: this row has 2 cells, but the table has 3 columns",
            "from to p\na 0.9\nb c 0.9\n": "2: this row has 2 cells, but the table has 3 columns",
            "from,to\na,\n": "2: this row lacks a node: an arc has two ends",
            'from,to\na,"b\n': "2: a quote in this row is never closed",
            'from,to\na,"b"c\n': "2: text follows a closing quote in this row",
            "from,to\na,b\nfrom,to\n": "3: this header stands below arcs",
            "a,b\nfrom,to\nb,c\n": "2: this header stands below arcs",
            "1,2\n" * 40 + "from,to\n": "41: this header stands below arcs",
            "Report,2024\nsource,target\na,b\n": "2: this row may be a header or an arc",
            "a b\nb,c\nc,d\n": "1: this row may be a title, or an arc with another separator",
            "a -- b\n": "1: a dash or an arrow stands in place of the second node",
            "from,to\n1,2.0\n2,3.0\n": "2: 2.0 and 2 may be one node or two",
            "A,B,p\nA,C,0.9\n": "1: this row looks like a header, but does not say which columns hold the nodes",
            "from,to,km,km\na,b,1,2\n": '1: two columns are called "km"',
            "from,to\n": "1: a network needs at least one node",
            "from,to\na,b\n#N/A,c\n": "3: a spreadsheet's error, \"#N/A\", stands in place of a node",
            "from,to\na,b" + ",1" * 20000: "2: this row has more columns than a spreadsheet",
            "a b\nb c" + " %" * 100000: "2: this row has more columns than a spreadsheet",
            "sep=§\na§b\n": "1: the separator must be a character of ASCII",
            "here,there,km\na,b,1\n":
                "1: this row looks like a header, but does not say which columns hold the nodes",
            "one\ntwo\n": "1: this is no table of arcs: a row needs two nodes",
            "0,1,1\n1,0,0\n1,0,0\n": "1: this looks like an adjacency matrix, not a list of arcs",
            "%%MatrixMarket matrix\n2 2 1\n1 2 1\n": "1: this is a Matrix Market file, not a list of arcs",
        })


unittest.main()
