"""Expected figures come from the cases and their expected results."""

import json
import re
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

from reports.document import pdf
from reports.document.render import document_source, render
from tests import cases
from tests.support.reports import html_to_pdf

from .examples import contents_of, pages_of, plain, rows_of, tables_after, text_of

FOLDER = Path(cases.__file__).parent
CASES = sorted(path.stem for pattern in ("bulk-??.json", "tanker-??.json") for path in FOLDER.glob(pattern))
MARKUP = '<img src="file:///none.png"><b>&amp;'


def expected(case):
    return json.loads((FOLDER / f"{case}.expected.json").read_text())


def test_a_restricted_ships_report_has_what_an_inspector_needs_on_its_first_page(caplog):
    data = cases.raw("bulk-08")
    data["ship"] |= {"name": "ΓΛΑΡΟΣ 纸鹤 ပင်လယ်", "flag": "MM"}
    report = render(contents_of(data))
    pages, reader = pages_of(report), PdfReader(BytesIO(report))
    completed = "/".join(reversed(data["campaign"]["completed"].split("-")))
    frames = expected("bulk-08")["annex_2"]["frames"]
    tenths = [f"{hold['max_cargo_t'] / 10:,g}" for hold in data["ship"]["holds"]]
    for text in (
        "ΓΛΑΡΟΣ",
        "纸鹤",
        "Restricted",
        f"report is based {completed}",
        "self-issued",
        "https://hullbook.example.org/verify/ Verification code: 0123 4567 89ab cdef 0123 4567 89ab cdef",
        "Piraeus, 20/12/2026",
        "Declaration",
        f"OUTSTANDING REPAIRS {sum(not a['done'] for f in frames for a in f['actions'])} NEXT ASSESSMENT BY",
        *tenths,
    ):
        assert text in pages[0]
    assert "Directive No. 8/2020" in pages[2]
    for number, page in enumerate(pages, 1):
        assert all(
            text in page for text in ("ER-00007", data["ship"]["imo"], f"Page {number} of {len(pages)}")
        )
    assert json.loads(reader.attachments["survey.json"][0]) == data
    assert reader.outline
    assert not caplog.records, "WeasyPrint ignored a part of the style"
    assert b'pdfaid:part="3"' in reader.root_object["/Metadata"].get_data()


def test_long_names_leave_the_signature_on_the_first_page():
    contents = contents_of(
        cases.raw("bulk-08"), name="Example Register of Ships and Offshore Structures " * 2
    )
    place = "Dry dock number two of the Example Shipbuilding and Repair Company, Example Bay"
    first, *_ = pages_of(render(replace(contents, issue=replace(contents.issue, place=place))))
    assert "Verification code" in first


def test_a_draft_says_so_on_every_page_and_embeds_nothing():
    report = render(contents_of(cases.raw("tanker-02"), draft=True))
    assert all("DRAFT: not signed" in page for page in pages_of(report))
    assert not PdfReader(BytesIO(report)).attachments


@pytest.mark.parametrize("case", CASES)
def test_each_case_shows_its_outcomes_and_only_the_applicable_table(case):
    data, result = cases.raw(case), expected(case)
    html = document_source(contents_of(data)).html
    parts = [key for key in ("solas_xii_14", "hull_girder") if key in result]
    outcomes = [result[key]["outcome"].replace("_", " ").capitalize() for key in parts]
    printed = re.findall('(?:SOLAS XII/14|Hull girder): outcome.*?class="outcome">([^<]*)', html)
    assert printed == outcomes[data["ship"]["type"] == "oil_tanker" :]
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
    (form, *_) = tables_after(document_source(contents_of(cases.raw("bulk-03"))), "TM7-BC S31")
    rows = {row[0]: row[1:5] for row in rows_of(form)}
    for frame in expected("bulk-03")["annex_2"]["frames"]:
        if (zone := frame["zones"]["A"])["t_m"] is not None:
            row = rows[f"{frame['frame']} {frame['side']}"]
            limits = [zone[key] for key in ("t_ab", "t_ren", "t_coat", "t_m")]
            assert [float(cell.rstrip("RC")) for cell in row] == pytest.approx(limits, abs=0.0501)
            t_ren, t_coat, t_m = (float(cell.rstrip("RC")) for cell in row[1:])
            assert (t_m <= t_ren, t_m <= t_coat) == (
                zone["t_m"] <= zone["t_ren"] + 1e-6,
                zone["t_m"] <= zone["t_coat"] + 1e-6,
            )
            assert row[3].lstrip("0123456789.") == {"renew": "R", "coat": "C"}.get(zone["finding"], "")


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
    written = document_source(contents_of(json.loads(text), name=MARKUP))
    assert ('src="file' in written.html, "<u " in written.html) == (False, False)
    assert all(each in text_of(written) for each in (MARKUP, "<u x="))


def test_the_operator_can_add_a_national_instrument(settings):
    data = cases.raw("bulk-04")
    settings.NATIONAL_INSTRUMENTS = {data["ship"]["flag"]: "Example Order 1/2030"}
    assert "Example Order 1/2030" in text_of(document_source(contents_of(data)))


def test_a_report_that_is_overtaken_when_issued_says_so():
    contents = contents_of(cases.raw("bulk-04"))
    late = replace(contents, issue=replace(contents.issue, caveats=["It has expired."]))
    assert "no longer current. It has expired." in text_of(document_source(late))


def test_a_file_beside_the_document_is_not_fetched(tmp_path):
    (sheet := tmp_path / "sheet.css").write_text("p { color: red }")
    with pytest.raises(pdf.CannotPrint, match="outside itself"):
        html_to_pdf(f'<link rel="stylesheet" href="{sheet.as_uri()}"><p>Text')


@pytest.mark.parametrize(
    "address",
    [
        "data:image/png;base64,AAAA",
        "data:image/svg+xml,<svg viewBox='0 0 1 1'><text rotate='x'>a</text></svg>",
    ],
)
def test_a_picture_that_cannot_be_drawn_leaves_no_document(address):
    with pytest.raises(RuntimeError, match="not drawn"):
        html_to_pdf(f'<img src="{address}">')


@pytest.mark.parametrize("case", ["bulk-03", "bulk-08", "tanker-02", "capesize"])
def test_every_note_of_the_result_is_printed_with_its_frames(case):
    contents = contents_of(cases.raw(case))
    written = document_source(contents)
    part = written.html.partition("Missing data and warnings</h2>")[2].partition("<h2")[0]
    rows = [plain(paragraph) for paragraph in re.findall("<p>.*?</p>", part)]
    rows += (" ".join(row) for table in tables_after(written, "and warnings") for row in rows_of(table))
    notes = contents.result["missing"] + contents.result["warnings"]
    for message in (note["message"].replace("t_", "t").replace("Z_", "Z") for note in notes):
        where, _, what = message.partition(": ")
        assert any(message in row or (what[1:] in row and f"{where}." in row) for row in rows), message


def test_the_list_of_contents_gives_the_page_of_every_heading_and_links_to_it():
    report = render(contents_of(cases.raw("bulk-12")))
    pages, reader = pages_of(report), PdfReader(BytesIO(report))
    lines = [" ".join(line.split()) for line in reader.pages[1].extract_text().splitlines()]
    entries = [line.rpartition(" ") for line in lines[1:-2] if line[-1].isdigit()]
    links = [reader.named_destinations[link.get_object()["/Dest"]] for link in reader.pages[1]["/Annots"]]
    assert lines[0] == "Contents"
    assert len(links) > 10
    for (title, _, number), link in zip(entries, links, strict=True):
        assert title.replace(" ", "") in pages[int(number) - 1].replace(" ", "")
        assert reader.get_destination_page_number(link) + 1 == int(number)
