"""The Python API. Import its names from `clp`."""

from clp.api.answer import Answer
from clp.api.domain import Domain
from clp.api.errors import PrologError, TimeLimitExceeded
from clp.api.magic import load_ipython_extension
from clp.api.prolog import Answers, Prolog
from clp.api.values import Compound, String
from clp.terms import Var

__all__ = [
    "Answer",
    "Answers",
    "Compound",
    "Domain",
    "Prolog",
    "PrologError",
    "String",
    "TimeLimitExceeded",
    "Var",
    "load_ipython_extension",
]
