"""The report of a survey that has earlier surveys."""

import pytest

from reports.document import side_frames, thickness
from reports.document.render import document_source
from rules.engine.history import derive, survey_file_with_history
from surveys import records
from surveys.records.history import CampaignLink, History, PastCampaign, Withdrawal
from tests import cases
from tests.support.thickness import form, modern_survey, row

from .examples import AS_OF, contents_of, rows_of, tables_after, text_of


def later_survey(first, make_later):
    """Return the file of a second survey. `make_later` turns the findings into its keys and withdrawals."""
    earlier = records.parse_survey_file(first, AS_OF)
    stored = PastCampaign(id=1, survey=1, campaign=earlier.campaign, ship=earlier.ship)
    history = History(campaigns=[stored], present=CampaignLink(id=2, survey=2))
    keys, withdrawn = make_later(derive(earlier.ship, history, AS_OF).findings)
    withdrawals = [
        Withdrawal(finding=each, reason="Wrong plate", by="A. Surveyor", on=AS_OF) for each in withdrawn
    ]
    history = history.model_copy(update={"withdrawals": tuple(withdrawals)})
    later = records.parse_campaign(
        {"kind": "occasional", "completed": "2026-12-10", **keys}, earlier.ship, AS_OF
    )
    return survey_file_with_history(derive(earlier.ship, history, AS_OF), history, later, (), AS_OF).as_json()


def test_a_repair_visit_names_its_basis_and_lists_open_closed_and_withdrawn_findings():
    first = modern_survey()
    first["campaign"]["forms"] = [form(*(row(15, member=name) for name in ("Web", "Strut", "Toe")))]

    def visit(found):
        return {"repairs": [{"finding": found[1].id, "kind": "renewal", "thickness_mm": 20.5}]}, [found[2].id]

    contents = contents_of(later_survey(first, visit))
    written = document_source(contents)
    still_open, closed, repairs, withdrawn = map(
        rows_of, tables_after(written, "Findings of earlier surveys")
    )
    assert [("Web" in each[0], each[-1]) for each in still_open] == [(True, "Not compliant")]
    assert [("Strut" in each[0], each[-1]) for each in closed] == [(True, "The work in this survey")]
    assert [each[1:3] for each in repairs] == [["Renewed", "20.5"]]
    assert [each[-2:] for each in withdrawn] == [["A. Surveyor, on 20/12/2026", "Wrong plate"]]
    assert "Thickness outcome rests on The renewal survey of 30/11/2026" in text_of(written)
    assert thickness.chapter(contents).verdict.outstanding == 1


def test_a_survey_that_looks_elsewhere_still_counts_the_earlier_repairs_on_its_first_page():
    first = cases.raw("bulk-03")
    before = side_frames.chapter(contents_of(first)).verdict.outstanding
    contents = contents_of(later_survey(first, lambda found: ({}, [])))
    assert side_frames.chapter(contents).verdict.outstanding == before > 0
    (still_open,) = tables_after(document_source(contents), "Findings of earlier surveys")
    assert sum(each[-1] == "Not compliant" for each in rows_of(still_open)) == before


def test_a_repair_visit_lists_the_plate_that_it_fitted_too_thin():
    first = modern_survey()
    first["campaign"]["forms"] = [form(row(16.5), row(15, member="Web"), frame="62")]

    def visit(found):
        return {"repairs": [{"finding": found[-1].id, "kind": "renewal", "thickness_mm": 12}]}, []

    written = text_of(document_source(contents_of(later_survey(first, visit))))
    assert "New plates that are too thin" in written
    assert "New plates that are too thin" not in text_of(document_source(contents_of(first)))


def test_a_plate_that_two_surveys_found_wasted_is_one_outstanding_repair():
    first = modern_survey()
    forms = first["campaign"]["forms"] = [form(row(15, member="Web"))]
    contents = contents_of(later_survey(first, lambda found: ({"forms": forms}, [])))
    assert [each["state"] for each in contents.result["findings"]] == ["open", "open"]
    assert thickness.chapter(contents).verdict.outstanding == 1


def test_a_frame_that_a_later_survey_gauges_again_adds_no_outstanding_repair():
    first = cases.raw("bulk-03")
    frames = cases.expected("bulk-03")["annex_2"]["frames"]
    wasted = next(each for each in frames if any(a["kind"] == "renewal" for a in each["actions"]))
    again = [
        each
        for each in first["campaign"]["readings"]
        if (each["frame"], each["side"]) == (wasted["frame"], wasted["side"])
    ]
    rules = {key: first["campaign"][key] for key in ("rule_set", "rule_set_acceptance")}
    contents = contents_of(later_survey(first, lambda found: ({"readings": again, **rules}, [])))
    assert any(each["found"]["campaign"] == 2 for each in contents.result["findings"])
    actions = sum(not action["done"] for frame in frames for action in frame["actions"])
    assert side_frames.chapter(contents).verdict.outstanding == actions


@pytest.mark.parametrize(("cracked", "repairs"), [("wasted", 2), ("sound", 3)])
def test_a_renewal_also_repairs_its_plates_defect_and_rows_with_one_name_stay_apart(cracked, repairs):
    data = modern_survey()
    data["campaign"] |= {
        "forms": [form(row(15, id="wasted"), row(15, id="also-wasted"), row(19.5, id="sound"))],
        "thickness_review": {"findings": [{"row": cracked, "side": "P", "defect": "crack"}]},
    }
    assert thickness.chapter(contents_of(data)).verdict.outstanding == repairs
