"""Takes the solver's goals apart and posts them."""

from __future__ import annotations

from clp.machine import inlined, kind
from clp.machine.heap import Heap, Ref, Word
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.globals.all_different import AllDifferent
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.posting import form
from clp.solvers.fd.posting.conditions import (
    Condition,
    Decided,
    Membership,
    combination,
    comparison,
    membership,
    short_comparison,
)
from clp.solvers.fd.posting.domains import lists_atoms, read_domain
from clp.solvers.fd.posting.expressions import Expressions, FunctorTable
from clp.solvers.fd.posting.globals import GLOBALS
from clp.solvers.fd.posting.short_sums import ShortSum
from clp.solvers.fd.propagators.all_different import post_all_different
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.values import operation, relation
from clp.solvers.fd.values.ranges import intersection
from clp.solvers.store import Teller
from clp.terms import errors

NO_WORD = 1 << 62
LARGEST_RESULT = 1 << 57
LONG_SUM = 256
SHORT_SUM = 32
FORMS = {
    ("#=", 2): form.EQUAL,
    ("#\\=", 2): form.DIFFERENT,
    ("#=<", 2): form.AT_MOST,
    ("#<", 2): form.LESS,
    ("#>=", 2): form.AT_LEAST,
    ("#>", 2): form.GREATER,
    ("sum", 3): form.SUM,
    ("scalar_product", 4): form.SCALAR_PRODUCT,
    ("in", 2): form.IN,
    ("in_set", 2): form.IN,
    ("ins", 2): form.INS,
    ("all_different", 1): form.ALL_DIFFERENT,
    ("zcompare", 3): form.ORDER,
    ("#\\", 1): form.NOT,
    ("#/\\", 2): form.AND,
    ("#\\/", 2): form.OR,
    ("#\\", 2): form.XOR,
    ("#<==>", 2): form.EQUIVALENT,
    ("#==>", 2): form.IMPLIES,
    ("#<==", 2): form.IMPLIED,
}


def compares(code: int, left: int, right: int) -> bool:
    if code == form.EQUAL:
        return left == right
    if code == form.DIFFERENT:
        return left != right
    if left == right:
        return code == form.AT_MOST or code == form.AT_LEAST
    return (left < right) == (code <= form.LESS)


def new_comparison(code: int) -> Linear:
    """Add `direction(code)` times the left side less the right."""
    return Linear({}, margin(code), relation_of(code))


def relation_of(code: int) -> int:
    return (
        relation.AT_MOST
        if code > form.DIFFERENT
        else relation.EQUAL
        if code == form.EQUAL
        else relation.DIFFERENT
    )


def margin(code: int) -> int:
    return 1 if code == form.LESS or code == form.GREATER else 0


def direction(code: int) -> int:
    return 1 if code <= form.LESS else -1


class Poster(Teller):
    def __init__(self, space: Space) -> None:
        self.space = space
        self.heap: Heap = space.heap
        self.reader = Expressions(space)
        self.short_sum = ShortSum(self.reader)
        self.forms = FunctorTable(self.heap, FORMS)
        self.globals = {self.heap.functor(name, arity): (path, 0) for (name, arity), path in GLOBALS.items()}
        """For each global constraint, what `Stated` needs."""
        self.orders = [self.heap.atom(name) for name in "<=>"]
        self.dots = self.heap.functor("..", 2)

    def form_of(self, term: Word) -> int:
        return self.forms.get(inlined.functor_of(self.heap, inlined.deref(self.heap, term)))

    def tell(self, goal: Word) -> bool:
        code = self.form_of(goal)
        if code != form.AND:
            return self.post(goal, code) and self.space.settle()
        self.reader.begin(goal)
        conjuncts, pending = [], [goal]
        while pending:
            part = pending.pop()
            if self.form_of(part) == form.AND:
                self.reader.step()
                pending += self.heap.args(part)[::-1]
            else:
                conjuncts.append(part)
        for part in conjuncts:
            if not self.post(part, self.form_of(part)):
                return False
        return self.space.settle()

    def post(self, goal: Word, code: int) -> bool:
        heap, reader = self.heap, self.reader
        reader.begin(goal)
        if 0 < code <= form.LAST_COMPARISON:
            goal = inlined.deref(heap, goal)
            return self.post_comparison(code, inlined.arg(heap, goal, 0), inlined.arg(heap, goal, 1))
        if code == form.SUM or code == form.SCALAR_PRODUCT:
            linear = self.read_linear(goal, code)
            return linear is not None and self.post_sum(linear)
        if code == form.IN:
            return self.post_domain([heap.arg(goal, 0)], heap.arg(goal, 1))
        if code == form.INS:
            return self.post_domain(heap.items(heap.arg(goal, 0)), heap.arg(goal, 1))
        if code == form.ALL_DIFFERENT:
            return self.post_different(heap.items(heap.arg(goal, 0)))
        if code == form.ORDER and heap.is_small(heap.arg(goal, 1)) and heap.is_small(heap.arg(goal, 2)):
            left, right = heap.small(heap.arg(goal, 1)), heap.small(heap.arg(goal, 2))
            if heap.is_variable(heap.arg(goal, 0)) or heap.arg(goal, 0) in self.orders:
                return heap.unify(
                    heap.arg(goal, 0), self.orders[0 if left < right else 1 if left == right else 2]
                )
        if code == form.EQUIVALENT:
            for side in range(2):
                if heap.is_variable(heap.arg(goal, side)):
                    return self.post_reified(heap.arg(goal, side), True, heap.arg(goal, 1 - side))
            for side in range(2):
                if self.form_of(heap.arg(goal, side)) == form.NOT:
                    flag = heap.arg(heap.arg(goal, side), 0)
                    if heap.is_variable(flag):
                        return self.post_reified(flag, False, heap.arg(goal, 1 - side))
        condition = self.read(goal)
        return condition is not None and condition.impose(reader)

    def post_reified(self, term: Word, when_true: bool, formula: Word) -> bool:
        """Has a Prolog variable say whether a formula holds, or whether it does not."""
        flag = self.space.variable(term)
        condition = self.read(formula)
        if condition is None or not flag.keep_range(0, 1):
            return False
        return (condition if when_true else condition.negated()).reify(self.reader, flag)

    def post_comparison(self, code: int, left: Word, right: Word) -> bool:
        if code != form.EQUAL and self.read_short(code, left, right):
            return self.short_sum.post()
        heap, reader = self.heap, self.reader
        left_value, right_value = reader.evaluate(left), reader.evaluate(right)
        if left_value != NO_WORD and right_value != NO_WORD:
            return compares(code, left_value, right_value)
        if code == form.EQUAL:
            if left_value != NO_WORD:
                return self.solve(right, left_value)
            if right_value != NO_WORD:
                return self.solve(left, right_value)
            if heap.is_variable(left):
                return self.define(left, right)
            if heap.is_variable(right):
                return self.define(right, left)
            if self.read_short(code, left, right):
                return self.short_sum.post()
        elif code == form.DIFFERENT:
            if right_value != NO_WORD and reader.code(left) == operation.ABS:
                return self.keep_off(heap.arg(left, 0), right_value)
            if left_value != NO_WORD and reader.code(right) == operation.ABS:
                return self.keep_off(heap.arg(right, 0), left_value)
        linear = new_comparison(code)
        return (
            reader.add(linear, left, direction(code))
            and reader.add(linear, right, -direction(code))
            and self.post_sum(linear)
        )

    def read_short(self, code: int, left: Word, right: Word) -> bool:
        """Whether a comparison is a simple ShortSum, which is then in `short_sum`."""
        self.short_sum.begin(relation_of(code), margin(code))
        sign = direction(code)
        return (
            self.short_sum.add(left, sign) and self.short_sum.add(right, -sign) and self.short_sum.is_simple()
        )

    def post_sum(self, linear: Linear) -> bool:
        """A long sum becomes a tree of short ones, so that a change to one term costs only its path."""
        while len(linear.terms) > LONG_SUM and linear.relation != relation.DIFFERENT:
            terms = list(linear.terms.items())
            linear = Linear({}, linear.constant, linear.relation)
            for start in range(0, len(terms), SHORT_SUM):
                part = self.reader.variable_for(
                    Linear(dict(terms[start : start + SHORT_SUM]), 0, relation.EQUAL)
                )
                if part is None:
                    return False
                linear.add(part, 1)
        return post_linear(self.space, linear, self.reader.kept)

    def solve(self, expression: Word, value: int) -> bool:
        """Posts that an expression has a value."""
        heap, reader = self.heap, self.reader
        code = reader.code(expression)
        if (code == operation.ADD or code == operation.SUBTRACT) and max(value, -value) < LARGEST_RESULT:
            known = reader.evaluate(heap.arg(expression, 1), 0)
            if max(known, -known) < LARGEST_RESULT:
                value = value - known if code == operation.ADD else value + known
                expression = heap.arg(expression, 0)
        if heap.is_variable(expression) and not heap.is_attributed(expression):
            return heap.unify(expression, heap.make_small(value))
        if self.read_short(form.EQUAL, expression, heap.make_small(value)):
            return self.short_sum.post()
        reader.root, reader.root_value = expression, heap.make_small(value)
        linear = Linear({}, -value, relation.EQUAL)
        return reader.add(linear, expression, 1) and self.post_sum(linear)

    def define(self, variable: Word, expression: Word) -> bool:
        """Posts that a Prolog variable equals an expression."""
        heap, reader = self.heap, self.reader
        if heap.is_variable(expression):
            self.space.variable(expression)
            if heap.is_attributed(variable):
                self.space.variable(variable)
            return heap.unify(variable, expression)
        if heap.is_attributed(variable):
            if self.read_short(form.EQUAL, expression, variable):
                return self.short_sum.post()
        else:
            self.short_sum.begin(relation.EQUAL, 0)
            if self.short_sum.add(expression, 1) and self.short_sum.subtract_result(variable):
                return self.short_sum.post()
        reader.root, reader.root_value = expression, variable
        linear = Linear({}, 0, relation.EQUAL)
        if not reader.add(linear, expression, 1):
            return False
        if not linear.terms and not heap.is_attributed(variable):
            return heap.unify(variable, heap.make_constant(linear.constant))
        return reader.add(linear, variable, -1) and self.post_sum(linear)

    def keep_off(self, expression: Word, distance: int) -> bool:
        """Posts that an expression's absolute value is not a given one."""
        linear = Linear({}, 0, relation.DIFFERENT)
        if not self.reader.add(linear, expression, 1):
            return False
        self.reader.origin().count(list(linear.terms), 1)
        for value in {distance, -distance} if distance >= 0 else ():
            disequation = Linear(linear.terms, linear.constant - value, relation.DIFFERENT)
            if not post_linear(self.space, disequation, self.reader.origin()):
                return False
        return True

    def post_domain(self, terms: list[Word], domain: Word) -> bool:
        heap = self.heap
        if self.is_small_range(domain):
            low, high = heap.small(heap.arg(domain, 0)), heap.small(heap.arg(domain, 1))
            holds = True
            for term in terms:
                # A term that is no integer is an error even after a failure.
                holds = self.space.variable(term).keep_range(low, high) and holds
            return holds
        if lists_atoms(heap, domain):
            from clp.solvers.fd.posting.symbols import post_atoms

            return post_atoms(self.space, terms, domain)
        members = read_domain(heap, domain)
        for variable in [self.space.variable(term) for term in terms]:
            if not variable.restrict(members):
                return False
        return True

    def ask_domain(self, goal: Word) -> int:
        """For `X in Domain`, 1 if it holds for all of X's values, -1 if for none, and else 0.

        NO_WORD is for any other goal, for one with an error and for a variable without a domain.
        """
        heap = self.heap
        if self.form_of(goal) != form.IN:
            return NO_WORD
        term, domain = heap.arg(goal, 0), heap.arg(goal, 1)
        variable = self.space.find(term)
        if lists_atoms(heap, domain):
            return self.ask_atoms(variable, term, domain)
        if variable is None:
            if not heap.is_small(term):
                return NO_WORD
        elif variable.symbols is not None:
            return NO_WORD
        if self.is_small_range(domain) and (variable is None or not variable.wide):
            low, high = heap.small(heap.arg(domain, 0)), heap.small(heap.arg(domain, 1))
            if variable is None:
                return 1 if low <= heap.small(term) <= high else -1
            if low <= variable.min and variable.max <= high:
                return 1
            return -1 if variable.max < low or variable.after(low - 1) > high else 0
        own = ((heap.constant(term), heap.constant(term)),) if variable is None else variable.domain()
        common = intersection(own, read_domain(heap, domain))
        return 1 if common == own else 0 if common else -1

    def ask_atoms(self, variable: Variable | None, term: Word, atoms: Word) -> int:
        heap = self.heap
        if not (heap.is_atom(term) if variable is None else variable.symbols is not None):
            return NO_WORD
        common = set()
        for atom in heap.items(atoms):
            if not heap.is_atom(atom):
                return NO_WORD
            if variable is None:
                if atom == term:
                    common.add(atom)
            elif atom in self.space.codes and variable.contains(self.space.codes[atom]):
                common.add(atom)
        return 1 if len(common) == (1 if variable is None else variable.size) else 0 if common else -1

    def is_small_range(self, domain: Word) -> bool:
        heap = self.heap
        return (
            heap.functor_of(domain) == self.dots
            and heap.is_small(heap.arg(domain, 0))
            and heap.is_small(heap.arg(domain, 1))
        )

    def post_different(self, terms: list[Word]) -> bool:
        for term in terms:
            if self.space.is_symbolic(term):
                return self.read_global(self.reader.goal).impose(self.reader)
        variables, origin = [self.space.variable(term) for term in terms], self.reader.origin()
        origin.constraints = [AllDifferent(variables)]  # type: ignore[arg-type]
        return post_all_different(self.space, variables, origin)

    def read_linear(self, goal: Word, code: int) -> Linear | None:
        """A comparison, a sum or a scalar product. None fails."""
        heap, reader = self.heap, self.reader
        last = heap.arity(goal) - 1
        if code <= form.LAST_COMPARISON:
            linear = new_comparison(code)
            if not reader.add(linear, heap.arg(goal, 0), direction(code)):
                return None
        else:
            terms = heap.items(heap.arg(goal, last - 2))
            factors = [1] * len(terms) if code == form.SUM else self.integers(heap.arg(goal, 0))
            code = self.relation_named(heap.arg(goal, last - 1))
            if len(factors) != len(terms):
                raise errors.domain_error("same_length", Ref(heap.arg(goal, 0)), "each term needs one factor")
            linear = new_comparison(code)
            for index in range(len(terms)):
                reader.add_integer(linear, terms[index], direction(code) * factors[index])
        return linear if reader.add(linear, heap.arg(goal, last), -direction(code)) else None

    def integers(self, terms: Word) -> list[int]:
        heap = self.heap
        items = heap.items(terms)
        for item in items:
            if heap.kind(item) != kind.INTEGER:
                raise (
                    errors.instantiation_error()
                    if heap.is_variable(item)
                    else errors.type_error("integer", Ref(item))
                )
        return [heap.constant(item) for item in items]

    def relation_named(self, name: Word) -> int:
        heap = self.heap
        if heap.is_variable(name):
            raise errors.instantiation_error()
        code = self.forms.get(heap.make_functor(name, 2)) if heap.is_atom(name) else 0
        if not 0 < code <= form.LAST_COMPARISON:
            raise errors.domain_error("scalar_product_relation", Ref(name))
        return code

    def read(self, formula: Word) -> Condition | None:
        """A reifiable constraint. Reading it restricts only its truth variables, to 0 and 1. None fails."""
        heap = self.heap
        code = self.form_of(formula)
        if code < form.NOT:
            return self.read_simple(formula, code)
        last = heap.arg(formula, 0 if code == form.NOT else 1)
        if self.form_of(heap.arg(formula, 0)) >= form.NOT or self.form_of(last) >= form.NOT:
            return self.read_nested(formula)
        left = self.read(heap.arg(formula, 0))
        if left is None or code == form.NOT:
            return None if left is None else left.negated()
        right = self.read(last)
        return None if right is None else combination(self.reader, code & 15, left, right)

    def read_nested(self, formula: Word) -> Condition | None:
        heap = self.heap
        conditions: list[Condition] = []
        # A task with a code is a connective whose operands have been read.
        tasks = [(formula, 0)]
        while tasks:
            term, code = tasks.pop()
            condition: Condition | None
            if code == form.NOT:
                condition = conditions.pop().negated()
            elif code:
                right = conditions.pop()
                condition = combination(self.reader, code & 15, conditions.pop(), right)
            else:
                code = self.form_of(term)
                if code >= form.NOT:
                    self.reader.step()
                    tasks.append((term, code))
                    if code != form.NOT:
                        tasks.append((heap.arg(term, 1), 0))
                    tasks.append((heap.arg(term, 0), 0))
                    continue
                condition = self.read_simple(term, code)
            if condition is None:
                return None
            conditions.append(condition)
        return conditions[0]

    def read_simple(self, term: Word, code: int) -> Condition | None:
        heap, reader = self.heap, self.reader
        if code == form.ALL_DIFFERENT or code == form.ORDER:
            return self.read_global(term)
        if code == 0:
            is_global = heap.is_compound(term) and heap.functor_of(term) in self.globals
            return self.read_global(term) if is_global else self.read_truth(term)
        if code == form.IN:
            return self.read_membership(heap.arg(term, 0), heap.arg(term, 1))
        if code == form.INS:
            return self.all_of(
                [self.read_membership(item, heap.arg(term, 1)) for item in heap.items(heap.arg(term, 0))]
            )
        if code <= form.LAST_COMPARISON and self.read_short(code, heap.arg(term, 0), heap.arg(term, 1)):
            condition = short_comparison(self.short_sum)
            if condition is not None:
                return condition
        guards: list[Variable] = []
        reader.guards = guards
        linear = self.read_linear(term, code)
        reader.guards = None
        if linear is None:
            return None
        if not guards:
            return comparison(linear)
        return self.all_of([comparison(linear)] + [Membership(guard, ((1, 1),)) for guard in guards])

    def read_global(self, term: Word) -> Condition:
        from clp.solvers.fd.posting.globals.stated import Stated

        path, module = self.globals[self.heap.functor_of(term)]
        return Stated(term, path, module)

    def read_truth(self, term: Word) -> Condition | None:
        heap = self.heap
        value = heap.arg(term, 0) if self.reader.code(term) == operation.MARK else term
        if heap.is_variable(value):
            flag = self.space.variable(value)
            return Membership(flag, ((1, 1),)) if flag.keep_range(0, 1) else None
        if heap.is_small(value) and 0 <= heap.small(value) <= 1:
            return Decided(heap.small(value) == 1)
        raise errors.domain_error("clpfd_reifiable_expression", Ref(term))

    def read_membership(self, term: Word, domain: Word) -> Condition:
        if lists_atoms(self.heap, domain):
            from clp.solvers.fd.posting.symbols import atom_membership

            return atom_membership(self.space, term, domain)
        members = read_domain(self.heap, domain)
        return membership(self.space.variable(term), members)

    def all_of(self, conditions: list[Condition]) -> Condition | None:
        whole: Condition | None = Decided(True)
        for condition in conditions:
            if whole is not None:
                whole = combination(self.reader, form.AND & 15, whole, condition)
        return whole
