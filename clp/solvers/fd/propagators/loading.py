"""Posts a whole model in the kernel."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.model.model import number_of
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.propagators.lowering import Lowering

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.model.model import Model


def load_model(space: Space, model: Model, terms: dict[int, Word]) -> list[Variable] | None:
    """Gives the kernel's variable for each of the model's, after propagation. None fails.

    `terms` has a new Prolog variable for those that need one, by number.
    """
    variables = [
        space.variable(terms[x.number]) if x.number in terms else space.internal() for x in model.variables
    ]
    for variable, x in zip(variables, model.variables, strict=True):
        variable.symbols = x.symbols
        variable.restrict(x.values)
    for constraint in model.constraints:
        space.heap.poll()
        own = constraint.renamed(lambda x: variables[number_of(x)])
        if isinstance(own, Linear):
            holds = post_linear(space, own, None)
        else:
            holds = Lowering(space, space.origin(space.heap.nil)).post(own)
        if not holds:
            return None
    return variables if space.propagate() else None
