"""Rewrites grammar rules (-->) and single-sided rules (=>) as ordinary clauses."""

from __future__ import annotations

from clp.terms import (
    CONS,
    NIL,
    String,
    Struct,
    Term,
    Var,
    conjunction,
    errors,
    make_list,
    operands,
    split_list,
)

CONTROL = frozenset({",", ";", "|", "->", "*->", "\\+", ":"})
# A rule that a program has built may share its parts, and be exponentially larger when spelled out.
MOST_PARTS = 1 << 20


def _too_large() -> errors.PrologError:
    return errors.resource_error("memory", f"a rule may have at most {MOST_PARTS:,} parts")


def _check_size(body: Term) -> None:
    parts = [body]
    for part in parts:
        if isinstance(part, Struct) and part.name in CONTROL:
            parts += part.args
            if len(parts) > MOST_PARTS:
                raise _too_large()


def _equal(left: Term, right: Term) -> Term:
    return Struct("=", (left, right))


def _extended(nonterminal: Term, before: Term, after: Term) -> Term:
    match nonterminal:
        case Var():
            raise errors.instantiation_error()
        case Struct(":", (module, inner)):
            return Struct(":", (module, _extended(inner, before, after)))
        case str(name):
            return Struct(name, (before, after))
        case Struct(name, args) if name != CONS:
            return Struct(name, (*args, before, after))
    raise errors.type_error("callable", nonterminal)


def grammar_clause(head: Term, body: Term) -> Term:
    before, after = Var(), Var()
    if isinstance(head, Struct) and head.name == "," and len(head.args) == 2:
        middle = Var()
        pushed_back = _terminals(head.args[1], after, middle)
        goal = Struct(",", (grammar_goal(body, before, middle), pushed_back))
        return Struct(":-", (_extended(head.args[0], before, after), goal))
    return Struct(":-", (_extended(head, before, after), grammar_goal(body, before, after)))


def _terminals(terminals: Term, before: Term, after: Term) -> Term:
    if isinstance(terminals, String):
        return _equal(before, make_list([ord(character) for character in terminals.text], after))
    items, end = split_list(terminals)
    if end != NIL:
        raise errors.instantiation_error() if isinstance(end, Var) else errors.type_error("list", terminals)
    return _equal(before, make_list(items, after))


def grammar_goal(body: Term, before: Term, after: Term) -> Term:
    """The goal by which a grammar body describes the difference of two lists."""
    _check_size(body)
    return _goal(body, before, after)


def _goal(body: Term, before: Term, after: Term) -> Term:
    goals: list[Term] = []
    parts = operands(body, ",")
    for number, part in enumerate(parts, 1):
        match part:
            case "!" | "{}":
                goals.append("!" if part == "!" else "true")
            case Struct("{}", (goal,)):
                goals.append(goal)
            case Struct("\\+", (inner,)):
                goals.append(Struct("\\+", (_goal(inner, before, Var()),)))
            case _:
                rest = after if number == len(parts) else Var()
                goals.append(_consuming(part, before, rest))
                before = rest
    if before is not after:
        goals.append(_equal(after, before))
    return conjunction(goals)


def _consuming(part: Term, before: Term, after: Term) -> Term:
    match part:
        case Var() | Struct(":", (_, Var()) | (Var(), _)):
            return Struct("phrase", (part, before, after))
        case String() | "[]" | Struct("[|]", (_, _)):
            return _terminals(part, before, after)
        case Struct(";" | "|", (_, _)):
            branches = []
            while isinstance(part, Struct) and part.name in (";", "|") and len(part.args) == 2:
                branches.append(_goal(part.args[0], before, after))
                part = part.args[1]
            goal = _goal(part, before, after)
            for branch in reversed(branches):
                goal = Struct(";", (branch, goal))
            return goal
        case Struct("->" | "*->" as arrow, (condition, then)):
            middle = Var()
            return Struct(arrow, (_goal(condition, before, middle), _goal(then, middle, after)))
        case Struct(":", (module, inner)):
            return Struct(":", (module, _goal(inner, before, after)))
    return _extended(part, before, after)


def single_sided_clause(left: Term, body: Term) -> Term:
    """A clause that commits if the call is an instance of the head and the guard holds."""
    _check_size(left)
    head, *guard = operands(left, ",")
    if isinstance(head, Struct) and head.name == ":" and len(head.args) == 2:
        return Struct(":", (head.args[0], single_sided_clause(conjunction([head.args[1], *guard]), body)))
    tests: list[Term] = []
    seen: set[Var] = set()
    pending: list[tuple[Var, Term]] = []

    def general(pattern: Struct) -> Struct:
        args = []
        for arg in pattern.args:
            if isinstance(arg, Var) and arg not in seen:
                seen.add(arg)
                args.append(arg)
            else:
                args.append(Var())
                pending.append((args[-1], arg))
        return Struct(pattern.name, tuple(args))

    if isinstance(head, Struct):
        head = general(head)
    for subject, pattern in pending:
        if len(pending) > MOST_PARTS:
            raise _too_large()
        if isinstance(pattern, Struct):
            tests += [Struct("nonvar", (subject,)), _equal(subject, general(pattern))]
        else:
            tests.append(Struct("==", (subject, pattern)))
    return Struct(":-", (head, conjunction([*tests, *guard, "!", body])))
