"""Define what all the tables of a file share while they are matched, and the base class of the matchers."""

from surveys.records import SIDE_NAMES, SIDES, Fault, Ship
from surveys.records.labels import PART_NAMES

from ..corrections import Corrections, Label
from ..layouts.meanings import Layout, Meaning
from ..layouts.tables import SheetRow, SheetTable
from ..messages import Address, Messages
from ..parsing.words import parse_hold
from .forms import UnmatchedForms
from .labels import LabelMatcher
from .places import ShipIndex
from .readings import MatchedReadings
from .shifted_cells import check_shifted_block

SIDE_OPTIONS = {side: name.capitalize() for side, name in SIDE_NAMES.items()}
FRAME_SIDE_OPTIONS: dict[str, str] = {side: SIDE_OPTIONS[side] for side in SIDES}
PART_OPTIONS = {str(part): name for part, name in PART_NAMES.items()}


class MatchingContext:
    def __init__(self, ship: Ship, lower_zone: str | None, corrections: Corrections) -> None:
        self.index, self.lower_zone, self.corrections = ShipIndex(ship), lower_zone, corrections
        self.messages = Messages()
        self.labels = LabelMatcher(self.index, corrections, self.messages)
        self.readings = MatchedReadings(self.index, self.messages)
        self.forms = UnmatchedForms(self.messages)
        #: These are the kinds of table that were read, in the order met.
        self.layouts: dict[Layout, None] = {}
        #: This is the question about the lower zone, once a form has raised it.
        self.lower_zone_question: Fault | None = None


class RowMatcher:
    """This puts a table's rows into a thickness form. Subclasses match them to frames or members instead."""

    def __init__(self, table: SheetTable, context: MatchingContext) -> None:
        assert table.layout
        self.table, self.layout, self.context = table, table.layout, context
        self.index, self.labels, self.messages = context.index, context.labels, context.messages

    def names_place(self, row: SheetRow) -> bool:
        """Return whether a row has the exact name of a frame or member, even if that looks like a total."""
        return False

    def match(self, row: SheetRow) -> None:
        self.keep_on_form(row)
        if row.is_gauged:
            check_shifted_block(row, row.as_built_mm or 0, self.messages)

    def keep_on_form(self, row: SheetRow) -> None:
        if row.is_gauged:
            self.context.layouts[self.layout] = None
        if not row.gauged.get(None):
            self.context.forms.add(self.table, row)
        elif side := self.side_of_table(row, SIDE_OPTIONS):
            self.context.forms.add(self.table, row, side)

    def side_of_table(self, row: SheetRow, options: dict[str, str]) -> str | None:
        """Return the side that the user chose for a table that names none, or else report an error."""
        at = self.table.at_header(min(row.block.names, default=None))
        side = self.labels.ask(Label("table_side", "", self.table.key), at, options)
        if side is None:
            message = "The side of this table is not clear. Write “Side: Port” or “Side: Starboard” above it."
            self.messages.refuse(at, message)
        return side

    def hold_in(self, row: SheetRow) -> int | None:
        return self.messages.parse(parse_hold, row.cell(Meaning.HOLD), row.address(Meaning.HOLD))

    def check_hold(self, frame: str, hold: int | None, at: Address, said_where: str = "") -> None:
        if hold is not None and hold != (own := self.index.hold_of[frame]):
            self.messages.refuse(at, f"Frame {frame} is in hold {own}, not in hold {hold}{said_where}.")

    def check_no_part_title(self, row: SheetRow) -> None:
        """Report an error if a row that names no part stands under a title such as "Face plates"."""
        if row.headings.part_row:
            message = "This heading names a part, but the rows below do not. Name the part in each row."
            self.messages.refuse(self.table.at(row.headings.part_row), message)
