"""Prolog exceptions, and constructors for the standard error terms.

The context of each error is left open; the machine fills in the predicate that raised it.
"""

from clp.terms import Struct, Term, Var


class PrologError(Exception):
    """A Prolog exception on its way through Python code."""

    def __init__(self, term: Term) -> None:
        super().__init__()
        self.term = term
        self.place: str | None = None
        """The clause that was running, as `file:line: in name/arity`, where that is known."""

    def __str__(self) -> str:
        return repr(self.term)


class Halt(BaseException):
    """halt/1 was called."""

    def __init__(self, status: int) -> None:
        super().__init__(status)
        self.status = status


def error(formal: Term, message: str | None = None) -> PrologError:
    """error(Formal, context(_, Message)), where the message says more about the cause."""
    context = Var() if message is None else Struct("context", (Var(), message))
    return PrologError(Struct("error", (formal, context)))


def error_in(problem: PrologError, name: str, arity: int) -> PrologError:
    """The error as that of a system predicate, for one that a part of the predicate raises."""
    assert isinstance(problem.term, Struct)
    formal, context = problem.term.args
    message = context.args[1] if isinstance(context, Struct) else Var()
    culprit = Struct(":", ("system", Struct("/", (name, arity))))
    return PrologError(Struct("error", (formal, Struct("context", (culprit, message)))))


def instantiation_error(message: str | None = None) -> PrologError:
    return error("instantiation_error", message)


def uninstantiation_error(culprit: Term) -> PrologError:
    return error(Struct("uninstantiation_error", (culprit,)))


def type_error(expected: Term, culprit: Term, message: str | None = None) -> PrologError:
    return error(Struct("type_error", (expected, culprit)), message)


def domain_error(domain: Term, culprit: Term, message: str | None = None) -> PrologError:
    return error(Struct("domain_error", (domain, culprit)), message)


def existence_error(kind: str, culprit: Term, message: str | None = None) -> PrologError:
    return error(Struct("existence_error", (kind, culprit)), message)


def permission_error(action: str, kind: str, culprit: Term, message: str | None = None) -> PrologError:
    return error(Struct("permission_error", (action, kind, culprit)), message)


def representation_error(limit: str, message: str | None = None) -> PrologError:
    return error(Struct("representation_error", (limit,)), message)


def evaluation_error(cause: str, message: str | None = None) -> PrologError:
    return error(Struct("evaluation_error", (cause,)), message)


def resource_error(resource: str, message: str | None = None) -> PrologError:
    return error(Struct("resource_error", (resource,)), message)


def syntax_error(cause: Term, message: str | None = None) -> PrologError:
    return error(Struct("syntax_error", (cause,)), message)
