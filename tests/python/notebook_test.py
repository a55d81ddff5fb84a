"""Reports, pictures, and what a notebook shows."""

from html.parser import HTMLParser
from pathlib import Path

import nbclient
import nbformat
import networkx as nx
import pytest

import weft

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_the_example_notebook_and_progress():
    notebook = nbformat.read(EXAMPLES / "backbone.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(
        'with weft.limits(timeout=2):\n    weft.run("for _ in range(10 ^ 6) { reliability(grid(9, 9, arc(0.9))) }")',
        metadata={"tags": ["raises-exception"]}))
    updates = []

    class Client(nbclient.NotebookClient):
        def process_message(self, message, cell, index):
            if message["msg_type"].endswith("display_data"):
                updates.append(message["content"]["data"]["text/plain"])
            return super().process_message(message, cell, index)

    Client(notebook, timeout=120, resources={"metadata": {"path": EXAMPLES}}).execute()
    *shown, stopped = [cell.outputs[-1] for cell in notebook.cells if cell.cell_type == "code"]
    tags = [(output.data.get("image/svg+xml") or output.data["text/html"]).split("<")[1][:3] for output in shown]
    assert tags == ["svg", "tab", "svg", "svg", "div", "ifr"]
    assert "Palma" in shown[1].data["text/html"]
    assert "time limit" in stopped.evalue
    assert updates[0].endswith(" s") and updates[-1] == ""


def test_a_table_escapes_its_text_and_says_what_it_leaves_out():
    html = weft.Table([{"<a>": "<b>"}, {"c": 1e-300}] * 50)._repr_html_()
    assert "&lt;a&gt;" in html and "<b>" not in html and "1e-300" in html and "60 of 100 rows" in html


def test_a_network_that_cannot_be_drawn_shows_as_text(monkeypatch):
    assert weft.series(weft.arc(), times=10**30)._repr_svg_() is None
    assert weft.ring(5)._repr_svg_().startswith("<svg")
    monkeypatch.setenv("PATH", "")
    assert weft.ring(5)._repr_svg_() is None
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, nx.circular_layout(graph), "pos")
    assert weft.from_networkx(graph)._repr_svg_().startswith("<svg")


def test_a_picture_with_a_path(tmp_path):
    assert weft.plot([0.25, 0.75], tmp_path / "a.svg").svg == (tmp_path / "a.svg").read_text()
    assert weft.plot([0.25, 0.75], None).svg == weft.plot(table=[0.25, 0.75], path=tmp_path / "b.svg").svg


def test_a_report_of_a_network():
    network = weft.from_networkx(nx.grid_2d_graph(2, 2))
    report = weft.report(network, q=0.5, between=[(0, 0), (1, 1)], title="--A & B")
    assert report.data["unreliability"] == 0.5625
    assert repr(report) == report.text and "(0, 0)" in report.text and "--A &amp; B" in report.html

    class Frame(HTMLParser):
        def handle_starttag(self, tag, attributes):
            self.page = dict(attributes)["srcdoc"]

    frame = Frame()
    frame.feed(report._repr_html_())
    assert frame.page == report.html


def test_a_report_takes_a_tuple_that_is_a_node_for_that_node():
    network = weft.from_networkx(nx.path_graph([0, 1, (0, 1)]), q=0.5)
    assert weft.report(network, sources=(0, 1)).data["unreliability"] == 0.75


def test_a_report_tells_a_number_from_its_text():
    network = weft.from_networkx(nx.path_graph([0, 1, "1"]), q=0.5)
    assert [weft.report(network, between=[0, end]).data["unreliability"] for end in (1, "1")] == [0.5, 0.75]


def test_a_report_of_a_file(tmp_path):
    options = {"nodes": EXAMPLES / "sites.csv", "p": "availability"}
    report = weft.report(EXAMPLES / "links.csv", sources=["Harbour", "Depot"], ends=("from", "to"), header=True,
                         undirected=False, **options)
    network = weft.load(EXAMPLES / "links.csv", **options)
    assert report.data["unreliability"] == pytest.approx(
        weft.unreliability(network, sources=["Harbour", "Depot"], terminals="all"))
    report.save(tmp_path / "out.html")
    assert (tmp_path / "out.html").read_text() == report.html
    with pytest.raises(weft.Error, match="ends in .html"):
        report.save(tmp_path / "links.csv")


@pytest.mark.parametrize(("options", "words"), [
    ({"between": [0, 9]}, "no node 9"), ({"between": [0]}, "between"), ({"between": [0, 1, 2]}, "between"),
    ({"sources": []}, "sources is empty"), ({"colour": 1}, "colour"), ({"q": 2}, "between 0 and 1"),
    ({"html": "a.html"}, "html"), ({"repair_hour": 3}, "^report has no option repair_hour\n"),
])
def test_a_wrong_option_of_a_report(options, words):
    with pytest.raises(weft.Error, match=words):
        weft.report(weft.bridge(weft.arc(0.9)), **options)
