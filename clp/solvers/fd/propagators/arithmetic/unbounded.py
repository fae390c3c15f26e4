"""The non-linear operators on integers of any size."""

from __future__ import annotations

from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.propagators.arithmetic.consequences import as_linear
from clp.solvers.fd.propagators.arithmetic.on_words import Operation, on_words
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.values import boxes, cost, operation, outcome, ranges
from clp.solvers.fd.values.operators import VALUES

# Up to this many pairs of arguments are tried one by one.
FEW_PAIRS = 64
FEW_RUNS = 16
# A run takes about as long as this many steps of propagation on words.
STEPS_A_RUN = 500


GROWING = (operation.POWER, operation.SHIFT_LEFT, operation.SHIFT_RIGHT)


def hull(variable: Variable) -> boxes.Interval:
    return variable.low(), variable.high()


def runs(variable: Variable) -> ranges.Ranges:
    domain = variable.domain()
    return domain if len(domain) <= FEW_RUNS else (hull(variable),)


class Function(Operation):
    """Any operation, on bounds, or on domains when they are small. It gives way to a faster propagator."""

    space: Space

    def cost(self) -> int:
        return cost.QUADRATIC

    def propagate(self) -> int:
        code, x, y, z = self.code, self.x, self.y, self.z
        self.space.steps += STEPS_A_RUN
        if not self.narrow():
            return outcome.FAILED
        self.note_copy()
        if self.entailed() and VALUES[code](x.low(), y.low()) == z.low():
            return outcome.SUBSUMED
        faster = on_words(code, x, y, z)
        if faster is not None:
            self.space.post(faster, self.origin)
            return outcome.SUBSUMED
        equation = as_linear(code, x, y, z)
        if equation is not None:
            return outcome.SUBSUMED if post_linear(self.space, equation, self.origin) else outcome.FAILED
        return outcome.FIXPOINT

    def narrow(self) -> bool:
        code, x, y = self.code, self.x, self.y
        fixed = x.size == 1 and y.size == 1
        if (code in GROWING or not fixed) and not self.on_bounds():
            return False
        if x.size == 1 and y.size == 1:
            return self.on_values()
        if x.size * (1 if x is y else y.size) > FEW_PAIRS or (code in GROWING and max(y.max, -y.min) > 256):
            return True
        return self.on_values()

    def on_bounds(self) -> bool:
        x, y, z = self.x, self.y, self.z
        if y.size > 1:
            return self.keep_cases(self.cases(hull(x), hull(z)))
        # With one argument fixed, the holes of the other and of the result carry over.
        return self.keep_cases([box for run in runs(x) for box in self.cases(run, hull(z))]) and (
            len(runs(z)) == 1 or self.keep_cases([box for run in runs(z) for box in self.cases(hull(x), run)])
        )

    def cases(self, x: boxes.Interval, z: boxes.Interval) -> list[boxes.Box]:
        if self.code == operation.MULTIPLY and self.x is self.y:
            return [(a, a, c) for a, b, c in boxes.power(x, (2, 2), z) if b[0] <= 2 <= b[1]]
        return list(boxes.NARROWINGS[self.code](x, hull(self.y), z))

    def keep_cases(self, cases: list[boxes.Box]) -> bool:
        x, y, z = self.x, self.y, self.z
        xs, ys, zs = x.domain(), y.domain(), z.domain()
        meets = ranges.meets
        cases = [box for box in cases if meets(zs, *box[2]) and meets(xs, *box[0]) and meets(ys, *box[1])]
        return (
            x.restrict(ranges.union([box[0] for box in cases]))
            and y.restrict(ranges.union([box[1] for box in cases]))
            and z.restrict(ranges.union([box[2] for box in cases]))
        )

    def on_values(self) -> bool:
        x, y, z = self.x, self.y, self.z
        value_of, allowed = VALUES[self.code], z.domain()
        triples = [
            (a, b, c)
            for a in x.values()
            for b in ([a] if x is y else y.values())
            if (c := value_of(a, b)) is not None and ranges.contains(allowed, c)
            if (z is not x or c == a) and (z is not y or c == b)
        ]
        return all(
            variable.keep_values([row[side] for row in triples]) for side, variable in enumerate((x, y, z))
        )
