"""Random lives, held against a plain list of what was found and not repaired since.

The list knows a frame by its position, so that it needs no idea of renumbering.
"""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from django.db import transaction
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from tests.rules.engine.sample import reading, renewal, repair, webs
from tests.support.lives import Life

from .bulk_carrier import SHIP, gauged

FIRST_DAY = date(2026, 1, 1)
positions = st.integers(0, 3)
damage = st.frozensets(st.tuples(st.sampled_from(["renewal", "defect"]), positions), max_size=2)
indexes = st.integers(0, 20)


@dataclass(frozen=True)
class Visit:
    id: int
    day: int
    is_periodic: bool
    found: frozenset
    repaired: frozenset
    #: The defects that a follow-up added to parts whose repair it had only copied.
    found_after_repair: frozenset = frozenset()
    follows: "Visit | None" = None


class Lives(RuleBasedStateMachine):
    world = None

    def __init__(self):
        super().__init__()
        self.savepoint = transaction.savepoint()
        self.life, self.numbers, self.visits = Life(self.world, SHIP), ["21", "22", "23", "24"], []
        self.draught, self.draughts = 12, {}
        self.survey(0, True, frozenset(), frozenset())

    def teardown(self):
        transaction.savepoint_rollback(self.savepoint)

    def entries(self, is_periodic, found, repaired):
        """A periodic survey gauges everything, and finds the other webs as built."""
        whole = [each for number in self.numbers for side in "PS" for each in webs(number, side)]
        seen = [
            reading("D", 8.5, frame=self.numbers[at])
            if kind == "renewal"
            else reading("B", 12, frame=self.numbers[at], defect="crack")
            for kind, at in found
        ]
        work = [
            renewal("D", 12, frame=self.numbers[at])
            if kind == "renewal"
            else repair("defect", self.numbers[at], zone="B")
            for kind, at in repaired
        ]
        return {"readings": gauged(but=[*whole, *seen]) if is_periodic else seen, "repairs": work}

    @rule(day=st.integers(1, 6), is_periodic=st.booleans(), found=damage, repaired=damage)
    def survey(self, day, is_periodic, found, repaired):
        kind, completed = "intermediate" if is_periodic else "occasional", str(FIRST_DAY + timedelta(day))
        campaign = self.life.survey(kind, completed, **self.entries(is_periodic, found, repaired))
        self.draughts[campaign] = self.draught
        self.visits = sorted(
            [*self.visits, Visit(campaign, day, is_periodic, found, repaired)], key=lambda each: each.day
        )

    @precondition(lambda self: self.unrepaired())
    @rule()
    def repair_everything(self):
        self.survey(6, False, frozenset(), frozenset(self.unrepaired()))

    @rule(index=indexes, found=st.none() | damage)
    def follow_up(self, index, found):
        old, before = self.visits[index := index % len(self.visits)], self.life.status
        found = old.found if found is None else found
        changes = self.entries(old.is_periodic, found, old.repaired) if found != old.found else {}
        needed = self.life.row()["follow_up_needed"]
        campaign = self.life.follow_up(old.id, completed="2026-12-01", **changes)
        added = {each for each in found - old.found if each[0] == "defect"}
        late = frozenset((added | old.found_after_repair) & found & old.repaired)
        self.visits[index] = replace(old, id=campaign, found=found, found_after_repair=late, follows=old)
        self.draughts[campaign] = self.draught
        assert changes or needed or self.life.status == before

    @precondition(lambda self: len(self.visits) > 1)
    @rule(index=indexes)
    def void(self, index):
        visit = self.visits[index := 1 + index % (len(self.visits) - 1)]
        self.life.void(visit.id)
        self.visits[index : index + 1] = [visit.follows] if visit.follows else []

    @rule(numbers=st.permutations(["21", "22", "23", "24", "25"]))
    def renumber(self, numbers):
        self.life.renumber(dict(zip(self.numbers, numbers, strict=False)))
        self.numbers = numbers[:4]

    @rule(draught=st.sampled_from([12, 12, 11.9]))
    def edit(self, draught):
        self.life.edit(draught_m=draught)
        self.draught = draught

    def unrepaired(self):
        left = set()
        for visit in self.visits:
            left = ((left | visit.found) - visit.repaired) | visit.found_after_repair
        return left

    @invariant()
    def the_findings_are_those_of_the_list(self):
        found = {
            (each["kind"], self.numbers.index(each["place"]["frame"])) for each in self.life.findings("open")
        }
        assert found == self.unrepaired()

    @invariant()
    def the_outcome_is_that_of_the_list(self):
        basis = max(index for index, each in enumerate(self.visits) if each.is_periodic)
        edited = any(
            self.draughts[each.id] != self.draught
            for each in self.visits[basis:]
            if each.is_periodic or each.found
        )
        row = self.life.row()
        assert row["follow_up_needed"] or not edited
        if self.unrepaired():
            assert row["outcome"] == "restricted"
        elif len(set(self.draughts.values()) | {self.draught}) == 1:
            assert (row["outcome"], row["next_assessment_due"]) == ("unrestricted", "2029-03-01")
        elif edited:
            assert row["outcome"] == "undetermined"


def test_no_life_turns_an_open_finding_into_a_pass(world):
    Lives.world = world
    run_state_machine_as_test(Lives, settings=settings(max_examples=8, stateful_step_count=8))
