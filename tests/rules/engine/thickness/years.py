"""Thickness reports of one ship, year after year. A row is 20 mm thick, and may lose 4 mm."""

from datetime import date

from rules import engine
from rules.engine.assessments import THICKNESS
from rules.engine.history import derive, survey_file_with_history
from surveys import records
from surveys.records.history import CampaignLink, History, PastCampaign, Withdrawal
from tests.support.thickness import form, modern_survey, row

TODAY = date(2026, 12, 20)
SHIP = records.parse_ship(modern_survey()["ship"])


def survey(*rows, kind="renewal", space="No. 1 topside tank", of="TM4", **keys):
    forms = [form(*rows, kind=of, space=space)] if rows else []
    return records.parse_campaign(
        {"kind": kind, "forms": forms, "completed": "2026-01-01", **keys}, SHIP, TODAY
    )


def visit(finding, thickness_mm=20, **keys):
    repair = {
        "finding": finding,
        "kind": "renewal" if thickness_mm else "defect",
        "thickness_mm": thickness_mm,
    }
    return survey(kind="occasional", repairs=[repair | keys])


def past(campaigns, withdrawn=()):
    stored = [PastCampaign(id=n, survey=n, campaign=each, ship=SHIP) for n, each in enumerate(campaigns, 1)]
    withdrawals = [
        Withdrawal(finding=each, reason="Wrong plate", by="A surveyor", on=TODAY) for each in withdrawn
    ]
    return History(campaigns=stored, withdrawals=withdrawals)


def life(*campaigns, withdrawn=()):
    return derive(SHIP, past(campaigns, withdrawn), TODAY)


def outcome(*campaigns, withdrawn=()):
    return life(*campaigns, withdrawn=withdrawn).statuses[THICKNESS].outcome


def open_ids(*campaigns, kind=None, withdrawn=()):
    return [
        each.id
        for each in life(*campaigns, withdrawn=withdrawn).findings
        if not each.closure and kind in (None, each.item.kind)
    ]


def last_result(*campaigns, withdrawn=()):
    """Assess the last survey from its own file, which has only an excerpt of the earlier ones."""
    *earlier, last = campaigns
    history = past(earlier, withdrawn).model_copy(
        update={"present": CampaignLink(id=len(campaigns), survey=len(campaigns))}
    )
    file = survey_file_with_history(derive(SHIP, history, TODAY), history, last, (), TODAY)
    return engine.assess(records.parse_survey_file(file.as_json(), TODAY), TODAY)


def cracked(*others, gauged=19, defect="crack", **keys):
    """A survey with a defect on the port side of its row "a"."""
    findings = [{"row": "a", "side": "P", "defect": defect}]
    return survey(row(gauged, id="a"), *others, thickness_review={"findings": findings}, **keys)


FAILED, CORRODED = survey(row(15)), survey(row(16.5))
[FINDING], [AREA] = open_ids(FAILED), open_ids(CORRODED)
