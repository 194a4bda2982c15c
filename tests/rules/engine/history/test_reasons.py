"""The sentences that explain the outcome of the side frames."""

import pytest

from tests.rules.engine.sample import reading, webs

from .frames import LATER, begun, sampled, visit

CRACKED = [reading("D", defect="crack")]


@pytest.mark.parametrize(
    ("first", "later", "phrases"),
    [
        (sampled("21"), [], ["gauged every hold to its extent"]),
        (sampled(), [], ["lacks data for hold 2"]),
        (sampled("21"), CRACKED, ["1 finding of the occasional survey"]),
        (
            webs(C=15),
            CRACKED,
            ["of the occasional survey", "of the renewal survey", "lacks data for holds 1 and 2"],
        ),
    ],
)
def test_the_gravest_findings_come_first_and_then_what_the_basis_lacks(first, later, phrases):
    life = begun(first)
    visit(life, readings=later)
    reasons = life.result["side_structure"]["reasons"]
    assert all(phrase in reason for phrase, reason in zip(phrases, reasons, strict=True))
    assert (reasons[0] in life.on(LATER).reasons) == (life.outcome != "compliant")
