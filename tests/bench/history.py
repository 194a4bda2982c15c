"""A capesize with twenty accepted surveys. Every fifth gauges all its frames, and the others a few."""

from datetime import date, timedelta

from tests import cases

from .measuring import Row, page_session, page_time, seconds, shown, typical
from .steps import Survey, one_machine

SURVEYS = 20
FEW_READINGS = 40


def twenty_surveys():
    case = cases.raw("capesize")
    with one_machine() as app:
        imo, read_page = app.add_ship(case["ship"]), page_session(app, "surveyor")
        for number in range(SURVEYS):
            survey = Survey(app, {"campaign": _campaign(case["campaign"], number)}, imo)
            acceptance = seconds(survey.accept)
            if number == 0:
                with_one = typical(lambda: read_page(f"/ships/{imo}/"), 5)
        page = typical(lambda: read_page(f"/ships/{imo}/"), 5)
    yield page_time("A ship with 20 surveys: its page", page, f"with one survey {shown(with_one)}")
    yield Row("A ship with 20 surveys: submitting and accepting the last", shown(acceptance))


def _campaign(whole, number):
    day = date.fromisoformat(whole["completed"]) - timedelta(days=90 * (SURVEYS - 1 - number))
    if number % 5 == 0:
        return whole | {"completed": day.isoformat()}
    readings = whole["readings"][number * FEW_READINGS :][:FEW_READINGS]
    return {"kind": "occasional", "completed": day.isoformat(), "place": whole["place"], "readings": readings}
