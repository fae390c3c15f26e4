"""The tests that every solver must pass. Subclass `SolverContract` in a file that pytest collects:

    class TestOrder(SolverContract):
        program = ":- use_module(library(order))."
        values = ("1", "2", "3")

        def constraint(self, random, x, y, z):
            return f"{x} {random.choice(['precedes', 'reaches'])} {y}"

Each test builds random stores over three variables, and tries every assignment of `values` to them.
What the solver says of ground constraints is taken for their meaning. A failure shows the goals to run.
"""

from __future__ import annotations

from functools import cached_property
from itertools import product
from random import Random
from typing import TYPE_CHECKING, ClassVar

from clp.machine.query import Query
from clp.machine.transfer import get, put
from clp.syntax.reader import read_term
from clp.syntax.writer import format_term
from clp.system.boot import new_engine
from clp.system.loader import Loader
from clp.terms import Term, split_list, variables
from clp.terms.errors import PrologError

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine

VARIABLES = ("X", "Y", "Z")

_DRIVER = """
contract_pick(Place, Value) :- contract_values(Values), nth0(Place, Values, Value).
contract_label([]).
contract_label([Variable|Variables]) :-
    ( var(Variable) -> contract_pick(_, Variable) ; true ), contract_label(Variables).
contract_goals(Term, Copy-Goals) :-
    '$global_goals'(Global), copy_term(Term-Global, Copy-Copied, Own), append(Own, Copied, Goals).
"""


class SolverContract:
    program: ClassVar[str]
    """Prolog text that makes the constraints visible."""
    values: ClassVar[tuple[str, ...]]
    """A few distinct ground terms, as text, that the solver's variables can be bound to."""
    prelude: ClassVar[str] = "true"
    """A goal on X, Y and Z that runs before each store is built, such as one that declares their domains."""
    rounds: ClassVar[int] = 40
    """How many stores each test builds."""
    seed: ClassVar[int] = 0

    def constraint(self, random: Random, x: str, y: str, z: str) -> str:
        """The text of a random constraint on some of three operands: variables or values."""
        raise NotImplementedError

    # The tests

    def test_a_ground_constraint_is_decided(self) -> None:
        for random in self._rounds():
            ground = self.constraint(random, *random.choices(self.values, k=3))
            told = "true" if self._find("yes", ground) else "false"
            self._expect(f"'$ask'(({ground}), Verdict)", "Verdict", [told])

    def test_tell_keeps_exactly_the_solutions(self) -> None:
        for random in self._rounds():
            store = self._store(random)
            self._expect_models(store, self._meaning(store))

    def test_variables_may_be_bound_at_once(self) -> None:
        for random in self._rounds():
            store = self._store(random)
            goal = f"{store}, maplist(contract_pick, Places, [A,B,C]), [X,Y,Z] = [A,B,C]"
            self._expect(goal, "Places", self._meaning(store))

    def test_tell_is_idempotent_and_its_order_is_immaterial(self) -> None:
        for random in self._rounds():
            steps = self._steps(random)
            meaning = self._meaning(", ".join(steps))
            self._expect_models(", ".join(random.sample(steps * 2, 2 * len(steps))), meaning)

    def test_ask_is_sound(self) -> None:
        for random in self._rounds():
            steps = self._steps(random)
            store, asked = ", ".join(steps), random.choice([self._constraint(random), steps[0]])
            goal = f"{store}, '$ask'({asked}, Verdict)"
            if self._find("Verdict", goal) == ["true"]:
                assert self._meaning(f"{store}, \\+ {asked}") == [], f"{goal} gives true wrongly"
            elif self._find("Verdict", goal) == ["false"]:
                assert self._meaning(f"{store}, {asked}") == [], f"{goal} gives false wrongly"

    def test_ask_leaves_the_store_as_it_was(self) -> None:
        for random in self._rounds():
            store = self._store(random)
            self._expect_no_trace(store, f"'$ask'({self._constraint(random)}, _)", random)

    def test_backtracking_undoes_everything(self) -> None:
        for random in self._rounds():
            store, more = self._store(random), self._store(random)
            self._expect_no_trace(store, f"( {more}, fail ; true )", random)

    def test_negation_has_the_other_solutions(self) -> None:
        for random in self._rounds():
            told, negated = self._constraint(random), self._constraint(random)
            goal = f"{told}, '$negate'({negated}, Opposite), call(Opposite)"
            self._expect_models(goal, self._meaning(f"{told}, \\+ {negated}"))

    def test_watch_wakes_when_the_verdict_changes(self) -> None:
        for random in self._rounds():
            steps, asked = self._steps(random) + self._steps(random), self._constraint(random)
            for cut in range(len(steps)):
                before = ", ".join(["true", *steps[:cut]])
                goal = f"{before}, '$ask'({asked}, unknown), '$watch'([{asked}], Woken = true), {steps[cut]}"
                self._expect(
                    f"{goal}, var(Woken), '$ask'({asked}, Verdict), Verdict \\== unknown", "Verdict", []
                )

    def test_projection_onto_all_variables_is_equivalent(self) -> None:
        for random in self._rounds():
            store = self._store(random)
            goal = f"{store}, contract_goals([X,Y,Z], [A,B,C]-Goals), maplist(call, Goals)"
            self._expect(f"{goal}, maplist(contract_pick, Places, [A,B,C])", "Places", self._meaning(store))

    def test_projection_onto_some_variables_neither_loses_nor_adds(self) -> None:
        for random in self._rounds():
            store = self._store(random)
            shown = ",".join(random.sample(VARIABLES, random.randint(1, 2)))
            picking = f"maplist(contract_pick, Places, [{shown}])"
            goal = f"{store}, contract_goals([{shown}], Copy-Goals), maplist(call, Goals)"
            goal += ", maplist(contract_pick, Places, Copy)"
            # The hidden variables may need values that are not in the sample, so each way is an inclusion.
            solutions = self._find("Places", f"contract_label([X,Y,Z]), {store}, {picking}")
            assert set(solutions) <= set(self._find("Places", goal)), f"{goal} loses a solution"
            proved = self._find(
                "Places", f"{goal}, term_variables(Goals, Hidden), once(contract_label(Hidden))"
            )
            assert set(proved) <= set(self._find("Places", f"{store}, {picking}")), f"{goal} adds a solution"

    def test_the_store_survives_garbage_collection(self) -> None:
        for random in self._rounds():
            steps = self._steps(random)
            goal = ", ".join(f"\\+ \\+ true, numlist(1, 9, _), {step}, garbage_collect" for step in steps)
            self._expect_models(goal, self._meaning(", ".join(steps)))

    # Random stores

    def _rounds(self) -> Iterator[Random]:
        return (Random(f"{self.seed} {number}") for number in range(self.rounds))

    def _constraint(self, random: Random) -> str:
        operands = random.sample(VARIABLES, 3)
        for place in range(3):
            if random.random() < 0.2:
                operands[place] = random.choice([*VARIABLES, *self.values])
        return f"({self.constraint(random, *operands)})"

    def _steps(self, random: Random) -> list[str]:
        """A constraint, then more of them and unifications."""
        steps = [self._constraint(random)]
        for _ in range(random.randrange(4)):
            left, right = random.choice(list(product(VARIABLES, [*VARIABLES, random.choice(self.values)])))
            steps.append(self._constraint(random) if random.random() < 0.7 else f"{left} = {right}")
        return steps

    def _store(self, random: Random) -> str:
        return ", ".join(self._steps(random))

    # Running goals

    @cached_property
    def _engine(self) -> Engine:
        engine = new_engine()
        loader = engine.part(Loader)
        text = f"{self.program}\n{_DRIVER}\ncontract_values([{', '.join(self.values)}]).\n"
        loader.load_text("contract", (text, None), engine.machine.user)
        assert not loader.error_count, "the program does not load"
        return engine

    def _text(self, term: Term) -> str:
        options = self._engine.write_options(quoted=True)
        options.variable_names = {variable: f"_{number}" for number, variable in enumerate(variables(term))}
        return format_term(term, options)

    def _find(self, template: str, goal: str) -> list[str]:
        """The distinct instances of a template, as text, for which a goal succeeds."""
        engine = self._engine
        text = f"findall(Instance, (({self.prelude}), ({goal}), copy_term_nat({template}, Instance)), _)"
        with Query(engine.machine) as query:
            finding = put(engine.heap, read_term(text, engine.read_options()).term)
            query.start(finding)
            try:
                query.next()
            except PrologError as problem:
                raise AssertionError(f"{goal} raises {self._text(problem.term)}") from None
            return sorted(set(map(self._text, split_list(get(engine.heap, engine.heap.arg(finding, 2)))[0])))

    def _meaning(self, goal: str) -> list[str]:
        """The assignments, as places in `values`, for which a goal succeeds once it is ground."""
        return self._find("Places", f"maplist(contract_pick, Places, [X,Y,Z]), {goal}")

    def _expect(self, goal: str, template: str, expected: list[str]) -> None:
        found = self._find(template, goal)
        assert found == expected, f"{goal} gives {template} in {found}, and should give {expected}"

    def _expect_models(self, goal: str, expected: list[str]) -> None:
        self._expect(f"{goal}, maplist(contract_pick, Places, [X,Y,Z])", "Places", expected)

    def _expect_no_trace(self, store: str, step: str, random: Random) -> None:
        self._expect_models(f"{store}, {step}", self._meaning(store))
        asking = f"'$ask'({self._constraint(random)}, Verdict)"
        self._expect(f"{store}, {step}, {asking}", "Verdict", self._find("Verdict", f"{store}, {asking}"))
