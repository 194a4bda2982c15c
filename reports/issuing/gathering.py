"""This module collects from the database everything that a report prints."""

from reports.document.contents import Contents, Issue
from reports.models import Logo
from rules.models import Assessed
from rules.services.acceptance import Parties
from surveys.models import Campaign, Organisation


def contents_of(
    campaign: Campaign, assessed: Assessed, parties: Parties, society: Organisation, issue: Issue | None
) -> Contents:
    logo = Logo.objects.filter(society=society).first()
    return Contents(
        survey=assessed.survey,
        survey_text=assessed.survey_text,
        result=assessed.result,
        result_text=assessed.result_text,
        society=society.name,
        logo=bytes(logo.png) if logo else None,
        parties=parties,
        follow_up=campaign.follows_id is not None,
        issue=issue,
    )
