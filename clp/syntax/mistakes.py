"""Names the likely cause when the parser meets a token that it cannot use."""

from clp.syntax import kinds
from clp.syntax.lexer import Fault, Lexer
from clp.syntax.operators import Operators

BRACKETS = {
    kinds.PARENTHESES: ("(", ")"),
    kinds.ARGUMENTS: ("(", ")"),
    kinds.ELEMENTS: ("[", "]"),
    kinds.TAIL: ("[", "]"),
    kinds.BRACES: ("{", "}"),
}


def unsupported_dict(offset: int) -> Fault:
    return Fault("dicts_not_supported", "dicts (Tag{...}) are not supported", offset)


def missing_full_stop(lexer: Lexer, clause_start: int) -> Fault:
    message = f"missing full stop at the end{began(lexer, clause_start, 'the clause')}"
    return Fault("end_of_file", message, lexer.previous_end)


def missing_operand(lexer: Lexer, clause_start: int) -> Fault:
    if lexer.kind == kinds.END_OF_TEXT:
        message = f"the text ends in the middle{began(lexer, clause_start, 'a clause') or ' of a term'}"
        return Fault("end_of_file", message, lexer.previous_end)
    if lexer.kind == kinds.END:
        return Fault("end_of_clause", "a term is missing before this full stop", lexer.start)
    if lexer.kind == kinds.BACK_QUOTED:
        return Fault("cannot_start_term", "back-quoted text is not a term in ISO Prolog", lexer.start)
    cause = "quoted_punctuation" if lexer.kind in (kinds.COMMA, kinds.BAR) else "cannot_start_term"
    return Fault(cause, f"a term is missing before `{written(lexer)}`", lexer.start)


def missing_operator(lexer: Lexer, operators: Operators, construct: int, construct_start: int) -> Fault:
    """A complete term is followed by a token that neither extends it nor ends the open construct."""
    token = written(lexer)
    if lexer.kind >= kinds.CLOSE:
        if construct == kinds.CLAUSE:
            return Fault("cannot_start_term", f"this `{token}` closes nothing", lexer.start)
        opener, closer = BRACKETS[construct]
        if lexer.kind >= kinds.END:
            return Fault("operator_expected", f"this `{opener}` has no matching `{closer}`", construct_start)
        return Fault("operator_expected", f"expected `{closer}` but found `{token}`", lexer.start)
    if construct == kinds.TAIL and lexer.kind in (kinds.COMMA, kinds.BAR):
        return Fault("list_rest", "only one term can follow the `|` of a list", lexer.start)
    name = lexer.name if lexer.kind == kinds.QUOTED_NAME else token
    if operators.infix(name) or operators.postfix(name):
        return Fault("operator_clash", f"operator priority clash at `{token}`: add brackets", lexer.start)
    if token == ".":
        message = "a full stop needs a space after it (dicts, as in `a.b`, are not supported)"
        return Fault("dicts_not_supported", message, lexer.start)
    gap = lexer.text[lexer.previous_end : lexer.start]
    if "\n" in gap and construct == kinds.CLAUSE:
        missing = "full stop" if gap.endswith("\n") else "comma or full stop"
        message = f"missing {missing}{began(lexer, construct_start, 'the clause', ' in ')}"
        return Fault("operator_expected", message, lexer.previous_end)
    message = f"expected an operator or a comma before `{token}`"
    if lexer.kind == kinds.OPEN:
        message += "; arguments must follow an atom, with no space between"
    return Fault("operator_expected", message, lexer.start)


def written(lexer: Lexer) -> str:
    token = lexer.text[lexer.start : lexer.position].partition("\n")[0]
    return token if len(token) <= 30 else token[:27] + "..."


def began(lexer: Lexer, start: int, subject: str, link: str = " of ") -> str:
    """Says how far up the clause began, if that is on an earlier line."""
    lines = lexer.text.count("\n", start, lexer.previous_end)
    return f"{link}{subject} that began {lines} line{'s' * (lines > 1)} above" if lines else ""
