"""Resolve the labels that cannot be matched by their spelling alone, using the user's answers."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..corrections import KEEP_ON_FORM, Corrections, HeaderMeanings, Label, QuestionKind
from ..messages import Address, Messages
from ..parsing.cells import CellError, is_blank, text_of
from ..readers import Cell, UnusableCell
from .places import ShipIndex

KEEP_OPTION = {KEEP_ON_FORM: "None: keep the rows on their form"}
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


@dataclass(frozen=True)
class LabelMatch:
    label: Label
    #: This is where the label first stands.
    at: Address
    #: These are the possible answers, each with its wording for the user.
    options: Mapping[str, str]
    #: It is None while the question is open.
    answer: str | None
    #: This says whether Hullbook chose the answer.
    is_automatic: bool = False


class LabelMatcher:
    def __init__(self, index: ShipIndex, corrections: Corrections, messages: Messages) -> None:
        self.index, self.corrections, self.messages = index, corrections, messages
        #: This is the key of the header whose table is being read.
        self.header_key = ""
        self.used_words: dict[str, dict[str, str]] = {}
        self.by_label: dict[Label, LabelMatch] = {}
        frames = {number: f"Frame {number}, hold {hold}" for number, hold in index.hold_of.items()}
        self._frame_options = {False: frames, True: KEEP_OPTION | frames}
        #: If the user matches "Xyz 72" to frame 72, then "Xyz" means "frame", and so "Xyz 73" is frame 73.
        self._frame_patterns = {
            _NUMBER.sub("0", text)
            for key, frame in corrections.answers.items()
            if key.startswith("frame\t")
            and len(numbers := _NUMBER.findall(text := key.split("\t")[1])) == 1
            and index.frame_names.only_match(numbers[0]) == frame
        }

    def ask(
        self, label: Label, at: Address, options: Mapping[str, str], guess: str | None = None
    ) -> str | None:
        """Return the user's answer about a label, or else `guess`, and list the question for the preview."""
        if label not in self.by_label:
            remembered = self.corrections.headers.get(self.header_key, HeaderMeanings()).words
            answer = self.corrections.answers.get(label.key, remembered.get(label.key))
            is_answered = answer in options
            self.by_label[label] = LabelMatch(
                label, at, options, answer if is_answered else guess, not is_answered and bool(guess)
            )
        return self.by_label[label].answer

    def frame(self, cell: Cell, at: Address, *, may_keep: bool = False) -> str | None:
        """Return the number of the frame that a cell names, or report an error and return None."""
        frames = self.index.frame_names
        if found := frames.only_match(cell):
            return found
        text = text_of(cell)
        has_pattern = _NUMBER.sub("0", text) in self._frame_patterns
        guess = frames.only_match(_NUMBER.findall(text)[0]) if has_pattern else None
        is_usable, options = not isinstance(cell, UnusableCell), self._frame_options[may_keep]
        answer = self.ask(Label("frame", text), at, options, guess) if is_usable else None
        return answer or self.messages.parse(frames.find, cell, at)

    def word(
        self,
        kind: QuestionKind,
        parser: Callable[[Cell], str | None],
        cell: Cell,
        at: Address,
        options: Mapping[str, str],
    ) -> str | None:
        """Return the side, zone or part that a cell names, or report an error and return None."""
        try:
            return parser(cell)
        except CellError as error:
            is_word = not isinstance(cell, UnusableCell) and not is_blank(cell)
            # Under another header, the same word may be remembered with another meaning.
            label = Label(kind, text_of(cell), self.header_key)
            if is_word and (answer := self.ask(label, at, options)):
                self.used_words.setdefault(self.header_key, {})[label.key] = answer
                return answer
            self.messages.refuse(at, str(error))
            return None
