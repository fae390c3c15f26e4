"""A machine: a heap, and the program that runs on it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.compiler import op
from clp.machine.arithmetic.evaluator import Evaluator
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import new_words
from clp.machine.program.assembler import compile_clauses
from clp.machine.program.clauses import Clause
from clp.machine.program.code import CodeSpace
from clp.machine.program.procedures import Foreign, Module, Procedure
from clp.machine.storage import layout, tag
from clp.syntax.operators import Operators, standard_operators
from clp.terms import errors, indicator
from clp.terms.values import Struct

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.machine.query import Query
    from clp.terms import Term

CACHE_LINES = 2048
# Beyond these sizes a static procedure is left in the clause store, with its hash indexes.
MOST_FACTS_COMPILED = 8
MOST_RULES_COMPILED = 200


class Machine:
    def __init__(self) -> None:
        self.heap = Heap()
        self.code = CodeSpace()
        self.flags: dict[str, Term] = {}
        self.evaluator = Evaluator(self.heap, self.flags)
        self.procedures: list[Procedure] = []
        self.namesakes: dict[int, list[Procedure]] = {}
        self.modules: dict[Word, Module] = {}
        self.relations: set[str] = set()
        """The names of the predicates that have declared a comparison, in any module."""
        self.generation = 1
        self.call_cache = new_words(4 * CACHE_LINES)

        self.context = layout.USER
        """The atom of the module from which the running builtin was called."""
        self.stripped = layout.USER
        self.site = 0
        """The address of the instruction that made the last call."""
        self.running = 0
        """The address of the instruction that raised the last error."""
        self.cleanup_choice = 0
        """The newest choice point that has a cleanup handler."""
        self.queries: list[Query] = []
        self.lasting: set[int] = set()
        """Cells older than the innermost query that were overwritten without a trail entry."""
        self.inference_limit = -1
        self.poll_interval = 1000
        self.next_poll = 0
        """The count of inferences at which interrupts and time limits are next looked at."""
        self.collections = 0
        self.idle_heap = 0
        """The size of the heap when it was last collected between queries."""

        self.autoload: Callable[[Module, int], bool] | None = None
        """Tries to make a functor visible in a module."""
        self.describe_attributes: Callable[[list[Word]], Word] | None = None
        """Gives a goal that restores the attributes of these variables on a copy."""
        self.on_unknown: Callable[[Procedure], None] | None = None
        """Raises the error for a call to a procedure that has no definition, unless the call is to fail."""

        self.system = self.modules[layout.SYSTEM] = Module(
            "system", layout.SYSTEM, None, standard_operators()
        )
        self.system.library = True
        self.user = self.modules[layout.USER] = Module(
            "user", layout.USER, self.system, Operators(self.system.operators)
        )
        self.semicolon = self.heap.functor(";", 2)
        self.arrow = self.heap.functor("->", 2)
        self.soft_arrow = self.heap.functor("*->", 2)
        self.reset_marker = self.heap.functor("$reset", 2)
        self.frame_name = self.heap.atom("$frame")
        self.continuation_call = self.heap.functor("call_continuation", 1)
        self.interpreter = self.procedure(self.system, self.heap.functor("$interpret", 3)).address
        for arity in range(1, 12):
            self._define_instruction("call", arity, op.META_CALL)
        self._define_instruction("catch", 3, op.CATCH)
        self._define_instruction("throw", 1, op.THROW)

    # Modules and procedures

    def module(self, name: str) -> Module:
        """The module of this name, made if need be."""
        return self.module_named(self.heap.atom(name))

    def module_named(self, atom: Word) -> Module:
        if atom == layout.USER:
            return self.user
        module = self.modules.get(atom)
        if module is None:
            module = Module(self.heap.name(atom), atom, self.user, Operators(self.user.operators))
            self.modules[atom] = module
        return module

    def strip_module(self, term: Word, module: Module) -> tuple[Module, Word]:
        """The innermost module that qualifies a term, and the term alone."""
        self.stripped = module.atom
        term = self.strip(term)
        return (module if self.stripped == module.atom else self.module_named(self.stripped)), term

    def strip(self, term: Word) -> Word:
        """The term alone. If a module qualifies it, `stripped` becomes that module's atom."""
        heap = self.heap
        term = heap.deref(term)
        steps = 0
        while term & tag.MASK == tag.STRUCT and heap.cells[term >> tag.BITS] == heap.colon:
            module = heap.arg(term, 0)
            if module & tag.MASK != tag.ATOM:
                break
            steps += 1
            if steps > heap.heap_top:
                raise errors.type_error("acyclic_term", Ref(term))
            self.stripped = module
            term = heap.arg(term, 1)
        return term

    def procedure(self, module: Module, functor: int) -> Procedure:
        """The module's own entry for a functor, made if need be."""
        procedure = module.procedures.get(functor)
        if procedure is not None:
            return procedure
        arity = functor >> tag.BITS & tag.ARITY_MASK
        if arity > op.MAX_ARITY:
            raise errors.representation_error("max_procedure_arity")
        self.code.registers_used = max(self.code.registers_used, arity)
        address = self.code.reserve(layout.PROCEDURE_SIZE)
        name = self.heap.atom_names[functor >> tag.NAME_SHIFT]
        procedure = module.procedures[functor] = Procedure(
            module, name, arity, functor, len(self.procedures), address
        )
        self.procedures.append(procedure)
        self.namesakes.setdefault(functor, []).append(procedure)
        self.code.write(address + layout.PROCEDURE_NUMBER, (procedure.number, arity, op.ENTER, address))
        self._set_stub(procedure, op.LINK, procedure.number)
        return procedure

    def record_of(self, module: Word, functor: int) -> int:
        """The address of `procedure(module, functor)`, quickly."""
        line = 4 * (
            ((functor >> tag.NAME_SHIFT) * 5 + (functor >> tag.BITS) * 337 + module * 3) & CACHE_LINES - 1
        )
        if self.call_cache[line] != functor or self.call_cache[line + 1] != module:
            address = self.procedure(self.module_named(module), functor).address
            self.call_cache[line] = functor
            self.call_cache[line + 1] = module
            self.call_cache[line + 2] = address
        return self.call_cache[line + 2]

    def definition(self, module: Module, functor: int, load: bool) -> Procedure | None:
        """The procedure that a call in a module reaches, after autoloading if `load` is set."""
        scope: Module | None = module
        while scope is not None:
            procedure = self._provided(scope, functor)
            if procedure is not None:
                # A module with no file may stand for a library that has its own predicate of this name.
                if load and scope is not module and scope is self.user and module.file is None:
                    if procedure.module.library and self.autoload is not None:
                        self.autoload(module, functor)
                        if module.file is not None:
                            return self.definition(module, functor, True)
                return procedure
            scope = scope.parent
        if functor not in module.autoloaded and load and self.autoload is not None:
            self.autoload(module, functor)
        library = module.autoloaded.get(functor)
        return None if library is None else self._provided(library, functor)

    def _provided(self, module: Module, functor: int) -> Procedure | None:
        """What a module defines or imports."""
        for _ in range(len(self.modules)):
            procedure = module.procedures.get(functor)
            if procedure is not None and procedure.defined:
                return procedure
            if functor not in module.imports:
                break
            module = module.imports[functor]
        return None

    def define_foreign(self, module: Module, name: str, arity: int, foreign: Foreign) -> Procedure:
        procedure = self.procedure(module, self.heap.functor(name, arity))
        procedure.foreign = foreign
        procedure.defined = True
        self.changed(procedure)
        return procedure

    def _define_instruction(self, name: str, arity: int, instruction: int) -> None:
        procedure = self.procedure(self.system, self.heap.functor(name, arity))
        procedure.instruction = instruction
        procedure.defined = True

    def declare_relation(self, relation: Procedure, comparison: str) -> None:
        """On integers the predicate is this arithmetic comparison, which compiled code may do instead.

        Code that may have been compiled to call it, before its library was loaded, is compiled again.
        """
        relation.properties["$on_integers"] = comparison
        self.relations.add(relation.name)
        for module in self.modules.values():
            if not module.library or (
                relation.functor in module.procedures and module is not relation.module
            ):
                self._forget_code(module)

    def _forget_code(self, module: Module) -> None:
        for procedure in module.procedures.values():
            if procedure.code:
                self.changed(procedure)
            for clause in procedure.store().living() if procedure.dynamic else ():
                if clause.code:
                    self.code.retire(clause.code)
                    clause.recompile()

    # Linking

    def _set_stub(self, procedure: Procedure, opcode: int, operand: int) -> int:
        stub = procedure.address + layout.PROCEDURE_STUB
        self.code.words[stub] = opcode
        self.code.words[stub + 1] = operand
        self.code.words[stub + 2] = procedure.module.atom
        self.code.words[procedure.address + layout.PROCEDURE_ENTRY] = stub
        return stub

    def changed(self, procedure: Procedure) -> None:
        """To be called when a procedure gains or loses its definition, a declaration or a static clause."""
        if procedure.code:
            self.code.retire(procedure.code)
            procedure.code = 0
        self.unlink(procedure.functor)

    def unlink(self, functor: int) -> None:
        """Has every call to a functor look its definition up again."""
        for procedure in self.namesakes.get(functor, ()):
            self._set_stub(procedure, op.LINK, procedure.number)

    def link(self, caller: Procedure) -> int:
        """Points a module's entry at the definition, and gives the address at which to go on."""
        target = self.definition(caller.module, caller.functor, True)
        if target is None:
            return self._unknown(caller)
        if target.foreign is not None:
            return self._set_stub(caller, op.FOREIGN, target.number)
        if target.instruction:
            return self._set_stub(caller, target.instruction, target.arity - 1)
        if not target.code and not target.dynamic and _is_worth_compiling(target):
            target.code = compile_clauses(self, target.store().living(), "ssu" in target.properties)
        entry = target.code or self._set_stub(caller, op.CLAUSES, target.number)
        if target.meta_arguments:
            qualify = caller.address + layout.PROCEDURE_QUALIFY
            self.code.write(qualify, (op.QUALIFY, target.meta_arguments, caller.module.atom, entry))
            entry = qualify
        self.code.words[caller.address + layout.PROCEDURE_ENTRY] = entry
        return entry

    def _unknown(self, caller: Procedure) -> int:
        if self.on_unknown is not None:
            self.on_unknown(caller)
        return layout.AT_FAIL

    def indicator(self, procedure: Procedure) -> Term:
        """Name/Arity, with the module unless that is user or system."""
        plain = indicator(procedure.name, procedure.arity)
        if procedure.module is self.user or procedure.module is self.system:
            return plain
        return Struct(":", (procedure.module.name, plain))

    # Clauses

    def add_clause(self, procedure: Procedure, clause: Clause, at_end: bool) -> None:
        self.generation += 1
        clause.born = self.generation
        clause.procedure = procedure.number
        procedure.store().add(clause, at_end)
        if (
            procedure.code
            or not procedure.defined
            or (not procedure.dynamic and procedure.store().count == 1)
        ):
            procedure.defined = True
            self.changed(procedure)

    def erase(self, clause: Clause) -> None:
        if clause.erased():
            return
        procedure = self.procedures[clause.procedure]
        self.generation += 1
        procedure.store().remove(clause, self.generation)
        if clause.code:
            self.code.retire(clause.code)
            clause.code = 0
        if procedure.code:
            self.changed(procedure)

    def abolish(self, procedure: Procedure) -> None:
        """Removes a procedure's clauses and declarations."""
        for clause in procedure.store().living():
            self.erase(clause)
        procedure.defined = procedure.dynamic = False
        procedure.foreign = procedure.file = None
        procedure.meta_arguments = 0
        procedure.properties.clear()
        self.changed(procedure)

    def with_attribute_goal(self, term: Word, attributed: list[Word]) -> Word:
        """A pair of a term and the goal that gives a copy of it the attributes of these variables."""
        goal = layout.TRUE if self.describe_attributes is None else self.describe_attributes(attributed)
        return self.heap.make_pair(self.heap.comma, term, goal)

    def overwrite(self, term: Word, index: int, value: Word) -> None:
        """Replaces an argument of a compound for good. The value must not be reclaimed by backtracking."""
        address = (self.heap.deref(term) >> tag.BITS) + 1 + index
        self.heap.cells[address] = value
        if (
            value & tag.VARIABLE_MASK <= tag.LAST_POINTER
            and self.queries
            and address < self.queries[len(self.queries) - 1].base
        ):
            self.lasting.add(address)


def _is_worth_compiling(procedure: Procedure) -> bool:
    store = procedure.store()
    if "ssu" in procedure.properties:
        return store.count > 0
    if not 0 < store.count <= MOST_RULES_COMPILED:
        return False
    clauses = store.living()
    if procedure.arity and len(clauses) > 1 and any([isinstance(clause.key(0), tuple) for clause in clauses]):
        return False  # compiled code cannot switch on floats, strings and big numbers
    return len(clauses) <= MOST_FACTS_COMPILED or any([clause.is_rule for clause in clauses])
