"""Lays a clause out over lines, as portray_clause/1 and listing/1 show it.

Each level of nesting indents further, and past the margin a term is written on one line.
That bounds the recursion here, whatever the depth of the term.
"""

from collections.abc import Callable, Container

from clp.syntax.operators import Operators
from clp.syntax.writer import (
    WriteOptions,
    check_progress,
    format_term,
    lettered_variables,
    quote_atom,
    with_full_stop,
)
from clp.terms import CONS, NIL, Struct, Term, Var, split_list

MARGIN = 80
BODY_INDENT = 4
NECKS = (":-", "-->", "=>")
BRANCHES = (";", "->", "*->")

GoalArguments = Callable[[str, int], Container[int]]
"""Given a predicate's name and arity, the positions (from 0) of the arguments that it calls."""


def format_clause(
    clause: Term,
    operators: Operators,
    goal_arguments: GoalArguments = lambda name, arity: (),
    given_names: dict[Var, str] | None = None,
    poll: Callable[[], None] | None = None,
) -> str:
    """The clause with its full stop and a newline. Variables are lettered, and singletons are `_`."""
    options = WriteOptions(operators, quoted=True, numbervars=True, spacing_next_argument=True)
    options.variable_names = lettered_variables(clause, given_names or {}, numbervars=True)
    options.poll = poll
    return with_full_stop(Layout(options, goal_arguments).clause(clause)) + "\n"


def is_binary(term: Term, names: tuple[str, ...]) -> bool:
    return isinstance(term, Struct) and len(term.args) == 2 and term.name in names


def new_line(column: int) -> str:
    return "\n" + " " * column


class Layout:
    """Each method gives the text of a term that starts at a column."""

    def __init__(self, options: WriteOptions, goal_arguments: GoalArguments) -> None:
        self.options = options
        self.goal_arguments = goal_arguments

    def flat(self, term: Term, priority: int = 999) -> str:
        self.options.priority = priority
        check_progress(self.options, 0)
        return format_term(term, self.options)

    def operand(self, term: Term, priority: int = 999) -> str:
        if isinstance(term, str) and self.options.operators.is_operator(term):
            return f"({self.flat(term)})"
        return self.flat(term, priority)

    def clause(self, clause: Term) -> str:
        match clause:
            case Struct(":-", (head, "true")) if not is_binary(head, NECKS):
                return self.flat(head, 1199)
            case Struct(neck, (head, body)) if neck in NECKS:
                lines = self.conjunction(body, BODY_INDENT)
                return f"{self.operand(head, 1199)} {neck}{new_line(BODY_INDENT)}{lines}"
            case Struct(":-" | "?-" as neck, (body,)):
                return f"{neck} {self.conjunction(body, 3)}"
        return self.conjunction(clause, 0) if is_binary(clause, (",", *BRANCHES)) else self.flat(clause, 1200)

    def conjunction(self, body: Term, column: int) -> str:
        goals = []
        while isinstance(body, Struct) and is_binary(body, (",",)):
            goals.append(body.args[0])
            body = body.args[1]
        return ("," + new_line(column)).join([self.goal(goal, column) for goal in [*goals, body]])

    def goal(self, goal: Term, column: int) -> str:
        if not isinstance(goal, Struct) or column > MARGIN:
            return self.operand(goal)
        match goal:
            case Struct(",", (_, _)):
                return f"( {self.conjunction(goal, column + 2)}{new_line(column)})"
            case Struct(name, (_, _)) if name in BRANCHES:
                return f"(   {self.branches(goal, column)}{new_line(column)})"
            case Struct("\\+", (negated,)):
                # The operand of \+ has a lower priority than a goal may have.
                fits = is_binary(negated, (",", *BRANCHES)) or self.flat(negated, 900) == self.flat(negated)
                return "\\+ " + (self.goal(negated, column + 3) if fits else self.flat(negated, 900))
            case Struct("{}", (inner,)):
                return f"{{ {self.conjunction(inner, column + 2)}{new_line(column)}}}"
        return self.compound(goal, column, self.goal_arguments(goal.name, len(goal.args)))

    def branches(self, term: Term, column: int) -> str:
        """The inside of a disjunction or an if-then-else, with the operators at the column."""
        alternatives = []
        while isinstance(term, Struct) and is_binary(term, (";",)):
            alternatives.append(self.branch(term.args[0], column))
            term = term.args[1]
        return (new_line(column) + ";   ").join([*alternatives, self.branch(term, column)])

    def branch(self, term: Term, column: int) -> str:
        if isinstance(term, Struct) and is_binary(term, ("->", "*->")):
            condition, action = (self.conjunction(part, column + 4) for part in term.args)
            return f"{condition}{new_line(column)}{term.name:4}{action}"
        return self.conjunction(term, column + 4)

    def argument(self, term: Term, column: int) -> str:
        if isinstance(term, Struct) and column <= MARGIN:
            return self.compound(term, column, ())
        return self.flat(term)

    def compound(self, term: Struct, column: int, goals: Container[int]) -> str:
        """One line if that fits and no control construct is an argument; else an argument a line."""
        flat = self.flat(term)
        controls = [
            position in goals and is_binary(argument, (",", *BRANCHES))
            for position, argument in enumerate(term.args)
        ]
        if column + len(flat) <= MARGIN and not any(controls):
            return flat
        if is_binary(term, (CONS,)):
            return self.elements(term, column)
        opening = quote_atom(term.name) + "("
        if not flat.startswith(opening) or self.options.operators.is_operator(term.name):
            return flat
        column += len(opening)
        arguments = [
            self.goal(argument, column) if control else self.argument(argument, column)
            for argument, control in zip(term.args, controls, strict=True)
        ]
        return opening + ("," + new_line(column)).join(arguments) + ")"

    def elements(self, cells: Struct, column: int) -> str:
        items, tail = split_list(cells)
        text = "[ " + ("," + new_line(column + 2)).join([self.argument(item, column + 2) for item in items])
        if tail != NIL:
            text += f"{new_line(column)}| {self.argument(tail, column + 2)}"
        return f"{text}{new_line(column)}]"
