:- module(strategies,
          [ op(700, xfx, =~=), op(700, xfx, \=~=), op(700, xfx, =^=), op(700, xfx, \=^=), op(150, yfx, @@),
            op(1120, xfy, implies), op(1130, xfx, iff),
            iterative_deepening/1, breadth_first/1, fair_selection/1, derivation/1, call_with_strategy/2,
            bottom_up/1, bottom_up/2, fixpoint/4,
            completion/2, print_completion/1, clausal_form/2,
            associative/1, commutative/1, (=~=)/2, (\=~=)/2, (=^=)/2, (\=^=)/2
          ]).

/** <module> The same program under other execution rules

Complete search, fair selection and bottom-up evaluation, all with constraints; a program as logic and logic
as clauses; and unification modulo associativity, commutativity and the conversions of the lambda calculus.
*/

:- meta_predicate
    iterative_deepening(0), breadth_first(0), fair_selection(0), derivation(0), call_with_strategy(0, +),
    bottom_up(0), bottom_up(0, +), fixpoint(:, +, -, -), completion(:, -), print_completion(:).

%!  iterative_deepening(:Goal) is nondet.
%   Goal holds. Each derivation is found once, the shortest first, by depth-first searches of growing depth.
iterative_deepening(Goal) :- call_with_strategy(Goal, [search(iterative_deepening)]).

%!  breadth_first(:Goal) is nondet.
%   Goal holds. The answers are those of iterative_deepening/1, found by keeping all open derivations.
breadth_first(Goal) :- call_with_strategy(Goal, [search(breadth_first)]).

%!  fair_selection(:Goal) is nondet.
%   Goal holds. The call that has waited longest is resolved first, and constraints are told at once, so
%   Goal fails finitely if it does under any order of calls.
fair_selection(Goal) :- call_with_strategy(Goal, [selection(fair)]).

%!  derivation(:Goal) is nondet.
%   Goal holds, by Prolog's own rules. Each step is printed, with the calls that remain and the store.
derivation(Goal) :- call_with_strategy(Goal, [print(true)]).

%!  call_with_strategy(:Goal, +Options) is nondet.
%   Goal holds. Options are search(depth_first), search(iterative_deepening) or search(breadth_first);
%   selection(leftmost) or selection(fair); print(true), with variable_names(Bindings); and max_steps(N),
%   which raises a resource error after the last answer if it has cut a derivation short.
call_with_strategy(Module:Goal, Options) :- search_with(Options, Goal, Module).

%!  bottom_up(:Goal) is nondet.
%!  bottom_up(:Goal, +MaxSteps) is nondet.
%   Goal follows from the facts that its predicates yield in MaxSteps steps, by default 100. If those are
%   not yet the fixpoint, a resource error follows the last answer.
bottom_up(Goal) :- bottom_up(Goal, 100).
bottom_up(Module:Goal, MaxSteps) :- must_be(nonneg, MaxSteps), bottom_up_answer(Goal, Module, MaxSteps).

%!  fixpoint(:Predicates, +MaxSteps, -Facts, -Outcome) is det.
%   Facts are what bottom-up evaluation derives for Predicates, a Name/Arity or a list of them: each is Head
%   or (Head :- Constraints). Outcome is fixpoint(Steps), or unfinished if MaxSteps steps were too few.
fixpoint(Module:Predicates, MaxSteps, Facts, Outcome) :-
    must_be(nonneg, MaxSteps),
    named_predicates(Predicates, Module, Heads),
    derived_facts(Heads, MaxSteps, Found, Reached),
    Facts-Outcome = Found-Reached.

%!  completion(:Predicate, -Formula) is det.
%   Formula is Clark's completed definition of Predicate, a Name/Arity, in the syntax of clausal_form/2.
completion(Module:Predicate, Formula) :-
    named_predicate(Module, Predicate, Head),
    completed(Head, Found),
    Formula = Found.

%!  print_completion(:Predicates) is det.
%   Prints the completed definitions of Predicates, a Name/Arity or a list of them, and of all that they call.
print_completion(Module:Predicates) :-
    named_predicates(Predicates, Module, Heads),
    completed_program(Heads, Formulas),
    maplist(print_definition(Module), Formulas).

%!  clausal_form(+Formula, -Clauses) is det.
%   Clauses, each (H1 ; H2 ; ... :- B1, B2, ...), have a model just if Formula has. Formula is made of atoms
%   by `,`, `;`, `\+`, implies, iff, all(Variables, F) and some(Variables, F).
%   ?- clausal_form(all(X, (man(X) implies some(Y, mother(Y, X)))), Cs).   % Cs = [(mother(sk1(A), A):-man(A))]
clausal_form(Formula, Clauses) :- formula_clauses(Formula, Found), Clauses = Found.

%!  associative(+Name) is det.
%   Declares that the symbol Name/2 is associative for =~=, in all modules.
associative(Name) :- declare_law(Name, associative).

%!  commutative(+Name) is det.
%   Declares that the symbol Name/2 is commutative for =~=, in all modules.
commutative(Name) :- declare_law(Name, commutative).

%!  =~=(?Left, ?Right) is nondet.
%   The terms are equal modulo the declared laws. The answers are a complete set of unifiers. For a symbol
%   that is associative and not commutative, what needs a search among sequences waits.
%   ?- commutative(f), f(X, b) =~= f(Y, a).   % X = a, Y = b

%!  \=~=(?Left, ?Right) is semidet.
%   The terms differ modulo the declared laws, now and whatever is bound later.
:- solver('clp.solvers.equational.solver:Equations').

%!  =^=(?Left, ?Right) is semidet.
%   The lambda terms are equal up to alpha, beta and eta conversion. X^Body is an abstraction and F@@A an
%   application. A part in which an unknown is applied to anything but distinct bound variables may wait.
%   ?- X^Y^F@@X@@Y =^= X^Y^g(Y, X).   % F = A^B^g(B, A)

%!  \=^=(?Left, ?Right) is semidet.
%   The lambda terms differ, now and whatever is bound later.
:- solver('clp.solvers.equational.solver:LambdaTerms').

:- use_builtins('clp.solvers.equational.solver').
:- use_builtins('clp.solvers.equational.diophantine').
:- use_builtins('clp.toplevel.current').

:- include(strategies/program).
:- include(strategies/search).
:- include(strategies/resolution).
:- include(strategies/printing).
:- include(strategies/rules).
:- include(strategies/bottom_up).
:- include(strategies/completion).
:- include(strategies/clausal_form).
:- include(strategies/equations).
:- include(strategies/laws).
:- include(strategies/lambda_terms).
:- include(strategies/patterns).
