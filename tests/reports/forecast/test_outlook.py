"""On the ship of the engine's tests, delivered on 1 December 2001. Values are model-calculated.

Zones B to D are built at 12 mm, with t_COAT 9.75 mm and t_REN 9 mm.
"""

from datetime import date

import pytest
from lxml import etree

from reports.forecast import forecast
from reports.forecast.plot import frame_plot
from tests.rules.engine import sample
from tests.rules.engine.sample import reading, renewal, repair, webs

TODAY = date(2021, 12, 20)


def campaign(year, readings, repairs=()):
    return sample.survey(None, readings, repairs, completed=f"{year}-12-01").campaign


def foreseen(*campaigns, today=TODAY, **ship):
    return forecast(sample.ship_record(**ship), campaigns, today)


def zone_of(found, zone="D", frame="21", side="P"):
    chosen = next(each for each in found.frames if (each.frame, each.side) == (frame, side))
    return chosen.zones["ABCD".index(zone)]


def about(value):
    return pytest.approx(value, abs=0.002)


def test_the_next_two_surveys():
    first, second = foreseen(campaign(2021, webs())).surveys
    assert (first.day, first.overdue, second.day) == (date(2025, 3, 1), None, date(2026, 12, 1))


def test_an_overdue_survey_is_forecast_for_today():
    today = date(2027, 1, 5)
    first, second = foreseen(campaign(2021, webs()), today=today).surveys
    assert (first.day, first.overdue, second.day) == (today, date(2025, 3, 1), date(2030, 3, 1))


def test_one_campaign_rests_on_as_built_and_one_point():
    zone = zone_of(foreseen(campaign(2021, webs(D=10))))
    assert (zone.trend.basis, zone.trend.mm_a_year.likely) == ("own", about(0.1))
    assert zone.at(date(2026, 12, 1)).likely == about(9.5)
    assert (zone.reaches_coat.year, zone.reaches_ren.year) == (2024, 2031)


def test_readings_outweigh_the_years_of_sound_coating():
    found = foreseen(campaign(2011, webs(D=12)), campaign(2016, webs(D=11)), campaign(2021, webs(D=10)))
    assert 0.16 < zone_of(found).trend.mm_a_year.likely < 0.2  # From as built alone it would be 0.1.


def test_the_rate_starts_again_at_a_renewal():
    found = foreseen(campaign(2016, webs(D=8), [renewal("D", 13)]), campaign(2021, webs(D=12.75)))
    zone = zone_of(found)
    assert [plate.origin for plate in zone.plates] == ["built", "renewed"]
    assert zone.trend.mm_a_year.likely == about(0.05)


def test_a_new_plate_takes_its_holds_rate():
    readings = [*webs(D=8), *webs("22", D=10), *webs("23", D=11), *webs("11", D=17)]
    trend = zone_of(foreseen(campaign(2021, readings, [renewal("D", 13)]))).trend
    assert (trend.basis, trend.mm.likely, trend.mm_a_year.likely) == ("hold", 13, about(0.1))
    assert trend.mm_a_year.slow == 0


def test_a_web_that_reads_much_thicker_is_taken_as_renewed():
    zone = zone_of(foreseen(campaign(2016, webs(D=9)), campaign(2021, webs(D=12))))
    assert (zone.plates[-1].origin, zone.trend.basis, zone.trend.mm.likely) == ("found_thicker", "hold", 12)


def test_a_web_never_gauged_has_lost_what_its_neighbours_have():
    found = foreseen(campaign(2021, [reading("D", 10)]))
    assert [(z.trend.basis, z.trend.mm.likely) for z in (zone_of(found, frame=n) for n in ("22", "11"))] == [
        ("hold", 10),
        ("ship", 15),
    ]
    assert zone_of(found, "C").trend is None


def test_steel_never_grows():
    assert zone_of(foreseen(campaign(2021, webs(D=12.4)))).trend.mm_a_year[:2] == (0, 0)


def test_the_work_by_each_survey_with_the_most_urgent_frame_first():
    sound = sample.gauged(sample.ship(), "11", "21", "24") + sample.gauged(
        sample.ship(), "22", "23", sides="S"
    )
    found = foreseen(campaign(2021, [*sound, *webs("22", D=10.1), *webs("23", C=9.2)]))
    first, second = found.frames[:2]
    assert (first.frame, [need.likely.renew for need in first.needs]) == ("23", [("B", "C")] * 2)
    assert (second.frame, [need.likely.coat for need in second.needs]) == ("22", [(), ("C", "D")])
    assert not any(frame.at_risk for frame in found.frames[2:])
    total = found.surveys[1].total
    assert (total.renew.likely, total.coat.likely) == (1, 1)
    assert total.steel_t.likely == pytest.approx(0.245)  # 5 m × 520 × 12 mm.
    assert all(list(each) == sorted(each) for survey in found.surveys for each in survey.total)


def test_a_renewal_that_is_open_is_due_at_both_ends_of_the_range():
    found = foreseen(campaign(2021, webs(D=9), [repair("coating", zone="D")]))
    assert found.frames[0].needs[0].slow.renew == ("D",)


def test_tripping_brackets_on_record_set_the_depth_limit_aside():
    gauged, deep = campaign(2021, webs(D=11)), {"frame": {"depth_mm": 700}}
    assert foreseen(gauged, built=deep).surveys[1].total.renew.likely > 0
    braced = foreseen(gauged, built=deep, frame={"tripping_brackets": ["P", "S"]})
    assert braced.surveys[1].total.renew.likely == 0


def test_the_plot_shows_each_reading_and_both_limits():
    found = foreseen(campaign(2016, webs(D=8), [renewal("D", 13)]), campaign(2021, webs(D=12.75)))
    frame = next(each for each in found.frames if (each.frame, each.side) == ("21", "P"))
    plot = etree.fromstring(frame_plot(frame, [survey.day for survey in found.surveys]))
    dots = {dot[0].text: dot.attrib for dot in plot.iter("{*}circle") if len(dot)}
    thin, thick = dots["8.00 mm, Dec 2016"], dots["12.75 mm, Dec 2021"]
    assert float(thin["cx"]) < float(thick["cx"])
    assert float(thin["cy"]) > float(thick["cy"])
    assert {"tCOAT 9.75", "tREN 9.00"} <= {"".join(text.itertext()) for text in plot.iter("{*}text")}
