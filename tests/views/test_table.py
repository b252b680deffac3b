"""Tables of results. The browser tests check that they fit a phone."""

import re

import pytest

from araco_edu.views.charts import table as module
from araco_edu.views.charts.table import table, table_html


def cells(html):
    return [re.sub("<.*?>", "", cell) for cell in re.findall("<t[hd] .*?>(.*?)</t[hd]>", html)]


def test_every_word_is_shown_as_text():
    html = table_html([["<b>", "1 (<i> to <u>)"]], ["<em>", "a\n<s>"], "<q>")
    assert not re.search("<(b|i|u|em|s|q)>", html) and html.count("&lt;") == 6


def test_headings_say_what_they_head():
    html = table_html([["sphere", "12 (10 to 15)"]], ["cell", "count"], "Runs")
    assert (html.count('scope="col"'), html.count('scope="row"')) == (2, 1)
    assert "12 <br><small>10 to 15</small>" in html and "Runs</caption>" in html


def test_a_wide_table_is_dealt_out_and_loses_nothing():
    row = ["name", *(f"{n},000,000" for n in range(1, 9))]
    html = table_html([row], ["", *"abcdefgh"])
    assert html.count("<table") == cells(html).count("name") > 1
    assert [cell for cell in cells(html) if "000" in cell] == row[1:]


def test_the_plain_twin_has_the_same_figures(monkeypatch):
    shown = []
    monkeypatch.setattr(module, "display", lambda data, raw: shown.append(data))
    table(iter([["sphere", "1.50\nmedian"]]), ["cell", "count"], "Runs", fold="Open")
    [data] = shown
    assert data["text/plain"].splitlines()[::3] == ["Runs", "sphere  1.50 median"]
    assert data["text/html"].startswith("<details>") and "sphere" in data["text/html"]


def test_a_ragged_row_is_named():
    with pytest.raises(ValueError, match="row 2 has 1 cells, for 2 headers"):
        table_html([[1, 2], [3]], ["a", "b"])
