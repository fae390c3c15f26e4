"""Solvers that other packages install under the entry point `clp.solvers`, each as a library.

Nothing here runs until a program asks for a library that no file provides.
"""

from __future__ import annotations

import sys
from importlib.metadata import entry_points

from clp.builtins.registry import parse_signature
from clp.solvers.store import solver_class
from clp.syntax.operators import standard_operators
from clp.syntax.writer import WriteOptions, format_term
from clp.terms import Struct, Term, errors, indicator, make_list

GROUP = "clp.solvers"


def is_installed(name: str) -> bool:
    return bool(entry_points(group=GROUP, name=name))


def library_text(name: str) -> str:
    """The source of a module that exports a plug-in's constraints, operators and builtins."""
    targets = sorted({entry.value for entry in entry_points(group=GROUP, name=name)})
    if len(targets) != 1:
        raise errors.existence_error("solver", name, f"the installed entry points are {targets}")
    kind = solver_class(targets[0])
    if kind.name != name:
        raise errors.domain_error("solver", targets[0], f"its name must be that of its entry point, {name}")
    exports: list[Term] = [Struct("op", operator) for operator in kind.operators]
    exports += [indicator(*constraint) for constraint in kind.constraints]
    for function in vars(sys.modules[kind.__module__]).values():
        if getattr(function, "__module__", None) == kind.__module__:
            for builtin, arguments in map(parse_signature, getattr(function, "signatures", ())):
                exports.append(indicator(builtin, len(arguments)))
    directives = (
        Struct("module", (name, make_list(exports))),
        Struct("solver", (targets[0],)),
        Struct("use_builtins", (kind.__module__,)),
    )
    options = WriteOptions(standard_operators(), quoted=True, ignore_ops=True)
    return "".join(f":- {format_term(directive, options)}.\n" for directive in directives)
