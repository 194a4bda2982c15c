"""This module runs all the checks of annex 1, and decides whether the ship was built to it."""

from collections.abc import Iterator
from typing import get_args

from rules.engine.notes import Note, note
from rules.engine.result import Annex1Result, Check, Outcome
from rules.engine.scope import assessed_frames, assessed_holds, is_whole
from rules.engine.wording import join_and
from surveys.records import Attestation, BulkCarrier, Ship

from .checks import fact, scantling_checks

#: This names the input that is missing when a check's result is unknown.
_NEEDS = {
    "4.2/lower": "the modulus required at midspan",
    "4.3/upper_length": "its upper bracket",
    "5.2/lower": "the lower bracket's flange radius",
    "5.2/upper": "the upper bracket's flange radius",
    "6/tripping": "an answer on tripping brackets at midspan",
    "7.2/a": "the weld throat at the ends",
    "7.2/b": "the weld throat at midspan",
    "8/shell": "the corrosion addition",
}


def assess_annex_1(ship: BulkCarrier) -> Annex1Result:
    checks = [fact(f"{point}/attested", ship.attestations.get(point)) for point in get_args(Attestation)]
    for hold in assessed_holds(ship):
        for name in sorted({frame.scantling for frame in assessed_frames(hold)}):
            judged = scantling_checks(ship.scantlings[name], ship.rule_length_m, hold.number == 1)
            checks += (each | {"hold": hold.number, "scantling": name} for each in judged)
    return {"outcome": _outcome(ship, checks), "checks": checks}


def is_built_to_annex_1(ship: Ship) -> bool:
    """Return whether the ship is a bulk carrier that meets annex 1, so that annex 2 is only advice."""
    return isinstance(ship, BulkCarrier) and assess_annex_1(ship)["outcome"] == "compliant"


def _outcome(ship: BulkCarrier, checks: list[Check]) -> Outcome:
    results = {check["result"] for check in checks}
    if "fail" in results:
        return "not_compliant"
    if ship.annex_1_approval:
        return "compliant"
    if "unknown" in results or not assessed_holds(ship) or not is_whole(ship):
        return "incomplete"
    return "compliant"


def annex_1_gaps(annex_1: Annex1Result) -> Iterator[Note]:
    """Yield a note for each input that annex 1 still needs. Yield none if a check has already failed."""
    if annex_1["outcome"] != "incomplete":
        return
    points = []
    keys: dict[str, set[str]] = {}
    welds: set[str] = set()
    for check in (check for check in annex_1["checks"] if check["result"] == "unknown"):
        if check["scantling"] is None:
            points.append(check["check"].removesuffix("/attested"))
        elif check["check"].startswith("7.2/") and check["actual"] is not None:
            welds.add(check["scantling"])
        elif check["check"] in _NEEDS:
            keys.setdefault(check["scantling"], set()).add(_NEEDS[check["check"]])
    if points:
        message = f"To qualify under annex 1, enter the class approval or attest to {join_and(points)}."
        yield note("annex_1_attestation", message)
    for name, lacking in sorted(keys.items()):
        message = f"To qualify under annex 1, frame type {name} needs {join_and(sorted(lacking))}."
        yield note("annex_1_input", message)
    for name in sorted(welds):
        message = (
            f"To qualify under annex 1, enter the class approval. The weld throats of frame type {name} are "
            "enough for the shell, but the welds to its flange or tank plating may need more."
        )
        yield note("annex_1_input", message)
