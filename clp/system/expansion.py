"""What happens to a term between reading and loading: the expansion hooks, and grammar rules."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.compiler.grammar import grammar_clause, grammar_goal
from clp.machine.transfer import detach, get
from clp.machine.walks import is_acyclic, term_variables
from clp.terms import Struct, Term, Var, errors, make_list, split_list

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine
    from clp.machine.program.procedures import Module
    from clp.system.loader import Load


class Hooks:
    """term_expansion and goal_expansion, as a module sees them."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        heap = engine.heap
        self.for_terms = (heap.functor("term_expansion", 2), heap.functor("term_expansion", 4))
        self.for_goals = (heap.functor("goal_expansion", 2), heap.functor("goal_expansion", 4))

    def providers(self, module: Module | None, functors: tuple[int, ...]) -> list[Term]:
        """Module/Arity for each hook with clauses, in the order in which they apply."""
        found: list[Term] = []
        while module is not None:
            for functor in functors:
                hook = module.procedures.get(functor)
                if hook is not None and hook.clauses is not None and hook.clauses.count:
                    found.append(Struct("/", (module.name, hook.arity)))
            module = module.parent
        return found

    def expand(self, load: Load, module: Module) -> list[Term]:
        """The clauses and directives for which the term just read stands."""
        terms = [load.term]
        # A library means the same whatever hooks a program has, and the hooks need libraries to run.
        if not load.is_library and (providers := self.providers(module, self.for_terms)):
            terms = self.call("$expand_terms", providers, module, terms, load)
            if load.term == "end_of_file" and load.term not in terms:
                terms.append(load.term)
        for translator in self.engine.translators:
            written, terms = terms, []
            for term in written:
                instead = translator(term, module, load.source.path, (load.files[-1], load.line))
                terms += [term] if instead is None else instead
        terms = [translate(each) for each in terms]
        if terms and not load.is_library and (providers := self.providers(module, self.for_goals)):
            terms = self.call("$expand_bodies", providers, module, terms, load)
        return terms

    def query(self, goal: Term, runner: Callable[[Term], Term] = lambda goal: goal) -> Term:
        """What `runner` makes of a query, after goal_expansion has been applied to it."""
        if not self.providers(self.engine.source_module, self.for_goals):
            return runner(goal)
        expanded = Var()
        expanding = Struct(":", ("system", Struct("once", (Struct("expand_goal", (goal, expanded)),))))
        return Struct(",", (expanding, runner(expanded)))

    def call(
        self, expander: str, providers: list[Term], module: Module, terms: list[Term], load: Load
    ) -> list[Term]:
        """The variables of the terms given keep their identity in the result, and so their names."""
        heap = self.engine.heap
        result = Var()
        goal = Struct(expander, (make_list(providers), module.name, make_list(terms), result))
        with load.running(self.engine, Struct(":", ("system", goal))) as query:
            if not query.next():
                return terms
            expanded = load.words[result]
            if not is_acyclic(heap, expanded):
                raise errors.type_error("acyclic_term", detach(heap, expanded))
            known = {heap.deref(word): variable for variable, word in load.words.items()}
            variables = {word: known.get(word) or Var() for word in term_variables(heap, expanded)}
            return split_list(get(heap, expanded, variables))[0]


def translate(term: Term) -> Term:
    if isinstance(term, Struct) and len(term.args) == 2:
        if term.name == "-->":
            return grammar_clause(*term.args)
        if term.name == ":" and isinstance(term.args[1], Struct) and term.args[1].name == "-->":
            return Struct(":", (term.args[0], translate(term.args[1])))
    return term


@builtin("$expansion_hooks(-atom, -list(value), -list(value))")
def expansion_hooks(engine: Engine) -> tuple[str, list[Term], list[Term]]:
    hooks = engine.part(Hooks)
    module = engine.source_module
    return module.name, hooks.providers(module, hooks.for_terms), hooks.providers(module, hooks.for_goals)


@builtin("dcg_translate_rule(+value, -value)")
def dcg_translate_rule(rule: Term) -> Term | None:
    """The clause for which a grammar rule stands."""
    clause = translate(rule)
    return None if clause is rule else clause


@builtin("$grammar_goal(+value, -value)")
def body_goal(body: Term) -> Term:
    """Gives goal(Before, After, Goal)."""
    before, after = Var(), Var()
    return Struct("goal", (before, after, grammar_goal(body, before, after)))
