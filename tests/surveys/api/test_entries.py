import json

import pytest

from surveys.models import Attachment
from tests import cases
from tests.support.api import ok, places, refused

READINGS = cases.raw("sheets")["campaign"]["readings"]
LIST = (cases.FOLDER / "sheets-list.csv").read_bytes()
#: Form TM7-BC, with one reading of the lower part, to port.
TM7_BC = "\n".join(
    [
        "CARGO HOLD NO.: 1",
        "Frame number,Upper part,,,,,,,,Mid part,,,,,,,,Lower part,,,,,,,",
        ",Org. Thk.,Max. Alwb. Dim.,Gauged,,Diminution P,,Diminution S," * 3,
        ",mm,mm,P,S,mm,%,mm,%" * 3,
        "72" + "," * 19 + "11.6,,,,,",
    ]
).encode()


def stored(caller, draft):
    return ok(caller.get(draft + "readings/"))["readings"]


def counts(response):
    reply = ok(response)
    return [reply[key] for key in ("added", "replaced", "removed", "unchanged")]


def by_place(readings):
    return {(r["frame"], r["side"], r["zone"]): r["points_mm"] for r in readings}


def test_post_adds_and_put_replaces(firm, draft):
    at, changed = draft + "readings/", READINGS[0] | {"points_mm": [9.9], "remark": "Ré-mesuré, 腐蚀"}
    assert counts(firm.post(at, {"readings": READINGS[:3]})) == [3, 0, 0, 0]
    assert counts(firm.post(at, {"readings": [changed, *READINGS[2:4]]})) == [1, 1, 0, 1]
    assert changed in stored(firm, draft)
    assert counts(firm.put(at, {"readings": READINGS[:0:-1]})) == [44, 0, 1, 3]
    assert stored(firm, draft) == READINGS[:0:-1]


def test_one_fault_saves_no_reading(firm, draft):
    readings = [READINGS[0], READINGS[1] | {"frame": "999"}, READINGS[2] | {"points_mm": [115]}]
    found = places(firm.post(draft + "readings/", {"readings": readings}))
    assert [place.split("/")[2] for place in found] == ["1", "2"]
    assert stored(firm, draft) == []


def test_a_dry_run_counts_and_saves_nothing(surveyor, draft):
    repair = {"frame": "72", "side": "P", "kind": "coating", "zone": "A"}
    before = surveyor.get(draft)
    assert counts(surveyor.put(draft + "readings/?dry_run=1", {"readings": READINGS})) == [48, 0, 0, 0]
    assert counts(surveyor.upload(draft + "readings/?dry_run=true", LIST)) == [48, 0, 0, 0]
    assert counts(surveyor.post(draft + "repairs/?dry_run=1", {"repairs": [repair]})) == [1, 0, 0, 0]
    assert places(surveyor.upload(draft + "readings/?dryrun=1", LIST)) == ["dryrun"]
    assert places(surveyor.upload(draft + "readings/?dry_run=perhaps", LIST)) == ["dry_run"]
    assert places(surveyor.upload(draft + "readings/", LIST, fields={"dry_run": "1"})) == ["dry_run"]
    assert surveyor.get(draft, if_none_match=before["ETag"]).status_code == 304
    assert not Attachment.objects.exists()
    ok(surveyor.post(draft + "repairs/?dry_run=0", {"repairs": [repair]}))
    assert ok(surveyor.get(draft + "repairs/")) == {"repairs": [repair]}


def test_a_workbook_is_read_and_kept(firm, draft):
    content = (cases.FOLDER / "sheets-tm7-s31.xlsx").read_bytes()
    ok(firm.upload(draft + "readings/", content, "Gauging.xlsx", method="PUT"))
    assert by_place(stored(firm, draft)) == by_place(READINGS)
    with Attachment.objects.get().file.open() as kept:
        assert kept.read() == content


def test_an_upload_tells_what_was_not_gauged_and_where_its_faults_are(firm, draft):
    sheet = b"frame,side,zone,thickness\n72,P,A,11.6\n72,P,B,n/a\n"
    reply = ok(firm.upload(draft + "readings/", sheet))
    assert (reply["added"], reply["not_gauged"], reply["warnings"]) == (1, 1, [])
    [error] = refused(firm.upload(draft + "readings/", sheet + b"72,P,C,#DIV/0!\n"), 400)
    assert (error["sheet"], error["row"], error["column"]) == ("readings.csv", 4, "D")


def test_the_lower_zone_is_asked_for_and_may_come_in_the_form_or_the_query(firm, draft):
    at = draft + "readings/"
    assert "lower_zone" in places(firm.upload(at, TM7_BC))
    assert "lower_zone" in places(firm.upload(at, TM7_BC, fields={"lower_zone": ""}))
    assert places(firm.upload(at, TM7_BC, fields={"lower_zone": "C"})) == ["lower_zone"]
    assert places(firm.upload(at + "?lower_zone=B", TM7_BC, fields={"lower_zone": "A"})) == ["lower_zone"]
    ok(firm.upload(at, TM7_BC, fields={"lower_zone": "A"}))
    ok(firm.upload(at + "?lower_zone=B", TM7_BC))
    assert by_place(stored(firm, draft)) == {("72", "P", "A"): [11.6], ("72", "P", "B"): [11.6]}


def test_a_broken_form_is_refused(firm, draft):
    at, media = draft + "readings/", "multipart/form-data"
    assert places(firm.upload(at, LIST, fields={"file": "as text"})) == ["file"]
    assert places(firm.post(at, b"--b--\r\n", f"{media}; boundary=b")) == ["file"]
    refused(firm.post(at, LIST, media), 400)


def test_an_upload_that_is_cut_off_saves_nothing(firm, draft):
    part = b'--b\r\nContent-Disposition: form-data; name="file"; filename="r.csv"\r\n\r\n' + LIST[:-30]
    refused(firm.post(draft + "readings/", part, "multipart/form-data; boundary=b"), 400)
    assert stored(firm, draft) == []


def test_json_may_be_larger_than_djangos_limit_for_forms(firm, draft, settings):
    padded = json.dumps({"readings": READINGS}) + " " * settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    assert counts(firm.put(draft + "readings/", padded.encode("utf-8-sig"))) == [48, 0, 0, 0]


@pytest.mark.parametrize(
    ("case", "query"),
    [("bulk-01", ""), ("bulk-01", "?layout=csv"), ("tanker-01", ""), ("tanker-01", "?layout=list")],
)
def test_an_exported_workbook_reads_back_to_the_same_readings(world, firm, case, query):
    at = f"campaigns/{world.campaign(case).pk}/"
    before, exported = stored(firm, at), firm.get(at + "workbook/" + query)
    ok(firm.put(at + "readings/", {"readings": []}))
    ok(firm.upload(at + "readings/", exported.getvalue(), "exported"))
    after = stored(firm, at)
    assert len(after) == len(before)
    assert all({"part": "web"} | reading in [{"part": "web"} | r for r in after] for reading in before)


def test_a_blank_workbook_has_no_readings_and_a_bulk_carrier_no_section_forms(world, firm):
    at = f"campaigns/{world.campaign().pk}/"
    blank = firm.get(at + "workbook/?blank=1").getvalue()
    [error] = refused(firm.upload(at + "readings/", blank, "blank.xlsx"), 400)
    assert "every gauged cell is empty" in error["message"]
    refused(firm.get(at + "workbook/?layout=sections"), 409)
