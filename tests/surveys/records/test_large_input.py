"""A large input is checked for little memory, and gives the same records and faults as a small one."""

import json
import weakref

import pytest

from surveys.pages.ship.error_locations import location_of
from surveys.records import InvalidInput, json_text, load_json, parse_repairs, parse_ship, parse_survey_file
from surveys.records.large_input import SingleUseList
from surveys.sheets.readers import open_sheets
from tests import cases
from tests.support.memory import assess, needs_a_memory_cap, said_under_a_cap

FRAME = cases.raw("bulk-01")["ship"]["holds"][0]["frames"][0]["number"]
READING = {"frame": FRAME, "side": "P", "zone": "A", "points_mm": [12.7, 12.9, 13.2, 13.1, 13.0]}


def with_campaign(**values):
    survey = cases.raw("bulk-01")
    survey["campaign"] |= values
    return survey


def late_faults():
    """Yield files whose values are sound by themselves, or all but the last, and words of their refusal."""
    readings = [READING | {"frame": f"x{number}", "remark": f"{number:60}"} for number in range(99_000)]
    yield with_campaign(readings=[*readings, READING | {"zone": "Q"}], place="😀"), '99000/zone: "Q" is not'
    repair = {"frame": FRAME, "side": "P", "kind": "renewal", "zone": "A", "thickness_mm": 14}
    yield with_campaign(repairs=[repair] * 99_000), "/repairs/1: There is already an entry"
    row = {"member": "Plating", "as_built_mm": 12, "allowance_mm": 2, "gauged_mm": {"P": [11.1], "S": [11.3]}}
    rows = [*(row | {"item": str(number)} for number in range(99_000)), row | {"gauged_mm": {"P": [113]}}]
    yield with_campaign(forms=[{"form": "TM6", "rows": rows}]), "/rows/99000/gauged_mm/P: 113 mm"
    past = {"id": 1, "survey": 1, "campaign": with_campaign(readings=[READING] * 120)["campaign"]}
    yield cases.raw("bulk-01") | {"history": {"campaigns": [past] * 800}}, "/history/campaigns/799/id: Two"


@needs_a_memory_cap
@pytest.mark.slow
def test_a_late_fault_takes_no_more_than_twice_the_memory_of_a_sound_capesize(tmp_path):
    expected = {}
    for number, (survey, words) in enumerate(late_faults()):
        (path := tmp_path / str(number)).write_bytes(json.dumps(survey, ensure_ascii=False).encode())
        expected[path] = words
    for words, said in zip(expected.values(), said_under_a_cap(map(assess, expected)), strict=True):
        assert words in said


@pytest.fixture
def load_as_large(monkeypatch):
    monkeypatch.setattr(json_text, "LARGE_INPUT_OBJECTS", 0)
    return lambda data: load_json(json.dumps(data, ensure_ascii=False).encode(), single_use=True)


@pytest.mark.parametrize("name", ["bulk-06", "tanker-03"])
def test_a_large_input_gives_the_same_records(name, load_as_large):
    raw = cases.raw(name)
    raw["campaign"]["readings"][0]["remark"] = "😀 \\😀 \\\\😀 ü"
    data, usual = load_as_large(raw), parse_survey_file(raw, cases.AS_OF)
    assert type(data["campaign"]["readings"]) is SingleUseList
    for _ in range(2):
        survey = parse_survey_file(data, cases.AS_OF)
        assert survey == usual
        assert survey.model_dump_json(exclude_unset=True) == usual.model_dump_json(exclude_unset=True)


def test_a_copy_of_a_compact_record_leaves_the_others_as_they_were(load_as_large):
    data = load_as_large(with_campaign(readings=[READING, READING | {"side": "S"}], repairs=[]))
    port, starboard = parse_survey_file(data, cases.AS_OF).campaign.readings
    assert port.model_copy(update={"coating": "good"}).as_json() == READING | {"coating": "good"}
    assert (port.as_json(), starboard.as_json()) == (READING, READING | {"side": "S"})


def test_a_large_input_gives_the_same_faults_at_the_same_locations(load_as_large):
    raw = with_campaign(readings=[READING, READING, 7, READING | {"zone": "Q"}, READING | {"frame": "x"}])
    raw["ship"]["holds"][0]["frames"][0]["scantling"] = "unknown"
    found = []
    for data in (raw, load_as_large(raw)):
        with pytest.raises(InvalidInput) as refusal:
            parse_survey_file(data, cases.AS_OF)
        found.append([(fault, location_of(fault, data)) for fault in refusal.value.faults])
    assert len(found[0]) >= 5
    assert found[0] == found[1]


def test_values_stay_json_unless_they_are_for_single_use(load_as_large):
    data = load_json(json.dumps(cases.raw("bulk-01")).encode())
    parse_survey_file(data, cases.AS_OF)
    assert data == cases.raw("bulk-01")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"a": "😀😀", x}'.encode(), "line 1, column 13"),
        ('{"a": "\\😀"}'.encode(), "line 1, column 8"),
        ('{"a": "😀😀😀",\n"b": "'.encode() + b'\xff"\n\n\n}', "Line 2 is not UTF-8"),
    ],
)
def test_an_emoji_does_not_move_an_error(content, words, load_as_large):
    with pytest.raises(InvalidInput, match=words):
        load_json(content)


@pytest.mark.parametrize(
    ("sections", "words"), [(1, "A section may have at most 2,000 plates"), (2, "at most 2,000 straps")]
)
def test_too_many_straps_are_refused_before_any_is_fitted(sections, words):
    survey = cases.raw("tanker-01")
    section = survey["ship"]["sections"][0]
    survey["ship"]["sections"] = [section | {"name": str(number)} for number in range(sections)]
    strap = {"group": "deck", "from_m": [1, 20], "to_m": [2, 20]}
    repair = {"side": "P", "part": "plate", "kind": "renewal", "thickness_mm": 12, "strap": strap}
    repairs = [repair | {"section": str(n % sections), "member": f"strap {n}"} for n in range(2001)]
    survey["campaign"] |= {"readings": [], "repairs": repairs}
    with pytest.raises(InvalidInput, match=words):
        parse_survey_file(survey, cases.AS_OF)
    with pytest.raises(InvalidInput, match=words):
        parse_repairs({"repairs": repairs}, parse_ship(survey["ship"]))


@pytest.mark.parametrize("read", [load_json, lambda content: open_sheets(content, "f")])
def test_a_large_file_first_frees_what_an_earlier_refusal_left(read):
    error = InvalidInput([])
    error.cycle, left = error, weakref.ref(error)
    del error
    read(b"1" + (b" " * 1000 + b"\n") * 2200)
    assert left() is None
