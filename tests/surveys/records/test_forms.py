from datetime import date

import pytest

from surveys import records
from tests.support.thickness import expected, form, modern_survey, renewal, row

TODAY = date(2026, 12, 20)


def parsed(**campaign):
    survey = modern_survey()
    survey["campaign"] |= campaign
    return records.parse_survey_file(survey, TODAY).campaign


def faults(**campaign):
    with pytest.raises(records.InvalidInput) as refusal:
        parsed(**campaign)
    return {fault.pointer.removeprefix("/campaign"): fault.message for fault in refusal.value.faults}


def ids(forms):
    return [each.id for _, each in records.rows_of(forms)]


def forms_of(*given):
    return records.parse_forms({"forms": list(given)})


@pytest.mark.parametrize("name", ["official", "firm", "csr"])
def test_every_row_gets_an_id_of_its_own_and_the_same_one_each_time(name):
    given = expected(name)["forms"]
    found = ids(parsed(forms=given).forms)
    assert len(set(found)) == sum(len(each["rows"]) for each in given)
    assert found == ids(parsed(forms=given).forms)


def test_a_tanker_needs_only_its_particulars():
    ship = modern_survey()["ship"]
    for key in (
        "bilge_keel",
        "withstands_hold_flooding",
        "annex_1_approval",
        "scantlings",
        "hold_count",
        "holds",
    ):
        del ship[key]
    assert records.parse_ship(ship | {"type": "oil_tanker", "sections": []}).sections == ()


@pytest.mark.parametrize(
    ("bad", "key", "words"),
    [
        (row(115), "gauged_mm/P", "decimal point"),
        (row(0), "gauged_mm/P/0", "must be above 0"),
        (row({}), "gauged_mm", "At least 1"),
        (row({"X": [19]}), "gauged_mm/X", "not accepted"),
        (row(allowance_mm=20), "allowance_mm", "percentage"),
        (row(allowance_percent=100), "allowance_percent", "below 100"),
        (row(allowance_mm=3, renewal_mm=16), "renewal_mm", "not both"),
        (row(renewal_mm=16, voluntary_mm=20), "voluntary_mm", "less than"),
        (row(alowance_percent=20), "alowance_percent", "“allowance_percent”"),
    ],
)
def test_a_faulty_row_is_refused_at_its_place(bad, key, words):
    [(pointer, message)] = faults(forms=[form(row(), bad)]).items()
    assert pointer == f"/forms/0/rows/1/{key}"
    assert words in message


def test_an_id_may_stand_only_once():
    assert list(faults(forms=[form(row(id="a")), form(row(id="a"), kind="TM6")])) == ["/forms/1/rows/0/id"]


@pytest.mark.parametrize(
    ("repair", "key"),
    [
        (renewal("b"), "row"),
        (renewal("a", side="S"), "side"),
        (renewal("a", side=None), "side"),
        (renewal("a", None), "thickness_mm"),
        (renewal("a") | {"finding": "x"}, "row"),
        (renewal("a") | {"grad": "A"}, "grad"),
    ],
)
def test_a_faulty_repair_of_a_row_is_refused(repair, key):
    assert list(faults(forms=[form(row(id="a"))], repairs=[repair])) == [f"/repairs/0/{key}"]


def test_too_many_rows_are_refused_before_any_is_read():
    half = [{}] * (records.MAX_FORM_ROWS // 2 + 1)
    assert faults(forms=[form(*half), form(*half)]) == {
        "/forms": "The forms have 120,002 rows. One survey may have at most 120,000."
    }


def test_sent_forms_replace_those_with_their_headings_in_place():
    stored = parsed(forms=[form(row(18), space="A"), form(row(), space="B")]).forms
    sent = forms_of(form(row(), space="C"), form(row(17), space="A"))
    merged = records.merge_forms(stored, sent, replace=False)
    assert [(each.space, each.rows[0].gauged_mm["P"]) for each in merged] == [
        ("A", (17,)),
        ("B", (19,)),
        ("C", (19,)),
    ]
    assert [each.space for each in records.merge_forms(stored, sent, replace=True)] == ["C", "A"]


@pytest.mark.parametrize(
    ("gauged", "position"),
    [
        ((19, 15, 18), 1),
        ((19, 14, 18), 1),
        ((15, 18, 19), 0),
        ((15, 18, 14), 0),
        ((18, 19, 14), None),
        ((15, 18), 0),
        ((14, 18), None),
        ((19, 18), None),
    ],
)
def test_a_repair_never_moves_to_another_row_with_the_same_labels(gauged, position):
    stored = parsed(forms=[form(row(19), row(15, id="repaired"), row(18))]).forms
    sent = forms_of(form(*map(row, gauged)))
    if position is None:
        with pytest.raises(records.InvalidInput, match="repair or a finding"):
            records.merge_forms(stored, sent, replace=True, in_use={"repaired"})
    else:
        merged = records.merge_forms(stored, sent, replace=True, in_use={"repaired"})
        assert ids(merged).index("repaired") == position


@pytest.mark.parametrize("change", [{"member": "Web"}, {"as_built_mm": 18}, {"id": "a", "member": "Web"}])
def test_a_repaired_row_must_keep_its_labels_and_thickness(change):
    stored = parsed(forms=[form(row(id="a"))]).forms
    with pytest.raises(records.InvalidInput, match="same labels and as-built thickness"):
        records.merge_forms(stored, forms_of(form(row(**change))), replace=False, in_use={"a"})
