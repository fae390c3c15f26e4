"""Says what a call was, and where in the program it is written."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from clp.machine.storage import records
from clp.machine.transfer import detach, get
from clp.machine.walks import term_variables
from clp.syntax.writer import format_term, lettered_variables, variable_name
from clp.system.loader import Loader
from clp.terms import CONS, Struct, Term, Var, variables
from clp.toplevel.answers import answer_options
from clp.toplevel.current import element_names
from clp.toplevel.manual import source_text
from clp.toplevel.why.excerpts import SourceClause, clauses_at

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.memory import Handle
    from clp.machine.program.clauses import Clause
    from clp.toplevel.why.runs import Call

CONTROL = frozenset({(",", 2), (";", 2), ("->", 2), ("*->", 2), (":", 2)})
DEPTH_SHOWN = 24
CONTEXT_DEPTH = 6
MOST_VARIABLES_NAMED = 4
MOST_ELEMENTS_NAMED = 12
LONGEST_EXCERPT = 160


class Description(NamedTuple):
    goal: Term
    """As it was called."""
    source: str
    place: tuple[str, int] | str
    """The file and line, or `query` or `asserted`."""
    instance: str
    """The text of `goal`."""
    is_as_written: bool
    """Whether that differs from the source only in the names of variables."""
    context: str = ""
    """The call whose clause it is in, or the place in a fact."""


class Describer:
    """Make it before the goal runs. It gives each variable the same name in all its descriptions."""

    def __init__(self, engine: Engine, goal: Word, named: dict[str, Word]) -> None:
        heap = engine.heap
        self.engine = engine
        self.named = named
        self.query = get(heap, goal, {heap.deref(word): Var(name) for name, word in named.items()})
        for variable in variables(self.query):
            variable.name = variable.name if variable.name in named else "_"
        self.met: list[tuple[Handle, Var]] = []
        self.count = 0
        self.lists_named: dict[str, int] = {}

    def text(self, term: Term, depth: int = DEPTH_SHOWN) -> str:
        options = answer_options(self.engine)
        options.max_depth = depth
        return format_term(term, options)

    def shown(self, word: Word, names_new_ones: bool) -> Term:
        heap = self.engine.heap
        free = term_variables(heap, word)
        few = len(free) <= MOST_VARIABLES_NAMED
        known = {heap.deref(handle.word): variable for handle, variable in self.met}
        names = element_names(heap, self.named)
        for each in free:
            if each not in known:
                known[each] = Var(names.get(each, "_"))
                heap.on_backtrack(self.met.pop)
                self.met.append((heap.hold(each), known[each]))
            if known[each].name == "_" and few and names_new_ones:
                known[each].name = "_" + variable_name(self.count)
                self.count += 1
        return get(heap, word, known)

    def describe(self, call: Call) -> Description:
        assert call.frame is not None
        clause = call.frame.clause
        goal = self.shown(call.goal.word, clause is None or clause.is_rule)
        instance = self.instance_text(goal)
        if clause is None:
            written = _written_goal(self.query, call.path, goal)[0]
            return Description(goal, self.text(written), "query", instance, _is_renaming(written, goal))
        found = self.source_of(clause)
        term = found.term if found else self.stored(clause)
        if not clause.is_rule:
            line = found.excerpt(call.path)[1] if found else clause.line
            is_named = any(each.name[0] != "_" for each in variables(goal))
            context = "" if is_named else _place_in_fact(term, call.path)
            return Description(goal, instance, _place(clause, line), instance, True, context)
        assert isinstance(term, Struct)
        written, path = _written_goal(term.args[1], call.path, goal)
        if isinstance(written, Struct) and isinstance(goal, Struct) and _key(written) == _key(goal):
            for argument, value in zip(written.args, goal.args, strict=True):
                if isinstance(argument, Var):
                    self.name_elements(argument.name, value)
            instance = self.instance_text(goal)
        source, line = found.excerpt((2, *path)) if found else ("", clause.line)
        if _key(written) == ("{}", 1) and source and source[0] != "{":
            source = "{" + source + "}"
        source = source if 0 < len(source) <= LONGEST_EXCERPT else self.text(written)
        context = self.context(call.frame.call)
        return Description(goal, source, _place(clause, line), instance, _is_renaming(written, goal), context)

    def name_elements(self, name: str, items: Term) -> None:
        """Calls the nameless variables of a list Name[1], Name[2] and so on, or Name_2[1] in a second one."""
        nameless, position = [], 1
        while isinstance(items, Struct) and _key(items) == (CONS, 2):
            item, items = items.args
            if isinstance(item, Var) and item.name == "_":
                nameless.append((position, item))
            position += 1
        if nameless and not name.startswith("_"):
            uses = self.lists_named[name] = self.lists_named.get(name, int(name in self.named)) + 1
            for position, variable in nameless:
                variable.name = f"{name}[{position}]" if uses == 1 else f"{name}_{uses}[{position}]"

    def context(self, caller: Call) -> str:
        """The call of a clause, if it has constants to tell it from others and is not in the query itself."""
        goal = self.shown(caller.goal.word, False)
        constants = isinstance(goal, Struct) and any(not isinstance(each, Var | Struct) for each in goal.args)
        return self.instance_text(goal, CONTEXT_DEPTH) if constants and caller.depth > 1 else ""

    def instance_text(self, goal: Term, depth: int = DEPTH_SHOWN) -> str:
        """Among many variables, names such as Rows[1][2] would only crowd out the values."""
        options = answer_options(self.engine)
        options.max_depth = depth
        if len(free := variables(goal)) > MOST_ELEMENTS_NAMED:
            options.variable_names = {each: "_" for each in free if "[" in each.name}
        return format_term(goal, options)

    def stored(self, clause: Clause) -> Term:
        term = detach(self.engine.heap, records.load(self.engine.heap, clause))
        for variable, name in lettered_variables(term, {}, False).items():
            variable.name = name
        return term

    def source_of(self, clause: Clause) -> SourceClause | None:
        """The text of a clause, unless it was made by an expansion or has changed since."""
        if clause.file is None:
            return None
        text = source_text(self.engine.part(Loader), clause.file)
        options = self.engine.read_options(self.engine.machine.module_named(clause.module))
        stored = self.stored(clause)
        return next(
            (each for each in clauses_at(text, clause.line, options) if _is_renaming(each.term, stored)), None
        )


def _place(clause: Clause, line: int) -> tuple[str, int] | str:
    return "asserted" if clause.file is None else (clause.file, line)


def _key(term: Term) -> tuple[object, int]:
    return (term.name, len(term.args)) if isinstance(term, Struct) else (term, 0)


def _written_goal(body: Term, path: tuple[int, ...], goal: Term) -> tuple[Term, tuple[int, ...]]:
    """The part of a body from which a goal came, and the path to it: the goal itself where it is written
    out, and otherwise the one, such as a maplist/2, that made it."""
    braced = isinstance(goal, Struct) and _key(goal) == ("{}", 1)
    wanted = _key(goal.args[0] if braced and isinstance(goal, Struct) else goal)
    outermost: tuple[Term, tuple[int, ...]] | None = None
    term, taken = body, tuple(position for position in path if position)
    for length in range(len(taken) + 1):
        if outermost is None and _key(term) not in CONTROL:
            outermost = term, taken[:length]
        if length == len(taken):
            if _key(term) == wanted:
                return Struct("{}", (term,)) if braced else term, taken
        elif isinstance(term, Struct) and taken[length] <= len(term.args):
            term = term.args[taken[length] - 1]
        else:
            break
    return outermost or (body, ())


def _place_in_fact(fact: Term, path: tuple[int, ...]) -> str:
    name, arity = _key(fact)
    places, element = [], 1
    for position in path:
        if not isinstance(fact, Struct) or position > len(fact.args):
            break
        if fact.name == CONS and position == 2:
            element += 1
        else:
            places.append(f"element {element}" if fact.name == CONS else f"argument {position}")
            element = 1
        fact = fact.args[position - 1]
    return ", ".join([f"the fact {name}/{arity}", *places])


def _is_renaming(left: Term, right: Term) -> bool:
    forward: dict[Var, Var] = {}
    backward: dict[Var, Var] = {}
    pending = [(left, right)]
    while pending:
        left, right = pending.pop()
        if isinstance(left, Var) and isinstance(right, Var):
            if forward.setdefault(left, right) != right or backward.setdefault(right, left) != left:
                return False
        elif _key(left) != _key(right):
            return False
        elif isinstance(left, Struct) and isinstance(right, Struct):
            pending += zip(left.args, right.args, strict=True)
    return True
