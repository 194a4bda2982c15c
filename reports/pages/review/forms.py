from typing import Any

from django import forms

from reports.pages.issuing.reports import IssueForm
from surveys import clock
from surveys.models import Campaign
from surveys.pages.forms import ConfirmationForm, DateField
from surveys.pages.ship.fields import YesNoUnknown
from surveys.pages.ship.particulars import hold_flooding_field


class AcceptForm(IssueForm):
    #: `sha256` and `as_of` identify the result that the surveyor saw.
    sha256 = forms.CharField(required=False, widget=forms.HiddenInput)
    as_of = forms.CharField(required=False, widget=forms.HiddenInput)
    workmanship_confirmed = forms.BooleanField(required=False)
    #: This is set if the surveyor used the button that also signs the report.
    sign = forms.BooleanField(required=False)


class MissingDetailsForm(ConfirmationForm):
    """This form asks for the details that can change the result and that are not yet on record."""

    def __init__(self, campaign: Campaign, data: Any = None) -> None:
        super().__init__(data)
        if campaign.completed is None:
            self.fields["completed"] = DateField(label="Completion date", initial=clock.today())
        if campaign.bottom_inspection is None:
            choices = [("", "Not recorded"), ("dry_dock", "In dry dock"), ("afloat", "Afloat")]
            self.fields["bottom_inspection"] = forms.ChoiceField(choices=choices, required=False)
        if campaign.ship.has_holds and campaign.ship.withstands_hold_flooding is None:
            field = self.fields["withstands_hold_flooding"] = hold_flooding_field()
            field.initial = YesNoUnknown.UNKNOWN
