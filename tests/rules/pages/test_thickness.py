import re

import pytest
from django.urls import reverse

from surveys.models import NamedAllowance
from surveys.services import forms
from tests import cases
from tests.support.pages import filled, text_of
from tests.support.thickness import expected, form, renewal, row, thickness_campaign


@pytest.fixture
def surveyor(client, world):
    client.force_login(world.surveyor)
    return client


def rows_shown(client, campaign, **query):
    page = client.get(reverse("thickness-rows", args=[campaign.pk]), query)
    return re.findall(r'data-row="([^"]*)"', page.content.decode())


def act(client, campaign, action, query="", **fields):
    campaign.refresh_from_db()
    data = {"revision": campaign.revision, "action": action, **fields}
    response = client.post(reverse("thickness-rows", args=[campaign.pk]) + query, data)
    campaign.refresh_from_db()
    return response


def edit(client, campaign, *edits):
    body = {"edits": [dict(zip(("row", "key", "was", "text"), each, strict=True)) for each in edits]}
    return client.post(reverse("thickness-save", args=[campaign.pk]), body, content_type="application/json")


def stored_rows(campaign):
    return {each.id: each.as_json() for stored in campaign.form_records() for each in stored.rows}


def test_the_summary_counts_the_marks_and_starts_with_the_worst_space(surveyor, world):
    fine, failing = (
        form(row(), space="Fine tank"),
        form(row(16.5), row(15, allowance_mm=4.6), space="<b>Bad</b>"),
    )
    text = text_of(surveyor.get(reverse("thickness", args=[thickness_campaign(world, fine, failing).pk])))
    assert "1 Renew 1 Substantial corrosion 0 Not assessed 0 Renewed 1 Acceptable" in text
    assert text.index("<b>Bad</b>") < text.index("Fine tank")
    assert "20 % (1) 23 % (1)" in text


@pytest.mark.parametrize("name", ["official", "csr"])
def test_a_sample_report_has_its_plan_and_its_pictures(surveyor, world, name):
    campaign = thickness_campaign(world, *expected(name)["forms"])
    summary = surveyor.get(reverse("thickness", args=[campaign.pk])).content.decode()
    assert (summary.count('class="strip"'), summary.count("drawing-plating")) == (9, 1)
    assert (
        "drawing-wastage"
        in surveyor.get(reverse("thickness-rows", args=[campaign.pk]), {"form": 2}).content.decode()
    )


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        ({}, "abcd"),
        ({"mark": "marked"}, "bcd"),
        ({"mark": "renew"}, "b"),
        ({"kind": "TM6"}, "d"),
        ({"space": "Hatch 1", "mark": "renew"}, ""),
        ({"q": "TOPSIDE stiff"}, "c"),
        ({"form": "2"}, "d"),
        ({"form": "x", "mark": "y", "page": "z"}, ""),
    ],
)
def test_filters_and_search(surveyor, world, query, ids):
    tank = form(row(id="a"), row(15, id="b"), row(16.5, id="c", member="Stiffener"))
    hatch = form(row(id="d", allowance_mm=None), kind="TM6", space="Hatch 1")
    assert "".join(rows_shown(surveyor, thickness_campaign(world, tank, hatch), **query)) == ids


def test_a_saved_cell_comes_back_with_its_new_mark(surveyor, world):
    campaign = thickness_campaign(world, form(row(id="a")))
    reply = edit(
        surveyor, campaign, ("a", "P", "19.0", "14,8; 15"), ("a", "allowance", "4.0", "20% + 1 mm")
    ).json()
    assert "Renew" in reply["rows"]["a"]
    saved = stored_rows(campaign)["a"]
    assert (saved["gauged_mm"], saved["allowance_percent"], saved["allowance_mm"]) == (
        {"P": [14.8, 15]},
        20,
        1,
    )
    assert campaign.history.first().before["rows"][0]["gauged_mm"] == {"P": [19]}


@pytest.mark.parametrize(
    ("key", "was", "text", "words"),
    [
        ("P", "19.0", "190", "too large"),
        ("P", "19.0", "x", "x"),
        ("P", "19.0", "", "one side at least"),
        ("allowance", "4.0", "25", "percentage"),
        ("allowance", "4.0", "a lot", "number"),
        ("renewal_mm", "", "16", "not both"),
        ("as_built_mm", "20.0", "", "required"),
        ("as_built_mm", "20.0", "18", "remove the repair"),
    ],
)
def test_a_refused_cell_saves_none_of_the_edits(surveyor, world, key, was, text, words):
    campaign = thickness_campaign(world, form(row(id="a"), row(id="b")), repairs=[renewal("a")])
    before = stored_rows(campaign)
    [fault] = edit(surveyor, campaign, ("b", "P", "19.0", "18"), ("a", key, was, text)).json()["faults"]
    assert (fault["row"], fault["key"]) == ("a", key)
    assert words in fault["message"]
    assert stored_rows(campaign) == before


def test_a_cell_that_someone_else_changed_is_not_overwritten(surveyor, world):
    campaign = thickness_campaign(world, form(row(18, id="a")))
    assert edit(surveyor, campaign, ("a", "P", "19.0", "17")).json()["conflicts"] == [
        {"row": "a", "key": "P", "text": "18.0"}
    ]


def test_after_submission_only_the_surveyor_changes_limits_and_nobody_readings(client, world):
    campaign = thickness_campaign(world, form(row(id="a")), state="submitted")
    limit, reading = ("a", "allowance", "4.0", "3"), ("a", "P", "19.0", "18")
    for user, statuses in ((world.firm, [409, 409]), (world.surveyor, [200, 409])):
        client.force_login(user)
        assert [edit(client, campaign, each).status_code for each in (limit, reading)] == statuses


def test_a_named_allowance_is_applied_to_every_row_found(surveyor, world):
    surveyor.post(reverse("allowances"), {"name": "Webs", "allowance_percent": "20", "allowance_mm": "1"})
    rows = [row(id=str(n), allowance_mm=None) for n in range(150)]
    campaign = thickness_campaign(world, form(*rows, row(id="own")), state="submitted")
    act(
        surveyor,
        campaign,
        "allowance",
        "?mark=not_assessed",
        every="on",
        named=NamedAllowance.objects.get().pk,
    )
    limits = [
        (each.get("allowance_percent"), each["allowance_mm"]) for each in stored_rows(campaign).values()
    ]
    assert limits == [(20, 1)] * 150 + [(None, 4)]


def test_all_rows_found_are_refused_once_the_survey_has_changed(surveyor, world):
    campaign = thickness_campaign(world, form(row(15)))
    seen = campaign.revision
    forms.save_forms(world.firm, campaign, {"forms": [form(row(15), space="Another tank")]})
    assert "Someone changed" in text_of(act(surveyor, campaign, "renewal", every="on", revision=seen))
    assert not campaign.repairs.exists()


def test_a_renewal_goes_to_the_sides_that_need_it_as_thick_as_built(surveyor, world):
    rows = [row({"P": [15], "S": [16.5]}, id="a"), row({"P": [19], "S": [16.5]}, id="b"), row(15, id="c")]
    campaign = thickness_campaign(world, form(*rows))
    act(surveyor, campaign, "renewal", row=["a", "b"], grade="AH32")
    wanted = [renewal("a") | {"grade": "AH32"}, renewal("b", side="S") | {"grade": "AH32"}]
    assert [each.as_json() for each in campaign.record().repairs] == wanted
    assert surveyor.get(reverse("repairs", args=[campaign.pk])).status_code == 200
    act(surveyor, campaign, "clear", row="a")
    assert [each.as_json() for each in campaign.record().repairs] == wanted[1:]


def test_a_refused_action_keeps_the_selection(surveyor, world):
    campaign = thickness_campaign(world, form(row(15, id="a"), row(15, id="b")))
    response = act(surveyor, campaign, "renewal", row="b", thickness_mm="200")
    assert "too large" in text_of(response)
    assert filled(response)["row"] == ["b"]


def test_a_finding_is_recorded_and_repaired(surveyor, world):
    campaign = thickness_campaign(world, form(row(id="a"), row(id="b")))
    act(surveyor, campaign, "finding", row="a", side="P", defect="buckling", remark="At the toe")
    assert rows_shown(surveyor, campaign, mark="marked") == ["a"]
    assert "1 recorded finding must" in text_of(surveyor.get(reverse("thickness", args=[campaign.pk])))
    act(surveyor, campaign, "defect", row="a")
    assert "recorded finding" not in text_of(surveyor.get(reverse("thickness", args=[campaign.pk])))


def test_a_frames_reading_takes_an_allowance_and_a_renewal(surveyor, world):
    reading = next(each for each in cases.raw("bulk-01")["campaign"]["readings"] if each.get("points_mm"))
    campaign = world.campaign(readings=[reading | {"allowance_mm": 0}], repairs=[])
    [row_id] = rows_shown(surveyor, campaign)
    act(surveyor, campaign, "allowance", row=row_id, allowance_mm="1.5")
    act(surveyor, campaign, "renewal", row=row_id, sides="all")
    [stored], [repair] = campaign.record().readings, campaign.record().repairs
    assert (stored.allowance_mm, repair.frame, repair.kind) == (1.5, reading["frame"], "renewal")


def test_coatings_are_graded_for_the_spaces_that_the_forms_name(surveyor, world):
    campaign = thickness_campaign(world, form(row()))
    address = reverse("thickness-coatings", args=[campaign.pk])
    values = filled(surveyor.get(address)) | {"form-0-condition": "fair"}
    assert surveyor.post(address, values).status_code == 302
    campaign.refresh_from_db()
    assert campaign.thickness_review == {
        "coatings": [{"space": "No. 1 topside tank", "condition": "fair", "ballast": True}]
    }


def test_the_history_tells_what_a_row_was_and_which_forms_were_replaced(surveyor, world):
    campaign = thickness_campaign(world, form(row(id="a"), row()))
    edit(surveyor, campaign, ("a", "P", "19.0", "18"))
    forms.save_forms(world.firm, campaign, {"forms": []}, replace=True)
    text = text_of(surveyor.get(reverse("campaign-history", args=[campaign.pk])))
    assert re.search("TM4, No. 1 topside tank.{1,8}2 rows", text)
    assert "port 19 mm" in text


@pytest.mark.parametrize("who", ["surveyor", "firm"])
@pytest.mark.parametrize(("typed", "is_queried"), [("22", False), ("22.1", True)])
def test_a_query_shows_at_its_cell_as_soon_as_it_is_typed(client, world, who, typed, is_queried):
    client.force_login(getattr(world, who))
    campaign = thickness_campaign(world, form(row(id="a")))
    saved = edit(client, campaign, ("a", "P", "19.0", typed)).json()["rows"]["a"]
    page = client.get(reverse("thickness-rows", args=[campaign.pk])).text
    assert ["built 20 mm thick" in each for each in (saved, page)] == [is_queried] * 2
