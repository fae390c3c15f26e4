"""Terms on the heap: the interface through which builtins and solvers see them.

A term is a word, an `int` that means nothing outside these methods. A word is good until its
builtin returns, since the collector moves terms between calls; `hold` keeps one for longer.
Small integers are good for ever, as is what `atom`, `functor` and `keep` give. Every method dereferences the
words it is given, and two dereferenced words of variables, atoms or small integers are equal if the terms
are identical.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

from clp.machine import kind, processor
from clp.machine.memory import Handle, Words
from clp.machine.storage import layout, tag
from clp.machine.storage.atom_table import AtomTable
from clp.terms import errors
from clp.terms.values import CONS, Opaque, Rational, String, Struct, Var, new_string

if TYPE_CHECKING:
    from collections.abc import Sequence

    from clp.terms import Term

Word: TypeAlias = int

LARGEST_SMALL = (1 << 59) - 1
SMALLEST_SMALL = -(1 << 59)
# What a stream, a trie or the like is taken to hold.
OPAQUE_BYTES = 512
# Unification looks for cycles only after this many compound terms.
STEPS_WITHOUT_CYCLES = 2000


class Ref(Var):
    """A heap term inside a Python term. `get` gives one for each variable; `put` takes any."""

    def __init__(self, word: Word) -> None:
        self.word = word
        self.name = "_G" + str(word >> tag.BITS)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ref) and self.word == other.word

    def __hash__(self) -> int:
        return hash(self.word)


class Attachment(Opaque):
    """An attribute that hears from the machine directly, with no Prolog hook."""

    def __init__(self) -> None:
        self.shared = False
        """Whether its variable has, or once had, other attributes too."""

    def bound(self, term: Word) -> bool:
        """Its variable was unified with this term, perhaps another attributed variable. False fails."""
        raise NotImplementedError


class Heap(AtomTable):
    def __init__(self) -> None:
        super().__init__()
        self.work = Words()
        self.marks = Words()
        self.occurs_check = 0
        """1 makes unification fail where it would make a cycle, and 2 makes it raise an error."""
        self.iso = False
        self.gmp_integer: Any = None
        self.gmp_rational: Any = None
        """The classes gmpy2.mpz and gmpy2.mpq, once arithmetic has needed them."""
        self.newly_attributed: list[Handle] | None = None
        """While it is a list, it gains each variable that gets its first attribute."""
        self.skipped = 0
        self.held_names: list[str] = []
        """For `hold_name`, while a record is being made."""
        self.characters = [0 for _ in range(128)]
        """The atom of each ASCII code, once it has been asked for."""
        self.nil = layout.NIL
        self.true = layout.TRUE
        self.cons = self.functor(CONS, 2)
        self.comma = self.functor(",", 2)
        self.colon = self.functor(":", 2)
        self.neck = self.functor(":-", 2)
        self.att = self.functor("att", 3)

    # Looking at terms

    def deref(self, term: Word) -> Word:
        while term & tag.VARIABLE_MASK == 0:
            value = self.cells[term >> tag.BITS]
            if value == term:
                break
            term = value
        return term

    def argument(self, index: int) -> Word:
        """An argument of the running builtin, from 0."""
        if not 0 <= index < layout.REGISTERS:
            raise IndexError(index)
        return self.deref(self.registers[index])

    def kind(self, term: Word) -> int:
        """One of the constants of `clp.machine.kind`."""
        term = self.deref(term)
        term_tag = term & tag.MASK
        if term_tag == tag.STRUCT:
            return kind.COMPOUND
        if term_tag == tag.ATOM:
            return kind.ATOM
        if term_tag == tag.INTEGER:
            return kind.INTEGER
        if term_tag == tag.FLOAT:
            return kind.FLOAT
        if term_tag & tag.VARIABLE_MASK == 0:
            return kind.VARIABLE
        value = self.boxed(term) if term_tag == tag.BOX else None
        if isinstance(value, String):
            return kind.STRING
        if isinstance(value, int) or type(value) is self.gmp_integer:
            return kind.INTEGER
        is_rational = isinstance(value, Rational) or type(value) is self.gmp_rational
        return kind.RATIONAL if is_rational else kind.OPAQUE

    def is_variable(self, term: Word) -> bool:
        return self.deref(term) & tag.VARIABLE_MASK == 0

    def is_attributed(self, term: Word) -> bool:
        return self.attributes(term) != layout.NIL

    def is_atom(self, term: Word) -> bool:
        return self.deref(term) & tag.MASK == tag.ATOM

    def is_compound(self, term: Word) -> bool:
        return self.deref(term) & tag.MASK == tag.STRUCT

    def is_small(self, term: Word) -> bool:
        """Whether it is an integer from SMALLEST_SMALL to LARGEST_SMALL."""
        return self.deref(term) & tag.MASK == tag.INTEGER

    def small(self, term: Word) -> int:
        """The value of a small integer."""
        return self.deref(term) >> tag.BITS

    def real(self, term: Word) -> float:
        """The value of a float."""
        address = self.deref(term) >> tag.BITS
        high = self.cells[address] >> tag.BITS
        return processor.float_from_bits(high << 32 | self.cells[address + 1] >> tag.BITS)

    def unbox(self, term: Word) -> Any:
        """The object that `box` was given, or None if the term is no box."""
        term = self.deref(term)
        if term & tag.MASK != tag.BOX:
            return None
        value = self.boxed(term)
        if type(value) is self.gmp_rational:
            return Rational(int(value.numerator), int(value.denominator))
        return int(value) if type(value) is self.gmp_integer else value

    def boxed(self, term: Word) -> Any:
        """What a dereferenced box holds. Between steps of arithmetic, a long number stays in GMP's form."""
        return self.boxes[self.cells[term >> tag.BITS] >> tag.BITS]

    def constant(self, term: Word) -> Any:
        """The Python value of an atomic term; None for a variable or a compound."""
        term = self.deref(term)
        term_tag = term & tag.MASK
        if term_tag == tag.INTEGER:
            return term >> tag.BITS
        if term_tag == tag.ATOM:
            return self.atom_names[term >> tag.BITS]
        if term_tag == tag.FLOAT:
            return self.real(term)
        return self.unbox(term)

    def text(self, term: Word) -> str | None:
        """The text of an atom or a string; None for any other term."""
        term = self.deref(term)
        if term & tag.MASK == tag.ATOM:
            return self.atom_names[term >> tag.BITS]
        value = self.boxed(term) if term & tag.MASK == tag.BOX else None
        if not isinstance(value, String):
            return None
        string = value
        return string.text

    def functor(self, name: str, arity: int) -> int:
        """A number that stands for Name/Arity for ever, to compare with `functor_of`."""
        return self.make_functor(self.atom(name), arity)

    def make_functor(self, atom: Word, arity: int) -> int:
        return atom >> tag.BITS << tag.NAME_SHIFT | arity << tag.BITS | tag.FUNCTOR

    def functor_of(self, term: Word) -> int:
        """The functor of a compound or an atom; 0 for any other term."""
        term = self.deref(term)
        if term & tag.MASK == tag.STRUCT:
            return self.cells[term >> tag.BITS]
        return self.make_functor(term, 0) if term & tag.MASK == tag.ATOM else 0

    def name(self, term: Word) -> str:
        """The name of a compound or an atom."""
        return self.atom_names[self.functor_of(term) >> tag.NAME_SHIFT]

    def arity(self, term: Word) -> int:
        """The number of arguments; 0 for any term but a compound."""
        return self.functor_of(term) >> tag.BITS & tag.ARITY_MASK

    def arg(self, term: Word, index: int) -> Word:
        """An argument of a compound, from 0, dereferenced."""
        return self.deref(self.cells[(self.deref(term) >> tag.BITS) + 1 + index])

    def args(self, term: Word) -> list[Word]:
        return [self.arg(term, index) for index in range(self.arity(term))]

    def skip_list(self, term: Word) -> Word:
        """What ends a list, with the number of cells before it in `skipped`. A cyclic list ends in a cell."""
        term = self.deref(term)
        count = 0
        landmark = term
        next_landmark = 1
        while term & tag.MASK == tag.STRUCT and self.cells[term >> tag.BITS] == self.cons:
            term = self.deref(self.cells[(term >> tag.BITS) + 2])
            count += 1
            if term == landmark:
                break
            if count == next_landmark:
                landmark = term
                next_landmark *= 2
        self.skipped = count
        return term

    def items(self, term: Word) -> list[Word]:
        """The elements of a proper list, dereferenced. Raises the ISO error for anything else."""
        end = self.skip_list(term)
        if end != layout.NIL:
            if end & tag.VARIABLE_MASK == 0:
                raise errors.instantiation_error()
            raise errors.type_error("list", Ref(term))
        items = []
        for _ in range(self.skipped):
            address = self.deref(term) >> tag.BITS
            items.append(self.deref(self.cells[address + 1]))
            term = self.cells[address + 2]
        return items

    # Making terms

    def character(self, code: int) -> Word:
        """The atom of one character."""
        if not 0 <= code < 128:
            return self.make_atom(chr(code))
        if not self.characters[code]:
            self.characters[code] = self.atom(chr(code))
        return self.characters[code]

    def make_string(self, text: str) -> Word:
        self.charge(len(text))
        return self.box(new_string(text))

    def make_small(self, value: int) -> Word:
        """An integer that the caller knows to be from SMALLEST_SMALL to LARGEST_SMALL."""
        return value << tag.BITS | tag.INTEGER

    def make_real(self, value: float) -> Word:
        bits = processor.float_to_bits(value)
        address = self.allocate(2)
        high = bits >> 32
        self.cells[address] = high << tag.BITS | tag.INTEGER
        self.cells[address + 1] = (bits - (high << 32)) << tag.BITS | tag.INTEGER
        return address << tag.BITS | tag.FLOAT

    def make_constant(self, value: Term) -> Word:
        """The atomic term for an atom's name, a number of any size, a String or an Opaque."""
        if isinstance(value, str):
            return self.make_atom(value)
        if isinstance(value, int):
            bits = processor.bit_length(value)
            if bits < 60 or (bits == 60 and value == SMALLEST_SMALL):
                return self.make_small(value)
            self.charge(bits >> 3)
        elif isinstance(value, float):
            return self.make_real(value)
        elif isinstance(value, String):
            self.charge(len(value.text))
        elif isinstance(value, Rational):
            self.charge(processor.bit_length(value.numerator) + processor.bit_length(value.denominator) >> 3)
        elif isinstance(value, Opaque):
            self.charge(OPAQUE_BYTES)
        else:
            raise TypeError(f"a {type(value).__name__} is not a term")
        return self.box(value)

    def make_variable(self) -> Word:
        address = self.allocate(1)
        self.cells[address] = address << tag.BITS
        return address << tag.BITS

    def make_open(self, functor: int) -> Word:
        """A compound whose arguments are new variables."""
        arity = functor >> tag.BITS & tag.ARITY_MASK
        address = self.allocate(arity + 1)
        self.cells[address] = functor
        for cell in range(address + 1, address + arity + 1):
            self.cells[cell] = cell << tag.BITS
        return address << tag.BITS | tag.STRUCT

    def make_pair(self, functor: int, first: Word, second: Word) -> Word:
        """A compound of two arguments."""
        address = self.allocate(3)
        self.cells[address] = functor
        self.cells[address + 1] = first
        self.cells[address + 2] = second
        return address << tag.BITS | tag.STRUCT

    def make_compound(self, name: str, args: Sequence[Word]) -> Word:
        functor = self.functor(name, len(args))
        address = self.allocate(len(args) + 1)
        self.cells[address] = functor
        cell = address
        for arg in args:
            cell += 1
            self.cells[cell] = arg
        return address << tag.BITS | tag.STRUCT

    def make_goal(self, functor: int) -> Word:
        """A compound of the running builtin's arguments."""
        arity = functor >> tag.BITS & tag.ARITY_MASK
        address = self.allocate(arity + 1)
        self.cells[address] = functor
        for index in range(arity):
            self.cells[address + 1 + index] = self.argument(index)
        return address << tag.BITS | tag.STRUCT

    def make_list(self, items: list[Word], tail: Word = layout.NIL) -> Word:
        if not items:
            return tail
        start = address = self.allocate(3 * len(items))
        for item in items:
            self.cells[address] = self.cons
            self.cells[address + 1] = item
            self.cells[address + 2] = (address + 3) << tag.BITS | tag.STRUCT
            address += 3
        self.cells[address - 1] = tail
        return start << tag.BITS | tag.STRUCT

    def make_open_list(self, length: int) -> Word:
        """A list of new variables."""
        if length == 0:
            return layout.NIL
        start = address = self.allocate(3 * length)
        for _ in range(length):
            self.cells[address] = self.cons
            self.cells[address + 1] = (address + 1) << tag.BITS
            self.cells[address + 2] = (address + 3) << tag.BITS | tag.STRUCT
            address += 3
        self.cells[address - 1] = layout.NIL
        return start << tag.BITS | tag.STRUCT

    def fill(self, term: Word, index: int, value: Word) -> None:
        """Sets an argument of a compound that `make_open` has just made."""
        self.cells[(term >> tag.BITS) + 1 + index] = value

    def set_arg(self, term: Word, index: int, value: Word) -> None:
        """Replaces an argument of a compound until backtracking."""
        self.assign((self.deref(term) >> tag.BITS) + 1 + index, self.deref(value))

    # Unification

    def bind(self, variable: Word, value: Word) -> None:
        """Binds an unbound, dereferenced variable."""
        self.bind_quietly(variable, value)
        if variable & tag.ATTRIBUTED:
            self.bound.push(variable)
            self.request_service()

    def unify(self, left: Word, right: Word) -> bool:
        """Whether the terms unify. If not, bindings may remain until the caller fails."""
        base = self.work.top
        marks = self.marks.top
        try:
            return self._unify(left, right, base)
        finally:
            self.work.top = base
            if self.marks.top != marks:
                self.unmark(marks)

    def _unify(self, left: Word, right: Word, base: int) -> bool:
        steps = first = second = remaining = 0
        while True:
            left = self.deref(left)
            right = self.deref(right)
            if left == right:
                pass
            elif left & tag.VARIABLE_MASK == 0 or right & tag.VARIABLE_MASK == 0:
                if not self._unify_variable(left, right):
                    return False
            elif left & tag.MASK != right & tag.MASK:
                return False
            elif left & tag.MASK == tag.STRUCT:
                left = self.representative(left)
                right = self.representative(right)
                if left != right:
                    functor = self.cells[left]
                    if functor != self.cells[right]:
                        return False
                    steps += 1
                    if steps > STEPS_WITHOUT_CYCLES:
                        self.mark(left, right << tag.BITS | tag.STRUCT)
                    if remaining:
                        self.put_off(first, second, remaining)
                    first, second, remaining = left, right, functor >> tag.BITS & tag.ARITY_MASK
            elif not self.same_constant(left, right):
                return False
            if not remaining:
                if self.work.top == base:
                    return True
                remaining = self.work.pop()
                second = self.work.pop()
                first = self.work.pop()
            first += 1
            second += 1
            remaining -= 1
            left = self.cells[first]
            right = self.cells[second]

    def _unify_variable(self, left: Word, right: Word) -> bool:
        if left & tag.VARIABLE_MASK:
            left, right = right, left
        elif right & tag.VARIABLE_MASK == 0:
            # A plain variable is bound before an attributed one, and a younger before an older.
            if (left & tag.MASK > right & tag.MASK) or (left & tag.MASK == right & tag.MASK and left < right):
                left, right = right, left
            if left & tag.ATTRIBUTED and not self.is_attributed(right):
                left, right = right, left
        if self.occurs_check and not self.may_bind(left, right):
            return False
        self.bind(left, right)
        return True

    def may_bind(self, variable: Word, term: Word) -> bool:
        """The occurs check."""
        if term & tag.MASK != tag.STRUCT:
            return True
        visited: set[Word] | None = None
        base = self.work.top
        self.work.push(term)
        steps = 0
        while self.work.top > base:
            part = self.deref(self.work.pop())
            if part == variable:
                self.work.top = base
                if self.occurs_check == 2:
                    raise errors.error(Struct("occurs_check", (Ref(variable), Ref(term))))
                return False
            if part & tag.MASK != tag.STRUCT:
                continue
            steps += 1
            if steps > STEPS_WITHOUT_CYCLES:
                if visited is None:
                    visited = set()
                if part in visited:
                    continue
                visited.add(part)
            for index in range(self.cells[self.representative(part)] >> tag.BITS & tag.ARITY_MASK):
                self.work.push(self.cells[(part >> tag.BITS) + 1 + index])
        return True

    def same_constant(self, left: Word, right: Word) -> bool:
        """Whether two different words with the same tag, neither a compound, stand for the same term."""
        if left & tag.MASK == tag.FLOAT:
            first = left >> tag.BITS
            second = right >> tag.BITS
            return self.cells[first] == self.cells[second] and self.cells[first + 1] == self.cells[second + 1]
        return left & tag.MASK == tag.BOX and bool(self.unbox(left) == self.unbox(right))

    def put_off(self, first: int, second: int, remaining: int) -> None:
        """Leaves on the work stack two cells, and how many pairs of arguments after them are still to see."""
        self.work.push(first)
        self.work.push(second)
        self.work.push(remaining)

    def representative(self, term: Word) -> int:
        """The address of a compound, or of the one that a mark says it has been equated with."""
        address = term >> tag.BITS
        while self.cells[address] & tag.MASK == tag.STRUCT:
            address = self.cells[address] >> tag.BITS
        return address

    def mark(self, address: int, value: int) -> None:
        """Overwrites a cell for the length of one walk, which must end with `unmark`."""
        self.marks.push(self.cells[address])
        self.marks.push(address)
        self.cells[address] = value

    def unmark(self, base: int) -> None:
        marks = self.marks
        while marks.top > base:
            marks.top -= 2
            self.cells[marks.items[marks.top + 1]] = marks.items[marks.top]

    # Attributes

    def attributes(self, variable: Word) -> Word:
        """The chain att(Name, Value, Rest) of a variable; [] if it has none or is no variable."""
        variable = self.deref(variable)
        if variable & tag.MASK != tag.ATTRIBUTED:
            return layout.NIL
        return self.cells[(variable >> tag.BITS) + 1]

    def get_attribute(self, variable: Word, name: Word) -> Word:
        """The value of the attribute that an atom names, or 0."""
        link = self.attributes(variable)
        while link != layout.NIL:
            address = link >> tag.BITS
            if self.cells[address + 1] == name:
                return self.deref(self.cells[address + 2])
            link = self.cells[address + 3]
        return 0

    def put_attribute(self, variable: Word, name: Word, value: Word) -> None:
        """A value of 0 takes away an attribute that the variable has. It keeps its cell, and so its place in
        the standard order, even if that leaves it a plain variable with an empty chain."""
        variable = self.deref(variable)
        if variable & tag.MASK == tag.REF:
            address = self.allocate(2)
            self.cells[address] = address << tag.BITS | tag.ATTRIBUTED
            self.cells[address + 1] = layout.NIL
            self.bind(variable, self.cells[address])
            variable = self.cells[address]
        first = place = (variable >> tag.BITS) + 1
        if self.newly_attributed is not None and self.cells[first] == layout.NIL:
            self.on_backtrack(self.newly_attributed.pop)
            self.newly_attributed.append(self.hold(variable))
        while self.cells[place] != layout.NIL:
            address = self.cells[place] >> tag.BITS
            if self.cells[address + 1] == name:
                if value == 0:
                    self.assign(place, self.cells[address + 3])
                    return
                self.assign(address + 2, value)
                break
            place = address + 3
        else:
            address = self.allocate(4)
            self.cells[address] = self.att
            self.cells[address + 1] = name
            self.cells[address + 2] = value
            self.cells[address + 3] = layout.NIL
            self.assign(place, address << tag.BITS | tag.STRUCT)
        link = self.cells[first]
        if self.cells[(link >> tag.BITS) + 3] != layout.NIL:
            while link != layout.NIL:
                attachment = self.unbox(self.cells[(link >> tag.BITS) + 2])
                if isinstance(attachment, Attachment):
                    attachment.shared = True
                link = self.cells[(link >> tag.BITS) + 3]

    def remove_attribute(self, variable: Word, name: Word) -> None:
        """Without its last attribute it becomes a new variable, which no solver's handle can bind."""
        if self.get_attribute(variable, name):
            self.put_attribute(variable, name, 0)
            if not self.is_attributed(variable):
                self.bind_quietly(self.deref(variable), self.make_variable())

    def bind_quietly(self, variable: Word, value: Word) -> None:
        """Binds an unbound, dereferenced variable without telling its attributes."""
        address = variable >> tag.BITS
        if address < self.heap_boundary:
            if self.trail_top >= self.trail_room:
                self.make_trail_room()
            self.trail[self.trail_top] = variable
            self.trail_top += 1
        self.cells[address] = value

    def settle(self) -> bool:
        """Tells the attributes of newly bound variables. Attachments act now; Prolog hooks are woken."""
        index = 0
        try:
            while index < self.bound.top:
                variable = self.bound.items[index]
                index += 1
                link = self.cells[(variable >> tag.BITS) + 1]
                while link != layout.NIL:
                    address = link >> tag.BITS
                    link = self.cells[address + 3]
                    value = self.cells[address + 2]
                    attachment = self.unbox(value)
                    if isinstance(attachment, Attachment):
                        if not attachment.bound(self.deref(variable)):
                            return False
                    else:
                        hook = self.make_compound("attr_unify_hook", [value, variable])
                        self.wake(self.make_pair(self.colon, self.cells[address + 1], hook))
            return True
        finally:
            self.bound.top = 0
