import pytest
from django.core.exceptions import PermissionDenied
from hypothesis import given
from hypothesis import strategies as st

from surveys.errors import WrongState
from surveys.models import AuditEntry
from surveys.records import FrameReading
from surveys.services.cells import CellAddress, Edit, reading_text, save_cells, stored_readings, try_edits
from tests import cases

SHIP = cases.survey("sheets").ship
WEB = ("frame", "72", "P", "A", "web")
PLATE = ("section", "Fr 60", "DK1", "P", "plate")


def edit(text, was="", key="points_mm", place=WEB):
    return Edit(place=place, key=key, was=was, text=text)


def web(**values):
    return FrameReading(frame="72", side="P", zone="A", **values)


def test_an_edit_keeps_the_readings_other_values():
    others = {"points_mm": [12.123456789, 12], "remark": "Two\nlines ", "pitting_percent": 0}
    trial = try_edits(SHIP, {WEB: web(**others)}, [edit("new", key="coating")])
    assert trial.readings == {WEB: web(**others, coating="as_new")}


def test_a_reading_goes_with_its_last_value():
    stored = {WEB: web(points_mm=[12], defect="crack")}
    assert try_edits(SHIP, stored, [edit("-", "12.0")]).readings == {WEB: web(defect="crack")}
    assert try_edits(SHIP, stored, [edit("", "12.0"), edit("", "crack", "defect")]).readings == {WEB: None}


@pytest.mark.parametrize(
    ("change", "conflicts"),
    [
        (edit("13", was="11.0"), {CellAddress(WEB, "points_mm"): "12.0"}),
        (edit("13", was=""), {CellAddress(WEB, "points_mm"): "12.0"}),
        (edit("", was="11.0"), {CellAddress(WEB, "points_mm"): "12.0"}),
        (edit("poor", was="good", key="coating"), {CellAddress(WEB, "coating"): ""}),
        (edit("12,0", was="11.0"), {}),  # both made the same change, or a save was sent twice
        (edit("11.0", was="11.0"), {}),
        (edit("poor", key="coating"), {}),
    ],
)
def test_only_different_changes_of_one_cell_conflict(change, conflicts):
    trial = try_edits(SHIP, {WEB: web(points_mm=[12])}, [change])
    assert trial.conflicts == conflicts
    assert trial.applied_to({WEB: web(points_mm=[12])})[WEB].points_mm == (12,)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (edit("115"), "missing decimal point"),
        (edit("abc"), "not a thickness"),
        (edit("-3"), "0"),
        (edit("12.0 " * 21), "20"),
        (edit("120", key="pitting_percent"), "100"),
        (edit("rusty", key="coating"), "good, fair or poor"),
        (edit("a\0b", key="remark"), "control character"),
        (edit("12", place=("frame", "999", "P", "A", "web")), "no frame"),
        (edit("12", place=("frame", "72", "P", "B", "tank")), "zones A and D only"),
    ],
)
def test_a_fault_names_its_cell_and_spares_the_others(change, cause):
    other = edit("13", place=("frame", "73", "P", "A", "web"))
    trial = try_edits(SHIP, {}, [change, other])
    assert list(trial.faults) == [change.cell]
    assert cause in trial.faults[change.cell]
    assert list(trial.readings) == [other.place]


def test_more_faults_than_one_list_holds_are_all_placed():
    edits = [edit("12", place=("frame", f"x{number}", "P", "A", "web")) for number in range(1200)]
    assert len(try_edits(SHIP, {}, edits).faults) == 1200


def test_a_members_remark_needs_a_thickness():
    trial = try_edits(cases.survey("tanker-01").ship, {}, [edit("Wavy", key="remark", place=PLATE)])
    assert trial.faults == {CellAddress(PLATE, "remark"): "A remark on a member needs a thickness beside it."}


@given(st.lists(st.integers(1, 30_000).map(lambda n: n / 1000), min_size=1, max_size=20))
def test_a_cells_text_reads_back_to_its_points(points):
    text = reading_text(web(points_mm=points), "points_mm")
    assert try_edits(SHIP, {}, [edit(text)]).readings[WEB].points_mm == tuple(points)


def test_a_save_is_all_or_nothing_and_audited(world):
    campaign = world.campaign("sheets")
    before, good = stored_readings(campaign), edit("12.5", "11.6")
    assert save_cells(world.firm, campaign, [good, edit("x", key="defect")]).refused == {WEB}
    assert stored_readings(campaign) == before

    assert not save_cells(world.firm, campaign, [good]).refused
    assert stored_readings(campaign) == before | {WEB: web(points_mm=[12.5])}
    assert AuditEntry.objects.get(action="campaign.readings").before["readings"] == [before[WEB].as_json()]

    with pytest.raises(PermissionDenied):
        save_cells(world.owner, campaign, [good])
    with pytest.raises(WrongState):
        save_cells(world.firm, world.advance(campaign, "submitted"), [good])
