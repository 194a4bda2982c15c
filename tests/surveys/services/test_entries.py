import pytest

from surveys.models import Reading
from surveys.services.entries import save_readings


@pytest.mark.parametrize("remark", ["\\N", "a\tb\nc\\.", "'); --", "%s 100%", "Γ 纸"])
def test_readings_come_back_as_they_went_in_and_in_their_order(world, remark):
    readings = [
        {"frame": "43", "side": "S", "zone": "B", "points_mm": [9.1, 0.1 + 8.2], "remark": remark},
        {"frame": "43", "side": "P", "zone": "A", "pitting_percent": 0.0, "coating": "good"},
    ]
    campaign = world.campaign()
    save_readings(world.firm, campaign, {"readings": readings}, replace=True)
    assert Reading.as_json(campaign) == readings
