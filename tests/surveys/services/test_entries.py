import pytest

from rules.models import Assessment
from rules.services import assessments
from surveys.models import Reading
from surveys.services.entries import save_readings
from tests import cases


@pytest.mark.parametrize("remark", ["\\N", "a\tb\nc\\.", "'); --", "%s 100%", "Γ 纸"])
def test_readings_come_back_as_they_went_in_and_in_their_order(world, remark):
    readings = [
        {"frame": "43", "side": "S", "zone": "B", "points_mm": [9.1, 0.1 + 8.2], "remark": remark},
        {"frame": "43", "side": "P", "zone": "A", "pitting_percent": 0.0, "coating": "good"},
    ]
    campaign = world.campaign()
    save_readings(world.firm, campaign, {"readings": readings}, replace=True)
    assert Reading.as_json(campaign) == readings


@pytest.mark.parametrize("case", ["bulk-01", "tanker-01", "capesize"])
@pytest.mark.parametrize("replace", [True, False])
@pytest.mark.parametrize("stored", [0, 3])
def test_the_assessment_of_an_upload_has_exactly_the_stored_readings(world, case, replace, stored):
    readings = cases.raw(case)["campaign"]["readings"]
    campaign = world.campaign(case, readings=readings[:stored], repairs=[])
    save_readings(world.firm, campaign, {"readings": readings[:0:-1]}, replace=replace)
    queued = Assessment.objects.get(campaign=campaign)
    assert len(queued.survey.campaign.readings) == len(readings) - (replace or not stored)
    assert assessments.queue(campaign) == queued


def test_the_assessment_of_an_upload_has_the_defect_that_the_firm_left_out(world):
    crack = {"frame": "43", "side": "S", "zone": "B", "defect": "crack"}
    campaign = world.campaign(readings=[crack])
    gauged = {"frame": "43", "side": "P", "zone": "A", "points_mm": [9.1]}
    save_readings(world.firm, campaign, {"readings": [gauged]}, replace=True)
    assessed = Assessment.objects.get(campaign=campaign).survey.campaign
    assert [each.as_json() for each in assessed.readings] == [gauged, crack]
