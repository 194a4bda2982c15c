"""Turn JSON values into records. Each function raises `InvalidInput` with all the faults that it finds."""

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import chain, islice
from typing import Any

from pydantic import ValidationError

from .base import Record
from .bounds import stopping_at_the_fault_limit
from .campaign import FORMAT, Campaign, FormatNumber, Reasoned
from .campaign_checks import campaign_faults, entry_faults
from .entries import Reading, ReadingList, Repair, RepairList
from .faults import MAX_FAULTS, Fault, refuse
from .file import SurveyFile
from .form_checks import form_faults, row_repair_faults, rows_by_id
from .forms import Form, FormList
from .history import History
from .history_checks import history_faults
from .messages import faults_of
from .partial import R, partial_record, where_readable
from .ship import SHIP_TYPES, BulkCarrier, OilTanker, Ship
from .ship_checks import ship_faults


class _TopLevel(Record):
    format: FormatNumber
    ship: dict[str, Any]
    campaign: dict[str, Any] | None = None
    history: dict[str, Any] | None = None


def parse_survey_file(data: Any, as_of: date, *, preliminary: bool = False) -> SurveyFile:
    """Validate a survey file's JSON, and return it as a record.

    Its campaign needs a completion date unless `preliminary` is true, because an undated survey would always
    look current.
    """
    envelope, faults = read_record(_TopLevel, data)
    ship: Ship = partial_record(BulkCarrier, None)
    campaign = None
    with where_readable:
        ship, found = _read_ship(envelope.ship)
        faults = chain(faults, _under("ship", found))
    with where_readable:
        if envelope.campaign is not None:
            campaign, found = _read_campaign(envelope.campaign, ship, as_of)
            faults = chain(faults, _under("campaign", found))
            if campaign.completed is None and not preliminary:
                undated = Fault("The survey's completion date is required.", ("campaign", "completed"))
                faults = chain(faults, [undated])
    refuse(faults)
    if envelope.history is None:
        return survey_file(ship, campaign)
    history, found = read_record(History, envelope.history)
    refuse(_under("history", found or history_faults(history, ship)))
    return survey_file(ship, campaign, history)


def survey_file(ship: Ship, campaign: Campaign | None = None, history: History | None = None) -> SurveyFile:
    """Build a `SurveyFile` from records, without checking them against each other."""
    return SurveyFile.model_validate(
        {"format": FORMAT, "ship": ship, "campaign": campaign, "history": history}
    )


def parse_ship(data: Any) -> Ship:
    ship, faults = _read_ship(data)
    refuse(faults)
    return ship


def parse_campaign(data: Any, ship: Ship, as_of: date) -> Campaign:
    campaign, faults = _read_campaign(data, ship, as_of)
    refuse(faults)
    return campaign


def parse_readings(data: Any, ship: Ship) -> tuple[Reading, ...]:
    """Validate `{"readings": [...]}` against the ship, and return the readings as records."""
    listed, faults = read_record(ReadingList, data)
    with where_readable:
        faults = chain(faults, _under("readings", entry_faults(listed.readings, ship)))
    refuse(faults)
    return listed.readings


def parse_forms(data: Any) -> tuple[Form, ...]:
    """Validate `{"forms": [...]}`, and return the forms as records. No row ids are generated."""
    listed, faults = read_record(FormList, data)
    with where_readable:
        faults = chain(faults, _under("forms", form_faults(listed.forms)))
    refuse(faults)
    return listed.forms


def parse_repairs(data: Any, ship: Ship, forms: Iterable[Form] | None = None) -> tuple[Repair, ...]:
    """Validate `{"repairs": [...]}` against the ship and any `forms`, and return the repairs as records."""
    listed, faults = read_record(RepairList, data)
    with where_readable:
        faults = chain(faults, _under("repairs", entry_faults(listed.repairs, ship)))
        if forms is not None:
            faults = chain(faults, _under("repairs", row_repair_faults(listed.repairs, rows_by_id(forms))))
    refuse(faults)
    return listed.repairs


def parse_reason(reason: Any) -> str:
    return parse_record(Reasoned, {"reason": reason}).reason.strip()


def parse_record(model: type[R], data: Any) -> R:
    """Return JSON values as a record of this class, or raise `InvalidInput`.

    The checks that need a ship are not made.
    """
    record, faults = read_record(model, data)
    refuse(faults)
    return record


def read_record(model: type[R], data: Any) -> tuple[R, Iterable[Fault]]:
    """Validate JSON values without raising, and return the record with its errors.

    If there are errors, the record is a partial one that has only the valid fields.
    """
    try:
        with stopping_at_the_fault_limit() as count:
            record = model.model_validate(data)
        # Items can be skipped in a sound input only where a union tried one type and then took another.
        return model.model_validate(data) if count.has_skipped_items else record, ()
    except ValidationError as error:
        faults = list(islice(faults_of(error, model), MAX_FAULTS + 1))
    # Past the limit on faults, the checks between values could add nothing to the list.
    return partial_record(model, data if len(faults) <= MAX_FAULTS else None), faults


def _read_ship(data: Any) -> tuple[Ship, Iterable[Fault]]:
    given = data if isinstance(data, dict) else {}
    stated = given.get("type")
    if stated in SHIP_TYPES:
        is_tanker = stated == "oil_tanker"
    else:
        is_tanker = "sections" in given and "holds" not in given
    ship, faults = read_record(OilTanker, data) if is_tanker else read_record(BulkCarrier, data)
    wrong_type = Fault(f"The type must be one of: {', '.join(SHIP_TYPES)}.", ("type",))
    faults = (wrong_type if fault.path == ("type",) else fault for fault in faults)
    return ship, chain(faults, ship_faults(ship))


def _read_campaign(data: Any, ship: Ship, as_of: date) -> tuple[Campaign, Iterable[Fault]]:
    campaign, faults = read_record(Campaign, data)
    return campaign, chain(faults, campaign_faults(campaign, ship, as_of))


def _under(key: str, faults: Iterable[Fault]) -> Iterator[Fault]:
    return (fault.under(key) for fault in faults)
