"""This module calculates the dates and numbers of surveys in a ship's five-year cycle."""

from datetime import date

from dateutil.relativedelta import relativedelta

from surveys.records import Campaign, Ship

SURVEY_CYCLE_MONTHS = 60
#: An intermediate survey is due this many months before each renewal survey.
INTERMEDIATE_MONTHS = 21


def add_months(day: date, months: int) -> date:
    """Add months to a date. If the month that results is too short, return that month's last day."""
    return day + relativedelta(months=months)


def anniversary(day: date, years: int) -> date:
    return add_months(day, 12 * years)


def next_limit(renewal_survey_due: date, after: date, months_before: int = 0) -> date:
    """Return the first due date of a survey that is later than `after`.

    Renewal surveys are due every five years before and after `renewal_survey_due`. For a survey that is due
    earlier in the cycle, such as an intermediate one, `months_before` says how much earlier.
    """
    cycle = (after.year - renewal_survey_due.year) * 12 // SURVEY_CYCLE_MONTHS - 1
    while (limit := add_months(renewal_survey_due, cycle * SURVEY_CYCLE_MONTHS - months_before)) <= after:
        cycle += 1
    return limit


def survey_number(ship: Ship, campaign: Campaign | None, as_of: date) -> int:
    """Return which renewal survey this is, by the ship's age: 1 at five years, 2 at ten, and so on.

    Any other kind of survey gets the number of the last renewal survey. With no campaign, return 4, which
    requires the full extent of gauging.
    """
    if campaign is None:
        return 4
    completed = campaign.completed or as_of
    early = SURVEY_CYCLE_MONTHS // 2 if campaign.kind == "renewal" else 0
    number = 0
    while add_months(ship.delivered, (number + 1) * SURVEY_CYCLE_MONTHS - early) <= completed:
        number += 1
    return number


def survey_cycle(renewal_survey_due: date) -> list[int]:
    """Return [month of the five-year cycle, day], which is equal for due dates whole cycles apart."""
    due = renewal_survey_due
    return [(12 * due.year + due.month) % SURVEY_CYCLE_MONTHS, due.day]
