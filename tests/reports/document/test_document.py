"""Expected figures come from the cases and their expected results."""

import json
import re
from dataclasses import replace
from html import unescape
from io import BytesIO
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from reports.document import pdf
from reports.document.columns import Column, fitted
from reports.document.lines import Part, Row, line_table
from reports.document.render import as_html, render
from tests import cases

from .examples import ADDRESS, contents_of, pages_of

FOLDER = Path(cases.__file__).parent
CASES = sorted(path.stem for pattern in ("bulk-??.json", "tanker-??.json") for path in FOLDER.glob(pattern))
MARKUP = '<img src="file:///none.png"><b>&amp;'


def expected(case):
    return json.loads((FOLDER / f"{case}.expected.json").read_text())


def text_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", re.sub("</?(sub|b)>", "", html))).split())


def test_a_restricted_ships_report_has_what_an_inspector_needs_on_its_first_page(caplog):
    data = cases.raw("bulk-08")
    data["ship"] |= {"name": "ΓΛΑΡΟΣ 纸鹤 ပင်လယ်", "flag": "MM"}
    report = render(contents_of(data))
    pages, reader = pages_of(report), PdfReader(BytesIO(report))
    completed = "/".join(reversed(data["campaign"]["completed"].split("-")))
    tenths = [f"{hold['max_cargo_t'] / 10:,g}" for hold in data["ship"]["holds"]]
    for text in (
        "ΓΛΑΡΟΣ",
        "纸鹤",
        "Restricted",
        f"report is based {completed}",
        "self-issued",
        ADDRESS,
        *tenths,
    ):
        assert text in pages[0]
    assert "Directive No. 8/2020" in pages[1]
    for number, page in enumerate(pages, 1):
        assert all(
            text in page for text in ("ER-00007", data["ship"]["imo"], f"Page {number} of {len(pages)}")
        )
    assert json.loads(reader.attachments["survey.json"][0]) == data
    assert reader.outline
    assert not caplog.records, "WeasyPrint ignored a part of the style"
    assert b'pdfaid:part="3"' in reader.root_object["/Metadata"].get_data()


def test_a_draft_says_so_on_every_page_and_embeds_nothing():
    report = render(contents_of(cases.raw("tanker-02"), draft=True))
    assert all("DRAFT: not signed" in page for page in pages_of(report))
    assert not PdfReader(BytesIO(report)).attachments


@pytest.mark.parametrize("case", CASES)
def test_each_case_shows_its_outcomes_and_only_the_applicable_table(case):
    data, result = cases.raw(case), expected(case)
    html = as_html(contents_of(data))
    parts = [key for key in ("solas_xii_14", "hull_girder") if key in result]
    outcomes = [result[key]["outcome"].replace("_", " ").capitalize() for key in parts]
    assert re.findall('class="outcome">([^<]*)', html) == outcomes[data["ship"]["type"] == "oil_tanker" :]
    restricted = result["solas_xii_14"]["outcome"] in ("restricted", "undetermined")
    assert ("Restriction from sailing" in html) == restricted
    if sections := result.get("hull_girder", {}).get("sections"):
        by_moduli = any(section["basis"] == "section_modulus" for section in sections)
        table = "1" if not by_moduli else "2" if data["ship"]["keel_laid"] >= "2002-07-01" else "3"
        assert re.findall("<h3>Table (.)", html) == [table]
        for section in sections:
            if by_moduli and (modulus := section["actual"]["z_deck_cm3"]):
                assert f"{modulus:,.0f}" in html


def test_the_form_has_a_row_for_each_gauged_frame_with_its_limits_and_marks():
    html = as_html(contents_of(cases.raw("bulk-03")))
    form = text_of(html[html.index("TM7-BC S31") :])
    for frame in expected("bulk-03")["annex_2"]["frames"]:
        if (zone := frame["zones"]["A"])["t_m"] is not None:
            row = re.search(rf"\b{frame['frame']} {frame['side']} (\S+) (\S+) (\S+) ([0-9.]+)([RC]?)", form)
            limits = [zone[key] for key in ("t_ab", "t_ren", "t_coat", "t_m")]
            assert list(map(float, row.groups()[:4])) == pytest.approx(limits, abs=0.0501)
            assert row[5] == {"renew": "R", "coat": "C"}.get(zone["finding"], "")


@pytest.mark.parametrize("case", ["bulk-12", "bulk-04"])
def test_every_text_of_a_users_stays_text(case):
    data = cases.raw(case)
    ship, campaign = data["ship"], data["campaign"]
    ship |= dict.fromkeys(("name", "class_number", "port_of_registry", "annex_1_approval"), MARKUP)
    campaign |= dict.fromkeys(("place", "operator", "equipment", "firm_report_number"), MARKUP)
    for entry in campaign["readings"] + campaign.get("repairs", []):
        entry["remark"] = MARKUP
    for section in ship.get("sections", []):
        section["criteria_text"] = MARKUP
    text = json.dumps(data)
    names = {*ship["scantlings"], *re.findall('"(?:frame|section|member)": "([^"]+)"', text)}
    for index, name in enumerate(names - {"deck", "bottom", "A", "B", "C", "D", "P", "S"}):
        text = text.replace(f'"{name}"', f'"<u x={index}>"')
    html = as_html(contents_of(json.loads(text), name=MARKUP))
    assert ('src="file' in html, "<u " in html) == (False, False)
    assert all(each in text_of(html) for each in (MARKUP, "<u x="))


def test_the_operator_can_add_a_national_instrument(settings):
    data = cases.raw("bulk-04")
    settings.NATIONAL_INSTRUMENTS = {data["ship"]["flag"]: "Example Order 1/2030"}
    assert "Example Order 1/2030" in as_html(contents_of(data))


def test_a_report_that_is_overtaken_when_issued_says_so():
    contents = contents_of(cases.raw("bulk-04"))
    late = replace(contents, issue=replace(contents.issue, caveats=["It has expired."]))
    assert "no longer current. It has expired." in text_of(as_html(late))


def test_a_file_beside_the_document_is_not_fetched(tmp_path):
    (sheet := tmp_path / "sheet.css").write_text("p { color: red }")
    with pytest.raises(pdf.CannotPrint, match="outside itself"):
        pdf.html_to_pdf(f'<link rel="stylesheet" href="{sheet.as_uri()}"><p>Text')


@pytest.mark.parametrize(
    "address",
    ["data:image/png;base64,AAAA", pdf.as_picture('<svg viewBox="0 0 1 1"><text rotate="x">a</text></svg>')],
)
def test_a_picture_that_cannot_be_drawn_leaves_no_document(address):
    with pytest.raises(RuntimeError, match="not drawn"):
        pdf.html_to_pdf(f'<img src="{address}">')


@pytest.mark.parametrize("case", ["bulk-03", "bulk-08", "tanker-02", "capesize"])
def test_every_note_of_the_result_is_printed_with_its_frames(case):
    contents = contents_of(cases.raw(case))
    html = as_html(contents).replace("\u00a0", " ")
    part = html[html.index("<h2>Missing data") :].split("<h2>")[1]
    rows = [text_of(row) for row in re.findall("<p>.*?</p>|<tr>.*?</tr>|<tr .*?</tr>", part)]
    notes = contents.result["missing"] + contents.result["warnings"]
    for message in (note["message"].replace("t_", "t").replace("Z_", "Z") for note in notes):
        where, _, what = message.partition(": ")
        assert any(message in row or (what[1:] in row and f"{where}." in row) for row in rows), message


def test_a_missing_font_is_named_by_its_package():
    with pytest.raises(pdf.CannotPrint, match=r"U\+2A6D6.*install fonts-wqy-microhei"):
        pdf.require_fonts("Γ 纸 ပ \U0002a6d6")


@given(st.lists(st.tuples(st.text("ab1 <&", max_size=40), st.integers(0, 10**6)), min_size=1, max_size=7))
def test_figures_line_up_whatever_the_names(rows):
    html = line_table("Name", [Column("t")], [Part("", [Row(name, [f"{n}x"]) for name, n in rows])])
    lines = unescape("\n".join(re.findall('<td class="lines">(.*?)</td>', html, re.S))).split("\n")
    figures = [line for line in lines if line.endswith("x")]
    assert (len(figures), len(set(map(len, figures)))) == (len(rows), 1)


@given(st.lists(st.sampled_from(["t_AB", "t_COAT", "t_REN,d/t", "Z_a", "mm"]), min_size=1, max_size=12))
def test_each_index_follows_its_own_symbol(heads):
    head = fitted([Column(each) for each in heads], 5, [1] * len(heads)).head("Frame")
    words = [(found.start(), found[0]) for found in re.finditer(r"\S+", head.symbols)]
    indices = [(found.start() * 2 / 3, f"_{found[0]}") for found in re.finditer(r"\S+", head.indices)]
    assert "".join(text for _, text in sorted(words + indices)) == "".join(["Frame", *heads])
