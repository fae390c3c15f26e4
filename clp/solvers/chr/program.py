"""A CHR program as it is written: its rules and declarations, checked as they are read."""

from __future__ import annotations

from typing import NamedTuple

from clp.terms import Struct, Term, Var, errors, indicator, operands, split_list, variables

Symbol = tuple[str, int]
Place = tuple[str, int]

CONTROL = frozenset({(",", 2), (";", 2), ("->", 2), ("*->", 2), ("\\+", 1)})
RULE_SYMBOLS = frozenset({("@", 2), ("<=>", 2), ("==>", 2), ("pragma", 2)})
MODES = ("+", "-", "?")
BUILT_IN_TYPES = frozenset(
    {("any", 0), ("int", 0), ("dense_int", 0), ("natural", 0), ("float", 0), ("number", 0)}
)
OPTION_VALUES = {
    "debug": ("on", "off"),
    "optimize": ("full", "experimental", "off"),
    "check_guard_bindings": ("on", "off", "error"),
    "toplevel_show_store": ("on", "off"),
}
# These steer the analyses of other compilers, and make no difference here.
IGNORED_OPTIONS = frozenset(
    "check_impossible_rules declare_stored_constraints dynattr experiment late_allocation line_numbers "
    "mixed_stores mode observation reorder_heads set_semantics_rule solver_events store store_counter "
    "stored type_declaration type_definition verbosity".split()
)


def symbol_of(term: Term) -> Symbol | None:
    if isinstance(term, Struct):
        return term.name, len(term.args)
    return (term, 0) if isinstance(term, str) else None


def arguments_of(term: Term) -> tuple[Term, ...]:
    return term.args if isinstance(term, Struct) else ()


def leaves(goal: Term) -> list[Term]:
    """The goals that control constructs combine."""
    found = []
    pending = [goal]
    while pending:
        goal = pending.pop()
        if symbol_of(goal) in CONTROL:
            pending += reversed(arguments_of(goal))
        else:
            found.append(goal)
    return found


def _malformed(culprit: Term, message: str) -> errors.PrologError:
    return errors.domain_error("chr_rule", culprit, message)


class Head:
    def __init__(self, written: Term, is_kept: bool) -> None:
        self.is_kept = is_kept
        self.is_passive = False
        self.label: Term | None = None
        if symbol_of(written) == ("#", 2):
            written, self.label = arguments_of(written)
            self.is_passive = self.label == "passive"
            if not (self.is_passive or isinstance(self.label, Var)):
                raise _malformed(self.label, "# is followed by a variable or by passive")
        symbol = symbol_of(written)
        if symbol is None:
            raise _malformed(written, "a head is a constraint")
        self.term = written
        self.symbol = symbol


class Rule:
    def __init__(self, term: Term, place: Place) -> None:
        self.place = place
        self.name: Term | None = None
        if symbol_of(term) == ("@", 2):
            self.name, term = arguments_of(term)
        pragmas: list[Term] = []
        if symbol_of(term) == ("pragma", 2):
            term, written = arguments_of(term)
            pragmas = operands(written, ",")
        if symbol_of(term) not in (("<=>", 2), ("==>", 2)):
            raise _malformed(term, "a rule has <=> or ==>")
        self.propagates = symbol_of(term) == ("==>", 2)
        left, right = arguments_of(term)
        self.heads = self._heads(left)
        """The kept ones come first."""
        self.guard, self.body = arguments_of(right) if symbol_of(right) == ("|", 2) else ("true", right)
        for goal in (*leaves(self.guard), *leaves(self.body)):
            if not isinstance(goal, str | Struct | Var):
                raise errors.type_error("callable", goal, "in the guard or body of a rule")
        self.history: tuple[Term | None, list[Head]] | None = (None, self.heads) if self.propagates else None
        """The name of a history that it shares with other rules, and the heads that this records."""
        for pragma in pragmas:
            self._apply(pragma)

    def _heads(self, left: Term) -> list[Head]:
        if symbol_of(left) != ("\\", 2):
            return [Head(head, self.propagates) for head in operands(left, ",")]
        if self.propagates:
            raise _malformed(left, "a rule with ==> removes nothing, so it has no \\")
        kept, removed = (operands(side, ",") for side in arguments_of(left))
        return [Head(head, True) for head in kept] + [Head(head, False) for head in removed]

    def _labelled(self, labels: list[Term], pragma: Term) -> list[Head]:
        heads = {head.label: head for head in self.heads if isinstance(head.label, Var)}
        if not all(label in heads for label in labels):
            raise errors.domain_error(
                "chr_pragma", pragma, "label the head that it means, as in Head # Label"
            )
        return [heads[label] for label in labels if isinstance(label, Var)]

    def _apply(self, pragma: Term) -> None:
        match pragma:
            case Struct("passive" | "mpassive" as name, (labels,)):
                for head in self._labelled([labels] if name == "passive" else split_list(labels)[0], pragma):
                    head.is_passive = True
            case "no_history":
                self.history = None
            case Struct("history", (name, labels)) if self.propagates and split_list(labels)[0]:
                self.history = name, self._labelled(split_list(labels)[0], pragma)
            case "already_in_heads" | Struct("already_in_head", (_,)):
                pass
            case _:
                raise errors.domain_error("chr_pragma", pragma)


class Declaration(NamedTuple):
    symbol: Symbol
    modes: list[str]
    types: list[Term]
    place: Place


class TypeDefinition(NamedTuple):
    head: Term
    meaning: Term
    """`alias(Type)`, or `one_of(Constructors)` with the constructors joined by `;`."""
    place: Place


class Program:
    """The CHR part of one source file."""

    def __init__(self, module: str) -> None:
        self.module = module
        self.declarations: dict[Symbol, Declaration] = {}
        self.types: dict[Symbol, TypeDefinition] = {}
        self.options: dict[str, Term] = {}
        self.rules: list[Rule] = []

    def checks_types(self) -> bool:
        return (
            self.options.get("debug", "off" if self.options.get("optimize", "off") != "off" else "on") == "on"
        )

    def declare(self, specification: Term, place: Place) -> None:
        modes: list[str] = []
        types: list[Term] = []
        match specification:
            case Struct("/", (str(name), int(arity))) if 0 <= arity < 256:
                modes, types = ["?"] * arity, ["any"] * arity
            case str(name) | Struct(name, _) if name != "/":
                for argument in arguments_of(specification):
                    mode, count = symbol_of(argument) or ("", 0)
                    if mode not in MODES or count > 1 or variables(argument):
                        raise errors.domain_error(
                            "chr_mode", argument, "write +, - or ?, perhaps before a type"
                        )
                    modes.append(mode)
                    types.append(arguments_of(argument)[0] if count else "any")
            case _:
                raise errors.domain_error("chr_constraint", specification, "write Name/Arity or Name(Modes)")
        symbol = name, len(modes)
        if symbol in self.declarations or symbol in CONTROL or symbol == ("[]", 0):
            reason = "it is declared already" if symbol in self.declarations else "the name is reserved"
            raise errors.permission_error("declare", "chr_constraint", indicator(*symbol), reason)
        self.declarations[symbol] = Declaration(symbol, modes, types, place)

    def define_type(self, definition: Term, place: Place) -> None:
        match definition:
            case Struct("--->", (head, constructors)) if all(
                not isinstance(constructor, Var) for constructor in operands(constructors, ";")
            ):
                meaning = Struct("one_of", (constructors,))
            case Struct("==", (head, other)):
                meaning = Struct("alias", (other,))
            case str(head):
                meaning = Struct("alias", ("any",))
            case _:
                raise errors.domain_error(
                    "chr_type", definition, "write Type ---> Constructors or Type == Other"
                )
        symbol, parameters = symbol_of(head), variables(head)
        if (
            symbol is None
            or list(arguments_of(head)) != parameters
            or set(variables(meaning)) - set(parameters)
        ):
            raise errors.domain_error(
                "chr_type", definition, "a type's arguments are its variables, each once"
            )
        if symbol in self.types or symbol in BUILT_IN_TYPES:
            raise errors.permission_error("define", "chr_type", indicator(*symbol), "it is defined already")
        self.types[symbol] = TypeDefinition(head, meaning, place)

    def set_option(self, name: Term, value: Term) -> None:
        if name in IGNORED_OPTIONS:
            return
        if not isinstance(name, str) or name not in OPTION_VALUES:
            raise errors.domain_error("chr_option", name, f"the options are {', '.join(OPTION_VALUES)}")
        if value not in OPTION_VALUES[name]:
            raise errors.domain_error(
                "chr_option", value, f"{name} is one of {', '.join(OPTION_VALUES[name])}"
            )
        self.options[name] = value

    # Declarations may follow their use, so these checks wait for the end of the file.

    def check_rule(self, rule: Rule) -> None:
        for head in rule.heads:
            if head.symbol not in self.declarations:
                message = "declare it in this file with :- chr_constraint"
                raise errors.existence_error("chr_constraint", indicator(*head.symbol), message)
        for goal in leaves(rule.guard):
            if symbol_of(goal) in self.declarations:
                raise _malformed(goal, "a guard cannot call a CHR constraint; make it a head")

    def check_type(self, used: Term) -> None:
        pending = [used]
        for part in pending:
            if not isinstance(part, Var):
                if symbol_of(part) not in self.types and symbol_of(part) not in BUILT_IN_TYPES:
                    raise errors.existence_error("chr_type", part, "define it with :- chr_type")
                pending += arguments_of(part)

    def check_definition(self, definition: TypeDefinition) -> None:
        (content,) = arguments_of(definition.meaning)
        if symbol_of(definition.meaning) == ("one_of", 1):
            for constructor in operands(content, ";"):
                for argument in arguments_of(constructor):
                    self.check_type(argument)
            return
        self.check_type(content)
        for _ in self.types:
            other = self.types.get(symbol_of(content) or ("", 0))
            if other is None or symbol_of(other.meaning) != ("alias", 1):
                return
            (content,) = arguments_of(other.meaning)
        raise errors.domain_error("chr_type", definition.head, "it is an alias of itself")
