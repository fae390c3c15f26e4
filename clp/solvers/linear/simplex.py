"""An incremental simplex over bounded columns.

It keeps a point strictly inside every bound. Where there is none, the row that shows it either refutes
the bounds or proves that they all hold with equality, so implied equalities cost no further search.
Backtracking restores bounds and removes columns, but keeps the basis and the point.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Heap
from clp.machine.memory import Reversible
from clp.solvers.linear.exact import Exact, denominator, product, quotient
from clp.solvers.linear.settled import are_settled
from clp.solvers.linear.tableau import Column, Row

if TYPE_CHECKING:
    from clp.solvers.linear.equations import Variable

# After this many pivots that move nothing, Bland's rule takes over: it cannot cycle.
PATIENCE = 24

# What a step did.
UNBOUNDED = 0
STALLED = 1
MOVED = 2

# The bits of an undo token.
REMOVE = 1
LOWER_STRICT = 2
UPPER_STRICT = 4
IS_SUM = 8


class Change(Reversible):
    """What backtracking does to one column, as the token says."""

    simplex: Simplex
    column: Column
    lower: Exact
    upper: Exact

    def undo(self, token: int) -> None:
        simplex, column = self.simplex, self.column
        if token & REMOVE:
            simplex.next_number = column.number
            simplex.leave(column, True)
            return
        column.lower = self.lower
        column.upper = self.upper
        column.lower_strict = token & LOWER_STRICT != 0
        column.upper_strict = token & UPPER_STRICT != 0
        column.pinned = False
        simplex.suspect(column)

    def is_needed(self, token: int, epoch: int) -> bool:
        """The columns of settled variables are pinned, so a sum of them says nothing more."""
        if not are_settled(self.column.form):
            return True
        if token & REMOVE:
            self.simplex.leave(self.column, token & IS_SUM != 0)
        return False


class Simplex:
    def __init__(self, heap: Heap) -> None:
        self.heap = heap
        self.count = self.next_number = 0
        self.leaving: list[Column] = []
        """Columns that are no longer wanted, newest first. Taking one out costs a pivot, so it waits."""
        self.suspects: list[Column] = []
        """Every column that is outside its bounds, among others."""
        self.tight: list[Column] = []
        """Columns that turned out to have one value, for the owner to take."""

    # Columns

    def add_column(self, form: dict[Variable, Exact], columns: dict[Column, Exact] | None) -> Column:
        """A column with no bounds: an integer combination of others, or else an independent one."""
        self.remove_leaving()
        column = Column(self.next_number, form)
        self.remember(column, REMOVE if columns is None else REMOVE | IS_SUM)
        self.count += 1
        self.next_number += 1
        if columns is not None:
            Row(column).define(columns)
        return column

    def remember(self, column: Column, token: int) -> None:
        change = Change.__new__(Change)
        change.simplex = self
        change.column = column
        change.lower = column.lower
        change.upper = column.upper
        self.heap.remember(change, token)

    def leave(self, column: Column, takes_out: bool) -> None:
        """An independent column may be taken out only after the sums that mention it."""
        self.count -= 1
        if self.count == 0:
            self.leaving.clear()
            self.suspects.clear()
        elif takes_out:
            self.leaving.append(column)
            self.suspect(column)

    def remove_leaving(self) -> None:
        removed = 0
        try:
            while removed < len(self.leaving):
                if removed & 7 == 7:
                    self.heap.poll()
                self.remove(self.leaving[removed])
                removed += 1
        finally:
            if removed:
                del self.leaving[:removed]

    def remove(self, column: Column) -> None:
        """Takes out a column, and the equation that defined it."""
        if column.row is None:
            shortest: Row | None = None
            for row in column.rows:
                if shortest is None or len(row.terms) < len(shortest.terms):
                    shortest = row
            if shortest is None:
                return
            self.suspect(shortest.basic)
            shortest.pivot(column)
        assert column.row is not None
        column.row.remove()

    def suspect(self, column: Column) -> None:
        if not column.suspected:
            column.suspected = True
            self.suspects.append(column)

    # Bounds

    def save_bounds(self, column: Column) -> None:
        """Comes before a change to the bounds of a column that is not pinned."""
        token = (LOWER_STRICT if column.lower_strict else 0) | (UPPER_STRICT if column.upper_strict else 0)
        self.remember(column, token)
        self.suspect(column)

    def tighten(self, column: Column, side: int, bound: Exact, strict: bool) -> bool:
        """Adds a lower bound (side -1) or an upper one (side 1). `repair` must follow."""
        same = column.upper if side > 0 else column.lower
        if same is not None:
            if same < bound if side > 0 else same > bound:
                return True
            if same == bound and (not strict or (column.upper_strict if side > 0 else column.lower_strict)):
                return True
        opposite = column.lower if side > 0 else column.upper
        if opposite is not None:
            if opposite > bound if side > 0 else opposite < bound:
                return False
            if opposite == bound:
                self.tight.append(column)
                return not strict and self.pin(column, bound)
        self.set_bound(column, side, bound, strict)
        return True

    def set_bound(self, column: Column, side: int, bound: Exact, strict: bool) -> None:
        """Replaces a bound, with None to lift it."""
        self.save_bounds(column)
        if side > 0:
            column.upper = bound
            column.upper_strict = strict
        else:
            column.lower = bound
            column.lower_strict = strict

    def pin(self, column: Column, value: Exact) -> bool:
        """Gives a column one value. `repair` must follow."""
        if column.lower is not None and (
            value <= column.lower if column.lower_strict else value < column.lower
        ):
            return False
        if column.upper is not None and (
            value >= column.upper if column.upper_strict else value > column.upper
        ):
            return False
        if not column.pinned:
            self.save_bounds(column)
            column.lower = column.upper = value
            column.lower_strict = column.upper_strict = False
            column.pinned = True
        return True

    # Feasibility

    def repair(self) -> bool:
        """Brings every column within its bounds, and notes in `tight` those that it had to pin."""
        suspects = self.suspects
        self.remove_leaving()
        self.place_suspects()
        while suspects:
            column = suspects[len(suspects) - 1]
            direction = column.needed_direction()
            if not direction:
                suspects.pop()
                column.suspected = False
            elif not self.drive(column, direction):
                if not self.pin_conflict(column, direction):
                    return False
                self.place_suspects()
        return True

    def place_suspects(self) -> None:
        """Brings within their bounds the suspects that are not basic."""
        for index in range(len(self.suspects)):
            column = self.suspects[index]
            if column.row is not None:
                continue
            direction = column.needed_direction()
            if direction:
                bound = column.lower if direction > 0 else column.upper
                self.place(column, bound, 0 if column.pinned else direction)
            elif is_unwieldy(column.value) or is_unwieldy(column.nudge):
                self.simplify(column)
            else:
                column.note_freedom()

    def simplify(self, column: Column) -> None:
        """Forgets the value left by a branch long gone, or digits would pile up over a search."""
        if column.lower is not None:
            self.place(column, column.lower, 0 if column.pinned else 1)
        elif column.upper is not None:
            self.place(column, column.upper, -1)
        else:
            self.place(column, 0, 0)

    def place(self, column: Column, value: Exact, nudge: int) -> None:
        column.move(value - column.value, nudge - column.nudge)
        column.value = value
        column.nudge = nudge
        for row in column.rows:
            self.suspect(row.basic)

    def drive(self, goal: Column, direction: int) -> bool:
        """Moves a basic column to the bound that it breaks, if it can, breaking no other."""
        stalls = 0
        while goal.needed_direction():
            assert goal.row is not None
            entering = choose_entering(goal.row, direction, stalls > PATIENCE)
            if entering is None:
                return False
            sign = direction if goal.row.terms[entering] > 0 else -direction
            stalls = stalls + 1 if self.step(entering, sign, goal, stalls > PATIENCE) == STALLED else 0
        return True

    def pin_conflict(self, goal: Column, direction: int) -> bool:
        """For a column that can go no further: if only the margins keep it from its bound, then that
        bound and those that stop it all hold with equality."""
        if goal.value != (goal.lower if direction > 0 else goal.upper):
            return False
        assert goal.row is not None
        for column in [goal, *goal.row.terms]:
            if not column.pinned:
                if not self.pin(column, column.value):
                    return False
                self.tight.append(column)
        return True

    def step(self, entering: Column, sign: int, goal: Column | None, careful: bool) -> int:
        """Moves a column up or down until it or a basic one meets a bound, or the goal is reached."""
        self.heap.poll()
        blocking: Row | None = None
        distance = entering.upper if sign > 0 else entering.lower
        nudge: Exact = None
        if distance is not None:
            distance = product(sign, distance - entering.value)
            nudge = -1 - product(sign, entering.nudge)
        for row in entering.rows:
            basic = row.basic
            coefficient = row.terms[entering]
            rising = (coefficient > 0) == (sign > 0)
            upper = rising != (basic is goal)
            bound = basic.upper if upper else basic.lower
            if bound is None:
                continue
            rate = abs(coefficient) if rising else -abs(coefficient)
            room = quotient(product(bound - basic.value, row.denominator), rate)
            if distance is not None and room > distance:
                continue
            margin = 0 if basic.pinned else -1 if upper else 1
            room_nudge = quotient(product(margin - basic.nudge, row.denominator), rate)
            if room < 0 or (not room and room_nudge < 0):
                # It is past that bound already, and will have its own turn.
                continue
            if distance is not None and room == distance and room_nudge >= nudge:
                if room_nudge > nudge or not leaves_sooner(row, blocking, goal, careful):
                    continue
            blocking = row
            distance = room
            nudge = room_nudge
        if distance is None:
            return UNBOUNDED
        moved = bool(distance or nudge)
        if moved:
            entering.move(product(sign, distance), product(sign, nudge))
        # A goal reached by a step that made no new fractions needs no pivot, which might fill rows.
        if blocking is not None and not (blocking.basic is goal and abs(blocking.terms[entering]) == 1):
            blocking.pivot(entering)
        return MOVED if moved else STALLED

    # Optimisation. Each needs a feasible point, and keeps one.

    def push(self, column: Column, direction: int, limit: Exact) -> bool:
        """Moves a column with no bound that way as far as it goes. False if that is for ever, or past
        the limit."""
        stalls = 0
        while limit is None or (column.value <= limit if direction > 0 else column.value >= limit):
            if column.row is None:
                outcome = self.step(column, direction, None, False)
            else:
                entering = choose_entering(column.row, direction, stalls > PATIENCE)
                if entering is None:
                    return True
                sign = direction if column.row.terms[entering] > 0 else -direction
                outcome = self.step(entering, sign, None, stalls > PATIENCE)
            if outcome == UNBOUNDED:
                break
            stalls = stalls + 1 if outcome == STALLED else 0
        return False

    def is_attained(self, column: Column, direction: int) -> bool:
        """Whether no strict bound is among those at which `push` stopped."""
        assert column.row is not None
        for other, coefficient in column.row.terms.items():
            if other.upper_strict if (coefficient > 0) == (direction > 0) else other.lower_strict:
                return False
        return True

    def reach_vertex(self, columns: list[Column]) -> None:
        """Moves those of the columns that rest between bounds until something stops them."""
        for column in columns:
            if column.row is None and column.can_rise and column.can_fall:
                if self.step(column, -1, None, False) == UNBOUNDED:
                    self.step(column, 1, None, False)


def is_unwieldy(number: Exact) -> bool:
    return type(denominator(number)) is not int


def choose_entering(row: Row, direction: int, careful: bool) -> Column | None:
    """A column that can move the basic one this way: the steepest, or by Bland's rule the oldest."""
    best: Column | None = None
    steepest: Exact = 0
    for column, coefficient in row.terms.items():
        rising = (coefficient > 0) == (direction > 0)
        if not (column.can_rise if rising else column.can_fall):
            continue
        if careful:
            if best is None or column.number < best.number:
                best = column
            continue
        if len(column.rows) == 1 and (column.upper if rising else column.lower) is None:
            return column
        # The length of the edge is estimated by the number of rows that change along it.
        slope = coefficient * coefficient
        if best is None or slope * len(best.rows) > steepest * len(column.rows):
            best = column
            steepest = slope
    return best


def leaves_sooner(row: Row, other: Row | None, goal: Column | None, careful: bool) -> bool:
    """Breaks a tie between two rows that block a step. None is the entering column's own bound."""
    if other is None or other.basic is goal:
        return False
    if row.basic is goal:
        return True
    if careful:
        return row.basic.number < other.basic.number
    if row.basic.pinned != other.basic.pinned:
        return row.basic.pinned
    return len(row.terms) < len(other.terms)
