"""Seeded property tests: untidy files read as tidy ones, and no file ends in anything but a clear fault."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from surveys.records import InvalidInput
from tests.surveys.sheets.files import (
    BULKER,
    LIST,
    TANKER,
    as_csv,
    as_ods,
    as_xls,
    as_xlsx,
    points,
    read,
    unzipped,
    zipped,
)
from tests.surveys.sheets.forms import s31, s31_header, s31_row, tm2, tm2_row, tm7, tm7_row

SAMPLES = [
    (BULKER, [["hold", *LIST, "part", "pit_mm"], [1, 72, "P", "A", 11.5, "web", 9], [1, 73, "S", "B", 12.5]]),
    (BULKER, s31(s31_row(72, 11.6, 12.1, 13.1, 12.2), s31_row(73, 11.7))),
    (
        BULKER,
        tm7(["FRAME 72"], tm7_row("Web", (11.1, 12.1), lower=(13.1, 14.1)), tm7_row("Face", (11.2, 12.2))),
    ),
    (
        TANKER,
        tm2(
            tm2_row("Deck", ("DK1", 12, 11.1, 12.1), ("DK2", 12, 11.2, 12.2)),
            tm2_row("Web", ("DL1", 9, 8, 8)),
        ),
    ),
    (TANKER, [["section", "member", "side", "part", "t1"], ["Fr 60", "DK1", "P", "plate", 11.5]]),
]
WORDS = sorted({str(cell) for _, rows in SAMPLES for row in rows for cell in row if cell})
CELLS = (
    st.none()
    | st.sampled_from([*WORDS, "#N/A", "-", "0", "inch", "Total"])
    | st.text(max_size=8)
    | st.floats()
)
NOISE = st.sampled_from(
    [[], ["Page 2 of 9"], ["Aft part", *[0] * 24], ["Total", None, None, None, 99.5], ["Operator:", "A"]]
)
SPELLINGS = st.sampled_from(
    [float, str, "{} mm".format, lambda t: str(t).replace(".", ","), lambda t: t - 2e-15]
)
GAUGED = st.dictionaries(
    st.tuples(st.sampled_from(["72", "73", "74"]), st.sampled_from("PS"), st.sampled_from("ABCD")),
    st.integers(50, 160).map(lambda tenths: tenths / 10),
    min_size=1,
)


@given(
    GAUGED,
    st.booleans(),
    st.sampled_from([as_xlsx, as_ods, lambda rows: as_csv(rows, ";", "utf-16")]),
    st.data(),
)
def test_an_untidy_file_reads_as_a_tidy_one(gauged, as_form, kind, data):
    spell, indent = data.draw(SPELLINGS), [None] * data.draw(st.integers(0, 3))
    header = s31_header() if as_form else [LIST]
    rows = []
    for side, word in (("P", "Port"), ("S", "Stb.")):
        rows += [[f"CARGO HOLD NO.: 1   Side: {word}"], *header]
        for frame in ("72", "73", "74"):
            values = [spell(gauged[frame, side, z]) if (frame, side, z) in gauged else "-" for z in "ABCD"]
            listed = [[f"Fr.{frame}", word, zone, value] for zone, value in zip("ABCD", values, strict=True)]
            rows += [s31_row(float(frame), *values)] if as_form else listed
            rows += [data.draw(NOISE), *(header if data.draw(st.booleans()) else [])]
    assert points(kind([indent + row for row in rows])) == {
        " ".join([*p, "web"]): [t] for p, t in gauged.items()
    }


@settings(max_examples=120)
@given(
    st.sampled_from(SAMPLES), st.lists(st.tuples(st.integers(0, 7), st.integers(0, 27), CELLS), max_size=6)
)
def test_any_cells_are_read_or_refused_at_a_place(sample, changes):
    ship, rows = sample[0], [[*row, *[None] * (28 - len(row))] for row in sample[1]]
    for row, column, value in changes:
        rows[row % len(rows)][column] = value
    try:
        assert read(as_csv(rows, ";"), ship, lower_zone="A").readings
    except InvalidInput as error:
        assert all(fault.sheet == "f.csv" for fault in error.faults)  # noqa: PT017


def test_no_lost_heading_turns_another_quantity_into_a_reading():
    for ship, rows in SAMPLES[1:4]:
        tidy = points(rows, ship, lower_zone="A")
        for row in range(3 if ship is TANKER else 4):
            for column in (column for column, cell in enumerate(rows[row]) if cell):
                for damage in (None, "Xyz"):
                    changed = [list(cells) for cells in rows]
                    changed[row][column] = damage
                    with suppress(InvalidInput):
                        assert points(changed, ship, lower_zone="A") == tidy, (row, column, damage)


def spoilt(content, data):
    start = data.draw(st.integers(0, len(content)))
    patch = data.draw(st.binary(max_size=4) | st.sampled_from([b"-1", b"9" * 12, b"<", b'"', b"nan"]))
    return content[:start] + patch + content[start + data.draw(st.sampled_from([len(patch), 1, 0])) :]


WORKBOOKS = [as_xlsx(SAMPLES[1][1], merges=["B2:G2"]), as_ods(SAMPLES[1][1])]


@settings(max_examples=120)
@given(st.sampled_from(WORKBOOKS), st.data())
def test_a_spoilt_workbook_is_read_or_refused(content, data):
    parts = unzipped(content)
    name = data.draw(
        st.sampled_from([None, *(name for name in parts if "theme" not in name and "docProps" not in name)])
    )
    content = zipped(parts | {name: spoilt(parts[name], data)}) if name else spoilt(content, data)
    with suppress(InvalidInput):
        assert read(content).readings


@settings(max_examples=4)
@given(st.data())
def test_a_spoilt_xls_is_read_or_refused(data):
    with suppress(InvalidInput):
        assert read(spoilt(as_xls(SAMPLES[1][1]), data)).readings
