"""This module gives a frame's step-by-step calculation, recorded by the functions that assess the frame."""

from datetime import date

from rules.engine.formula import Formula
from rules.engine.result import FrameResult
from rules.engine.text.actions import action_sentence
from rules.engine.working import Working, under
from surveys.records import BulkCarrier, Side, SurveyFile

from ..modulus import section_modulus
from .frames import assess_frame
from .headings import AS_BUILT, CONTROL, ORDER, SHIP, STATUS
from .loaded_frames import hold_scantling, loaded_frame
from .pressures import sea_coefficients
from .surveyed_frames import SurveyedFrames

_CONTROL = Formula("Annex 2, 3", "Control frame", "")
_ACTION = Formula("Annex 2, 2", "Action", "")
_MISSING = Formula("Annex 2, 2.2", "Missing", "")
_STATUS = Formula("Annex 2, 2", "Status", "")

_STATUSES = {
    "not_gauged": "Not gauged: the frame has no reading or renewal.",
    "incomplete": "Incomplete: data is missing.",
    "open": "Open: an action is not done.",
    "satisfactory": "Satisfactory: nothing is missing, and no action is open.",
}


class FrameWorkings:
    """This gives the calculation of any frame of a survey file. It prepares the whole ship only once."""

    def __init__(self, survey: SurveyFile) -> None:
        self._frames = {}
        if isinstance(survey.ship, BulkCarrier):
            self._surveyed = SurveyedFrames(survey.ship, survey.campaign)
            for hold in self._surveyed.holds:
                for loaded, side, entries in self._surveyed.in_hold(hold.number):
                    self._frames[loaded.frame.number, side] = (hold, loaded, entries)

    def of(self, frame: str, side: Side) -> Working:
        """Return the calculation of one frame. Raises `KeyError` if that frame is not assessed."""
        hold, known, entries = self._frames[frame, side]
        ship, rule_set = self._surveyed.ship, self._surveyed.rule_set
        log = Working({heading: [] for heading in ORDER})
        sea = sea_coefficients(ship, under(log, SHIP))
        build = hold_scantling(known.build.name, hold, ship, sea, rule_set, log)
        loaded = loaded_frame(known.frame, build, sea, known.abaft_bulkhead, log)
        log.heading(CONTROL)
        if known.between:
            loaded.interpolate(*known.between, log)
        else:
            _CONTROL.given(log, None, "This is a control frame, so its own values are used.")
        if loaded.build.bending and not entries.visited:  # An ungauged frame is judged as built.
            for zone, profile in loaded.build.bending.profiles.items():
                section_modulus(profile, under(log, AS_BUILT[zone]))
        _write_status(assess_frame(loaded, side, entries, log), log)
        return Working({heading: steps for heading, steps in log.parts.items() if steps})


def _write_status(result: FrameResult, log: Working) -> None:
    log.heading(STATUS)
    for action in result["actions"]:
        _ACTION.given(log, None, f"{action_sentence(action)} {'Done' if action['done'] else 'Not done'}.")
    for gap in result["missing"]:
        _MISSING.given(log, None, gap["message"])
    _STATUS.given(log, None, _STATUSES[result["status"]])


def frame_working(survey: SurveyFile, as_of: date, frame: str, side: Side) -> Working:
    """Return the calculation of one frame on one side. It does not depend on `as_of`."""
    return FrameWorkings(survey).of(frame, side)
