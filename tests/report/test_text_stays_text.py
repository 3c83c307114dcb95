"""Quotes, newlines, markup, dollars and a leading = in a user's names are never run or interpreted."""

import ast
import csv
import io as streams
import tomllib
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure
from rich.console import Console

import infill_opensees as io
from infill_opensees.files.storage import to_csv
from infill_opensees.report import style, terminal


class Page(HTMLParser):
    """The text in each kind of element."""

    def __init__(self, html):
        super().__init__()
        self.texts, self.open = {}, None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.open = self.texts.setdefault(tag, [])
        self.open.append("")

    def handle_endtag(self, tag):
        self.open = None

    def handle_data(self, data):
        if self.open:
            self.open[-1] += data


def test_in_the_report(captive, captive_folder):
    texts = Page((captive_folder / "report.html").read_bytes().decode()).texts
    assert texts["h1"] == [captive.model.name]
    assert not any("document.title" in script for script in texts["script"])
    assert tomllib.loads(texts["pre"][0])["frame"]["columns"] == captive.model.name


def test_in_notebook_tables(captive):
    for shown in (captive, io.Comparison(captive, captive), io.check(captive.model)):
        texts = Page(shown._repr_html_()).texts
        assert "table" in texts and "script" not in texts
    assert any("<script>" in cell for cell in Page(captive._repr_html_()).texts["td"])


def test_in_the_exported_script(captive):
    """Apart from strings and the names of its tags, the script is that of a plainly named model."""
    values = captive.model.to_dict()
    name = values["name"]
    values["sections"]["plain"] = values["sections"].pop(name)
    plain = io.Model(values, name="plain", frame={**values["frame"], "columns": "plain"})

    def shape(script):
        return [type(node) for node in ast.walk(ast.parse(script))]

    assert shape(captive.script) == shape(io.export(plain))
    [assigned] = [line for line in captive.script.splitlines() if line.startswith("NAME = ")]
    assert ast.literal_eval(assigned.removeprefix("NAME = ")) == name


def test_in_figures(captive, captive_folder):
    tags = {node.tag.rpartition("}")[2] for node in ElementTree.parse(captive_folder / "pushover.svg").iter()}
    assert "script" not in tags
    assert captive.plot(Figure().add_subplot()).get_title("left").startswith('=1+1 "q"')


@pytest.mark.parametrize("name", ["$\\frac{$", "costs $5 or $6", "a\\$b$", "\x00\n\t", "校舎", "x" * 500, "--> &"])
def test_any_title_can_be_drawn(name):
    drawing = style.figure()
    ax = style.finish(drawing.add_subplot(), name, "", "")
    ElementTree.fromstring(style.render(drawing, "svg"))
    title = ax.get_title("left")
    assert title.count("$") == title.count("\\$") == name.count("$"), "no dollar starts mathematics"


def test_in_the_terminal(captive):
    screen = Console(file=streams.StringIO(), width=2000)
    terminal.print_answer(screen, terminal.Answer("", assumptions=captive._record.summary.assumptions), verbose=True)
    printed = screen.file.getvalue()
    assert "[/b]" in printed and "\x1b" not in printed


def test_in_csv_files():
    texts = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "\t=1", "\r=1", 'a,"b"\nc', "a\rb", "-", -2.5]
    written = to_csv([{"=heading": text} for text in texts])
    cells = [cell for [cell] in csv.reader(streams.StringIO(written, newline=""))]
    assert cells == ["'=heading", *(f"'{text}" for text in texts[:6]), 'a,"b"\nc', "a\rb", "-", "-2.5"]
