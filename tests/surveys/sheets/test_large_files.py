"""A large spreadsheet is refused for little memory, and is read exactly as a small one is."""

import pytest

from surveys.records import InvalidInput
from surveys.sheets import inspect_sheet, read
from surveys.sheets.matching import forms
from surveys.sheets.readers import cells, encodings, open_sheets
from tests import cases
from tests.support.memory import assess, needs_a_memory_cap, said_under_a_cap

from .files import BULKER, LIST, as_csv, as_xlsx, faults, points
from .test_sample_workbooks import REPORTS, WORKBOOKS, read_workbook, ship_in

FORM = "TM6\nStructural member,Org. Thk.,Max. Alwb. Dim. mm,Gauged P,Gauged S\n"
HEADER = ",".join(LIST) + "\n"


def floods():
    """Yield a file's text, and the words that its refusal must contain."""
    yield HEADER + "".join(f"x{number},P,A,11.5\n" for number in range(290_000)), "first 1,000 faults"
    yield HEADER + "72,P,A,11.5\n" * 1_400_000, "more than 300,000 filled rows"
    numbers = (",".join(f"{10 + (20 * row + n) / 1e6:.6f}" for n in range(20)) for row in range(50_000))
    yield "\n".join(numbers), "have no header"
    rows = "".join(f"Plate {number},12,2,11.1,11.3\n" for number in range(50_000))
    yield f"{FORM}{rows}Last plate,12,2,113,11\n", "row 50003, column D: 113 mm"
    yield (
        FORM + "".join(f"Plate {number},12,2,11.1,11.3\n" for number in range(130_000)),
        "120,000 rows in its",
    )
    yield f"{FORM}Plate,12,2,11.1,11.3\n" * 10_001, "more than 10,000 tables"
    yield HEADER + "😀" + f"x,P,A,{'y' * 30_000}\n" * 999, "is not a thickness"
    yield "<p>😀</p><table>" + f"<tr><td>{'y' * 80}</td></tr>" * 300_001, "more than 300,000 filled rows"


@needs_a_memory_cap
@pytest.mark.slow
def test_no_refusal_takes_more_than_twice_the_memory_of_a_sound_capesize(tmp_path):
    expected = {}
    for number, (text, words) in enumerate(floods()):
        (path := tmp_path / f"{number}.csv").write_text(text, encoding="utf-8")
        expected[path] = words
    commands = [assess(cases.FOLDER / "sheets.json", "--readings", path) for path in expected]
    for words, said in zip(expected.values(), said_under_a_cap(commands), strict=True):
        assert words in said


@pytest.mark.parametrize("piece", [1, 7, 50])
def test_a_text_file_reads_the_same_wherever_its_pieces_end(piece, monkeypatch):
    table = [LIST, *([number, "P", "A", 11.5, "Γ 纸\r\n😀"] for number in range(9))]
    saved = [path.read_bytes() for path in (cases.FOLDER / "saved").glob("formatting.*")]
    texts = [as_csv(table).decode("utf-8-sig").replace("\r\n", end) for end in ("\n", "\r", "\r\n", "\r\r\n")]
    files = [*saved, *(text.encode(encoding) for text in texts for encoding in ("utf-8-sig", "utf-16"))]

    def cells_of_all():
        return [[dict(sheet.rows) for sheet in open_sheets(content, "f")] for content in files]

    usual = cells_of_all()
    monkeypatch.setattr(encodings, "CHUNK", piece)
    assert cells_of_all() == usual


def test_the_line_breaks_between_the_tags_of_a_long_table_are_no_text():
    page = "<table>\n" + "<tr>\n<td>72</td>\n<td>P</td>\n</tr>\n" * 9000 + "</table>"
    [sheet] = open_sheets(page.encode(), "f")
    assert (len(sheet.rows), sheet.rows[9000]) == (9000, {1: "72", 2: "P"})


def take_every_file_as_large(monkeypatch):
    monkeypatch.setattr(cells, "_USUAL_ROWS", 2)
    monkeypatch.setattr(read, "_FIRST_ROWS", 8)
    monkeypatch.setattr(forms, "_BATCH_ROWS", 3)


def test_the_samples_give_the_same_when_they_are_read_as_large_files(monkeypatch):
    names = [path.name.split(".")[0] for path in WORKBOOKS.glob("*.expected.json")]
    ship, report = ship_in(REPORTS / "ship.json"), (REPORTS / "firm.xlsx").read_bytes()
    formatted = [path.read_bytes() for path in (cases.FOLDER / "saved").glob("formatting.*")]

    def outcomes():
        yield inspect_sheet(report, "f", ship).result()
        yield [[dict(sheet.rows) for sheet in open_sheets(content, "f")] for content in formatted]
        for name in names:
            try:
                yield read_workbook(name)[1]()
            except InvalidInput as error:
                yield error.faults

    usual = list(outcomes())
    take_every_file_as_large(monkeypatch)
    assert all(sheet.is_packed for sheet in open_sheets(report, "f"))
    assert list(outcomes()) == usual


def test_a_few_faults_in_the_first_rows_do_not_hide_a_later_one(monkeypatch):
    take_every_file_as_large(monkeypatch)
    rows = [LIST, [72, "P", "Q", 11.5], *[[72, "P", "A", 11.5]] * 10, [72, "X", "A", 11.5]]
    assert [fault.row for fault in inspect_sheet(as_csv(rows), "f", BULKER).faults] == [2, 13]
    assert points(as_csv([LIST, *rows[2:-1]])) == {"72 P A web": [11.5] * 10}


def test_checking_stops_when_row_after_row_has_the_same_fault():
    found = faults((HEADER + "72,P,A,11.5\n" * 26_000).encode())
    assert "More than 20 rows give points" in str(found[0])
    assert "the rest of the file was not checked" in str(found[-1])


@pytest.mark.parametrize(
    ("limit", "words"), [("MAX_FORM_ROWS", "more than 4 rows"), ("MAX_FORMS", "at most 4 forms")]
)
def test_the_limits_of_forms_hold_across_batches(limit, words, monkeypatch):
    take_every_file_as_large(monkeypatch)
    monkeypatch.setattr(forms, limit, 4)
    text = "".join(f"Tank description: No. {number}\n{FORM}Plate,12,2,11.1,11.3\n" for number in range(5))
    with pytest.raises(InvalidInput, match=words):
        inspect_sheet(text.encode(), "f", BULKER).result()


def test_merged_cells_are_limited(monkeypatch):
    monkeypatch.setattr(cells, "MAX_MERGES", 1)
    with pytest.raises(InvalidInput, match="more than 1 merged cells"):
        inspect_sheet(as_xlsx([LIST], merges=["A2:B2", "A3:B3"]), "f", BULKER)
