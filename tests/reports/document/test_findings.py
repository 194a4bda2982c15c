"""The report of a survey that has earlier surveys."""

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
