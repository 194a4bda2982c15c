"""The sentences and warnings that go with the thickness outcome."""

import pytest

from tests.support.thickness import row

from .years import CORRODED, FAILED, last_result, survey, visit

NO_LIMIT, WEB = survey(row(allowance_mm=None)), row(member="Web")


@pytest.mark.parametrize(
    ("campaigns", "phrases"),
    [
        ([survey(WEB)], ["within its limit"]),
        ([FAILED], ["must be renewed at 1 reading"]),
        ([FAILED, survey(WEB)], ["1 finding of the renewal survey"]),
        ([NO_LIMIT], ["No limit is given for 1 reading"]),
        ([NO_LIMIT, survey(WEB, kind="occasional")], ["has 1 reading with no limit"]),
        (
            [NO_LIMIT, survey(row(allowance_mm=None), kind="occasional")],
            ["No limit is given for 1 reading", "has 1 reading with no limit"],
        ),
        ([CORRODED], ["within its limit", "1 suspect area"]),
        ([CORRODED, survey(WEB)], ["within its limit", "1 suspect area"]),
    ],
)
def test_each_cause_of_the_outcome_has_one_sentence(campaigns, phrases):
    reasons = last_result(*campaigns)["thickness"]["reasons"]
    assert all(phrase in reason for phrase, reason in zip(phrases, reasons, strict=True))


@pytest.mark.parametrize(
    ("later", "codes"),
    [
        (CORRODED, []),
        (survey(WEB), ["suspect_area_not_gauged"]),
        (visit("unknown"), ["unknown_finding", "suspect_area_not_gauged"]),
    ],
)
def test_an_area_left_out_and_an_unknown_finding_are_warnings(later, codes):
    found = [each["code"] for each in last_result(CORRODED, later)["warnings"]]
    assert [each for each in found if each in ("unknown_finding", "suspect_area_not_gauged")] == codes


@pytest.mark.parametrize(("kind", "is_named"), [("TM7", True), ("TM4", False)])
def test_the_side_structure_names_the_findings_of_form_tm7(kind, is_named):
    reasons = last_result(survey(row(15), of=kind))["side_structure"]["reasons"]
    assert any("Form TM7" in each for each in reasons) == is_named
