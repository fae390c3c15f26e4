"""Constraint logic programming: a Prolog engine with pluggable solvers.

>>> from clp import Prolog
>>> Prolog().once("Y is N*2", N=21)["Y"]
42
"""

# The command imports this package too, so the API is loaded only when one of its names is asked for.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from clp.api import (
        Answer,
        Answers,
        Compound,
        Domain,
        Prolog,
        PrologError,
        String,
        TimeLimitExceeded,
        Var,
        load_ipython_extension,
    )
else:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'clp' has no attribute {name!r}")
        from clp import api

        return getattr(api, name)

    def __dir__():
        return __all__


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
