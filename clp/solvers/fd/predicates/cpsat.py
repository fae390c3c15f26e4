"""The builtin by which library(clpfd/cpsat) hands a labeling to CP-SAT."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.solvers.fd.cpsat.backend import CpSat
from clp.solvers.fd.search.backend import Delegation
from clp.solvers.fd.search.depth_first import finite_variables
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.search.plans import Plan


@builtin("$cpsat_delegate(+term, +term, +term)")
def delegate(heap: Heap, box: Word, costs: Word, shown: Word) -> None:
    plan: Plan = heap.unbox(box)
    settings = plan.options.settings
    if "discrepancy" in settings:
        raise errors.domain_error("cpsat_option", "discrepancy", "this option needs solver(native)")
    plan.variables = finite_variables(plan.space, shown)
    delegation = Delegation(plan, plan.space.variables(costs))
    delegation.backend = CpSat(
        delegation.snapshot.model, delegation.shown, heap.poll, settings.get("parallel")
    )
    plan.delegate = delegation
