"""A ship's life, played on the engine alone: surveys, follow-ups, voids, edits and withdrawals."""

from datetime import date
from itertools import count

from rules.engine import assess
from rules.engine.history import derive, finding_result, result_for_firm, survey_file_with_history
from surveys.records import parse_campaign, parse_ship
from surveys.records.fitted import with_straps
from surveys.records.history import CampaignLink, History, PastCampaign, RepairQuery, Withdrawal
from surveys.records.identities import identities_after_edit

LAST_DAY = date(2045, 1, 1)


class Life:
    """`key` is the assessment whose status the properties give."""

    def __init__(self, ship, key):
        self.record, self.key = parse_ship(ship), key
        self.notes, self.accepted, self._ids = History(), [], count(1)
        #: The result of the last survey, calculated from its own file, and that file.
        self.result = self.file = None
        self._derived_from = self._derived = None

    def survey(self, kind, completed, corrects=None, **keys):
        """Accept a survey, and return its id. Its own file must give the same outcome as the life."""
        number, chain = next(self._ids), self._chain(corrects)
        day = chain[0].campaign.completed if chain else date.fromisoformat(completed)
        earlier = [each for each in self.accepted if each not in chain and self._day(each) <= day]
        link = CampaignLink(
            id=number, survey=chain[0].id if chain else number, date=day if chain else None, corrects=corrects
        )
        history = self._history(earlier).model_copy(update={"present": link})
        before = derive(self.record, history, day)
        data = {"kind": kind, "completed": completed, "bottom_inspection": "dry_dock", **keys}
        campaign = parse_campaign(data, before.as_fitted, LAST_DAY)
        corrected = [each.model_copy(update={"in_force": False}) for each in chain]
        self.file = survey_file_with_history(before, history, campaign, corrected, LAST_DAY)
        self.result = assess(self.file, day)
        is_last = len(earlier) + len(chain) == len(self.accepted)

        present = self.file.history.present if self.file.history else link
        stored = PastCampaign(
            **dict(present),
            campaign=campaign,
            ship=with_straps(self.file.ship, campaign.repairs),
            identities=self.notes.identities.current,
            outcomes=self.result["own_outcomes"],
        )
        self.accepted = [*(each for each in self.accepted if each not in chain), *corrected, stored]
        if is_last:
            self._check_own_file(day, number)
        return number

    def follow_up(self, number, **changes):
        data = self._chain(number)[-1].campaign.as_json() | changes
        return self.survey(data.pop("kind"), data.pop("completed"), number, **data)

    def result_for_firm(self, number):
        alone = assess(self.file.model_copy(update={"history": None}), LAST_DAY)
        return result_for_firm(self.result, number, alone)

    def void(self, number):
        self.accepted = [each for each in self.accepted if each.id != number]

    def edit(self, ship):
        identities = identities_after_edit(self.notes.identities, self.record.as_json(), ship)
        self.record, self.notes = parse_ship(ship), self.notes.model_copy(update={"identities": identities})

    def withdraw(self, finding):
        given = Withdrawal(finding=finding["id"], reason="Gauged again.", by="A surveyor", on=LAST_DAY)
        self.notes = self.notes.model_copy(update={"withdrawals": (*self.notes.withdrawals, given)})

    def query_repair(self, survey, kind, identity, **keys):
        """Note that an edit of the ship left out a repair that a survey had fitted."""
        raised = RepairQuery(id=1, survey=survey, kind=kind, identity=identity, **keys)
        self.notes = self.notes.model_copy(update={"repair_queries": (raised,)})

    @property
    def history(self):
        if self._derived_from != (state := (self.record, self.notes, self.accepted)):
            self._derived_from = state
            self._derived = derive(self.record, self._history(self.accepted), LAST_DAY)
        return self._derived

    @property
    def status(self):
        return next(status for each, status in self.history.statuses.items() if each.key == self.key)

    @property
    def outcome(self):
        return self.status.outcome

    @property
    def valid_until(self):
        return str(self.status.verdict.valid_until)

    @property
    def follow_ups(self):
        return [(each.survey.id, each.cause) for each in self.status.follow_ups]

    @property
    def findings(self):
        return [finding_result(each) for each in self.history.findings]

    @property
    def open(self):
        return [each for each in self.findings if each["state"] == "open"]

    @property
    def closures(self):
        return [each["closed"] and each["closed"]["by"] for each in self.findings]

    def on(self, day):
        outcomes = self.history.on_day(date.fromisoformat(day))
        return next(found for each, found in outcomes.items() if each.key == self.key)

    def _check_own_file(self, day, number):
        if self.result[self.key]:  # A survey with no thickness report may have no such result.
            status_key = "solas_xii_14" if self.key == "side_structure" else self.key
            assert self.result[status_key]["outcome"] == self.on(str(day)).outcome
            assert str(self.result[self.key].get("valid_until")) == self.valid_until
        listed = [each for each in self.result["findings"] if each["state"] == "open"]
        assert [each["required"] for each in listed] == [each["required"] for each in self.open]
        assert set(self.result["follow_ups"]) >= {each.sentence for each in self.status.follow_ups}

    def _chain(self, number):
        found = next((each for each in self.accepted if each.id == number), None)
        return [*self._chain(found.corrects), found] if found else []

    def _day(self, stored):
        return stored.date or stored.campaign.completed

    def _history(self, campaigns):
        in_order = sorted(campaigns, key=lambda each: (self._day(each), each.survey, each.id))
        return self.notes.model_copy(update={"campaigns": tuple(in_order)})
