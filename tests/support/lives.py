"""A ship's life, played through the API as an outside program would play it."""

from copy import deepcopy

from rules import engine
from surveys.records import parse_survey_file
from tests import cases

from .api import Caller, ok
from .world import new_imo, run_jobs


class Life:
    def __init__(self, world, ship):
        self.world, self.api = world, Caller(world.surveyor)
        self.imo = new_imo()
        ok(self.api.post("ships/", deepcopy(ship) | {"imo": self.imo, "owner": "owner"}), 201)
        self.address = f"ships/{self.imo}/"

    def open(self, kind, completed, readings=(), repairs=(), **details):
        data = {"kind": kind, "completed": completed, "readings": list(readings), "repairs": list(repairs)}
        return ok(self.api.post(f"{self.address}campaigns/", data | details), 201)["id"]

    def accept(self, campaign):
        """Accept a draft. If it is the latest survey, its file alone must give the ship's outcome."""
        ok(self.api.post(f"campaigns/{campaign}/submit/"))
        run_jobs()
        ok(self.api.post(f"campaigns/{campaign}/accept/", {"workmanship_confirmed": True}))
        if (
            self.world.surveyor.organisation.classed_ships.get(imo=self.imo).campaigns.in_force()[0].pk
            == campaign
        ):
            file = parse_survey_file(ok(self.api.get(f"campaigns/{campaign}/survey-file/")), cases.AS_OF)
            result, row = engine.assess(file, cases.AS_OF), self.row()
            for key in ("solas_xii_14", "hull_girder"):
                assert not row[key] or result[key]["outcome"] == row[key]["outcome"]
            assert sum(each["state"] == "open" for each in result["findings"]) == len(self.findings("open"))
        return campaign

    def survey(self, *arguments, **details):
        return self.accept(self.open(*arguments, **details))

    def open_follow_up(self, campaign, step="follow-up", **changes):
        draft = ok(self.api.post(f"campaigns/{campaign}/{step}/"), 201)["id"]
        ok(self.api.patch(f"campaigns/{draft}/", changes))
        return draft

    def follow_up(self, campaign, **changes):
        return self.accept(self.open_follow_up(campaign, **changes))

    def replace(self, campaign, **changes):
        return self.accept(self.open_follow_up(campaign, "replace", **changes))

    def void(self, campaign):
        ok(self.api.post(f"campaigns/{campaign}/void/", {"reason": "It was another ship's."}))

    def ship(self):
        return ok(self.api.get(self.address))

    def edit(self, change=None, **keys):
        data = self.ship() | keys
        if change:
            change(data)
        return ok(self.api.put(self.address, data))

    def renumber(self, numbers):
        def change(data):
            for frame in frames_of(data).values():
                frame["number"] = numbers.get(frame["number"], frame["number"])

        return self.edit(change)

    def withdraw(self, *findings):
        data = {"findings": [each["id"] for each in findings], "reason": "The gauge was faulty."}
        ok(self.api.post(f"{self.address}findings/withdraw/", data))

    def result(self, campaign):
        run_jobs()
        return ok(self.api.get(f"campaigns/{campaign}/assessment/"))["result"]

    def findings(self, state=None):
        return [
            each
            for each in ok(self.api.get(f"{self.address}findings/"))["results"]
            if state in (None, each["state"])
        ]

    def row(self):
        return next(each for each in ok(self.api.get("fleet/"))["results"] if each["imo"] == self.imo)

    @property
    def outcome(self):
        return self.row()["outcome"]

    @property
    def status(self):
        row = self.row()
        return row["outcome"], row["next_assessment_due"]


def frames_of(ship):
    return {frame["number"]: frame for hold in ship["holds"] for frame in hold["frames"]}
