"""Workbooks that openpyxl writes, one that LibreOffice wrote, and those that Weft writes."""

import datetime
import io
import struct
import sys
import unittest
import zipfile
from pathlib import Path

from harness import AWKWARD_TEXTS, SKIPPED, FileTest, named_by, use_system_python

try:
    import openpyxl
except ImportError:
    use_system_python()
    print("skipped: this needs openpyxl")
    sys.exit(SKIPPED)

LINKS = [["from", "to", "p"], ["a", 1, 0.5], [1, "c", 0.25]]


def workbook(change=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def with_sheet(rows):
    """A workbook whose sheet has these rows of XML."""
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(Links=LINKS))) as old,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, f"<x:worksheet><x:sheetData>{rows}</x:sheetData></x:worksheet>"
                         if name.endswith("sheet1.xml") else old.read(name))
    return out.getvalue()


class Workbooks(FileTest):
    name = "net.xlsx"

    def assert_clean(self, content, **how):
        self.assertEqual(self.ask(content, "[[a.from, a.to, a.p] for a in arcs(g)]", **how), LINKS[1:])

    def test_what_libreoffice_wrote(self):
        content = (Path(__file__).resolve().parent / "samples/libreoffice.xlsx").read_bytes()
        self.assertEqual(self.ask(content, "[[a.from, a.to, a.p, a.length, a.laid] for a in arcs(g)]"), [
            ["Kraków", 7, 0.999, 25, "2024-02-29"], ["Kraków", "A & B", 0.995, 50, "1999-12-31"],
            [7, "A & B", 0.99, 12.5, "2001-01-01 06:30:00"]])
        self.assertEqual(self.ask(content, "[[n.id, n.lat] for n in nodes(g)]"),
                         [["Kraków", 50.06], [7, 51], ["A & B", 52], ["Spare", 53]])

    def test_what_stands_round_the_table(self):
        for rows in (LINKS, [["Our links"], [], *LINKS], [[None, None, *row] for row in [["Made on", 2024], *LINKS]],
                     [*LINKS[:2], [], LINKS[0], LINKS[2]], [*LINKS[:2], [*LINKS[2], None, "check this"]]):
            self.assert_clean(workbook(Links=rows))
        header = ["Site A", "Site Z", "p"]
        self.assert_clean(workbook(Notes=[["none"]], Links=[header, LINKS[1], header, LINKS[2]]))
        self.assert_clean(workbook(Links=[["All our links"], *LINKS[1:]]), options='p: "column3"')
        self.assert_clean(workbook(Links=LINKS), name="net.bin")
        self.assert_clean(workbook(Links=[[None, *row] for row in LINKS[1:]]), options='p: "column3"')

    def test_numbers_that_are_stored_as_text(self):
        self.assert_clean(workbook(Links=[LINKS[0], [" a ", "1", "0,5"], [1.0, "c", "25 %"]]))

    def test_a_percentage_under_a_header_that_says_so(self):
        rows = [["from", "to", "Up (%)"], ["a", 1, 0.5], [1, "c", 25]]
        content = workbook(lambda book: setattr(book.active["C2"], "number_format", "0.0%"), Links=rows)
        self.assert_clean(content, options='p: "Up (%)"')

    def test_merged_cells(self):
        def merge(book):
            for cells in ("A1:C1", "A2:A3", "B2:B3", "A4:A5"):
                book.active.merge_cells(cells)

        rows = [["Links"], ["from", "to", "Failure"], [None, None, "p"], ["hub", "a", 0.5], [None, "b", 0.25]]
        self.assertEqual(self.ask(workbook(merge, Links=rows), "[[a.from, a.to, a.p] for a in arcs(g)]"),
                         [["hub", "a", 0.5], ["hub", "b", 0.25]])

    def test_names_that_repeat(self):
        self.assertEqual(self.column(workbook(Links=[["from", "to", "km", "km"], [1, 2, 5, 7]]), "km_4"), [7])
        self.refusal(workbook(Links=[["from", "to", "p", "p"]]), 'net.xlsx[Links]:1: two columns are called "p"')

    def test_the_sheets_of_links_and_of_sites(self):
        towns = [["town", "lat"], ["c", 1], ["a", 2], [1, 3], ["spare", 4]]
        content = workbook(Notes=[["Read me"], ["a"], ["=1+1"]], Towns=towns, Cables=LINKS)
        self.assertEqual(self.ask(content, "[n.lat for n in nodes(g)]"), [1, 2, 3, 4])
        self.write("sites.xlsx", content)
        self.assertEqual(
            self.ask("from,to\na,c\n", "node_count(g)", name="links.csv", options='nodes: "sites.xlsx"'), 4
        )
        self.refusal(
            workbook(Sites=towns[:2], Links=LINKS),
            'net.xlsx[Links]:2: the site "a" is not in the column "town" of net.xlsx[Sites]',
        )
        both = {"Old": LINKS[:2], "New": LINKS}
        self.refusal(workbook(**both), 'net.xlsx:1: several sheets look like links: "Old", "New"')
        self.assert_clean(workbook(**both), options='sheet: "New"')
        self.assert_clean(
            workbook(lambda book: (setattr(book, "active", 1), setattr(book["Old"], "sheet_state", "hidden")), **both)
        )
        self.refusal(workbook(**both), 'net.xlsx:1: this workbook has no sheet "Next"', options='sheet: "Next"')

    def test_the_name_of_a_sheet_counts_first(self):
        sites = [["id", "Start", "End"], ["a", 1990, 2040], [1, 1995, 2045], ["c", 1995, 2050]]
        years = "[n.Start for n in nodes(g)]"
        self.assertEqual(self.ask(workbook(Sites=sites, Cables=LINKS), years), [1990, 1995, 1995])
        self.assert_clean(workbook(Sites=sites, Links=LINKS[1:]), options='p: "column3"')
        self.write("sites.xlsx", workbook(Sites=sites, Notes=[["none"], ["yet"]]))
        self.assertEqual(self.ask("from,to\na,c\n", years, name="links.csv", options='nodes: "sites.xlsx"'),
                         [1990, 1995, 1995])

    def test_what_becomes_of_the_other_sheets_is_told(self):
        south = [["Von Ort", "Bis Ort"], ["c", "d"]]
        for more in ({}, {"Sites": [["id"], ["a"], [1], ["c"]]}):
            content = workbook(Links=LINKS, South=south, **more)
            self.assertEqual(self.warning(content, "net.xlsx[South]:1: the table in this sheet is not read"), 2)
            self.assert_clean(content, options='sheet: "Links"')
        contacts = [["Site", "Person"], ["a", "x"], [1, "y"], ["c", "z"], ["Head office", "w"]]
        self.warning(workbook(Links=LINKS, Contacts=contacts), "net.xlsx[Contacts]:1: this sheet is read as the sites")

    def test_rows_that_may_be_no_links(self):
        self.refusal(workbook(Links=[["From", None, "To"], ["Site", "Port", "Site", "Port"], ["a", 1, "b", 2]]),
                     "net.xlsx[Links]:2: this row looks like a second row of the header")
        rows = [[None, "from", "to", "note"], [None, "a", "b", "x"], [None, None, None, "y"]]
        content = workbook(lambda book: [book.active.merge_cells(cells) for cells in ("B2:B3", "C2:C3")], Links=rows)
        self.assertEqual(self.warning(content, "net.xlsx[Links]:3: both ends are merged with the row above"), 2)

    def test_the_types_of_cells(self):
        row = [
            "007",
            "12",
            12,
            True,
            datetime.date(2024, 2, 29),
            datetime.timedelta(hours=30),
            "two\nlines",
            None,
            "#1",
        ]
        self.write("t.xlsx", workbook(One=[list("abcdefghi"), row], Two=LINKS))
        self.assertEqual(list(self.value('load_table("t.xlsx", sheet: "One")')[0].values()),
                         ["007", "12", 12, True, "2024-02-29", "30:00:00", "two\nlines", None, "#1"])
        self.assert_error(self.weft("-e", 'load_table("t.xlsx")'), '"t.xlsx" has 2 sheets: [One], [Two]')

    def test_inline_strings_in_runs_and_cells_without_addresses(self):
        runs = "<x:r><x:t>Os</x:t></x:r><x:r><x:t>l_x006F_</x:t></x:r><x:rPh><x:t>guide</x:t></x:rPh>"
        self.assert_arcs(with_sheet(f"""<x:row><x:c t="inlineStr"><x:is>{runs}</x:is></x:c>
            <x:c t="str"><x:f>A1</x:f><x:v>b&amp;c</x:v></x:c></x:row>"""), "Oslo-b&c")

    def test_wrong_cells(self):
        for rows, message in [
            ([["a", "b", "=1-0.1"]], "2: the cell C2 has a formula, but no value was saved with it"),
            ([["a", "#N/A", 0.5]], '2: a spreadsheet\'s error, "#N/A", stands in place of a node'),
            ([["a\nb", "b", 0.5], ["a", "b", "high"]], '3: p must be a number, but it is "high"'),
        ]:
            self.refusal(workbook(Links=[LINKS[0], *rows]), "net.xlsx[Links]:" + message)

    def test_damaged_workbooks(self):
        unsound = "net.xlsx:1: this is no sound zip archive, as a workbook is"
        self.refusal(workbook(Links=LINKS)[:-30], unsound)
        self.refusal("from,to\n", unsound)
        self.refusal(
            with_sheet('<row><c r="A1" t="s"><v>99</v></c></row>'),
            'net.xlsx[Links]:1: the cell A1 is damaged: it holds "99"',
        )
        self.refusal(with_sheet('<row><c r="ZZZZ1"/></row>'), 'net.xlsx[Links]:1: a sheet has no cell "ZZZZ1"')

    def test_the_limit_on_the_unpacked_size(self):
        content = bytearray(workbook(Links=LINKS))
        # In the archive's directory, the size stands 22 bytes before the name.
        struct.pack_into("<I", content, content.rindex(b"xl/worksheets/sheet1.xml") - 22, 2 << 30)
        self.refusal(bytes(content), "net.xlsx[Links]:1: this workbook unpacks to more than 1 GiB")

    def test_openpyxl_reads_a_saved_table(self):
        self.ask(
            named_by(AWKWARD_TEXTS),
            'save([{text: n.id, q: 1e-18, up: true, gap: none} for n in nodes(g)], "t.xlsx")',
            name="start.json",
        )
        sheet = openpyxl.load_workbook(self.folder / "t.xlsx").active
        self.assertEqual(
            list(sheet.values), [("text", "q", "up", "gap"), *((text, 1e-18, True, None) for text in AWKWARD_TEXTS)]
        )
        self.assertEqual({cell.data_type for cell in sheet["A"]}, {"s"})


unittest.main()
