:- module(chr_derivation, [derive/5, applies/2, removes/3, assume/4, establish/2]).

/** <module> An interpreter of CHR rules, for the confluence check

In mode `concrete` goals run as they do in a program. In mode general(Assumptions) a variable stands
for any term, so a rule fires only if its guard holds for every instance that meets the assumptions.
Linear arithmetic is then told to library(clpq), and other Prolog goals are set aside unrun.

A program is program(Module, Constraints, Rules). A state is state(Store, History, Next, Aside),
where Store lists Identity-Constraint from the oldest on.
*/

:- use_module(library(chr), []).

most_steps(100).

%!  derive(+Program, +Mode, +Store, +Firing, -Goals) is nondet.
%   Goals remain when no rule applies any more, after Firing, which is Rule-Identities.
%   Throws stopped(step_bound) if that takes too long.
derive(Program, Mode, Store, Rule-Identities, Goals) :-
    (   Mode == concrete -> applies(Program, Rule-Identities) ; true ),
    last(Store, Newest-_),
    Next is Newest+1,
    most_steps(Steps),
    fire(Program, Mode, Rule, Identities, state(Store, [], Next, []), State),
    exhaust(Steps, Program, Mode, State, state(Final, _, _, Aside)),
    pairs_values(Final, Constraints),
    append(Constraints, Aside, Goals).

exhaust(Steps, Program, Mode, State, Final) :-
    (   next_firing(Program, Mode, State, Rule, Identities)
    ->  (   succ(Left, Steps) -> true ; throw(stopped(step_bound)) ),
        fire(Program, Mode, Rule, Identities, State, Next),
        exhaust(Left, Program, Mode, Next, Final)
    ;   Final = State
    ).

% Rules that remove come first, and keep the older of two like constraints, so that duplicates do not propagate.
next_firing(Program, Mode, state(Store, History, _, _), Rule, Identities) :-
    Program = program(_, _, Rules),
    ( Removed = [_|_] ; Removed = [] ),
    member(Written, Rules),
    copy_term(Written, Rule),
    Rule = rule(Name, Place, Kept, Removed, _, _),
    append(Kept, Removed, Heads),
    partners(Heads, Store, [], Identities),
    \+ memberchk(Name-Place-Identities, History),
    guard_holds(Program, Mode, Rule).

partners([], _, _, []).
partners([Head|Heads], Store, Matched, [Identity|Identities]) :-
    select(Identity-Constraint, Store, Others),
    subsumes_term(Head-Matched, Constraint-Matched),
    Head = Constraint,
    partners(Heads, Others, [Constraint|Matched], Identities).

fire(Program, Mode, Rule, Identities, state(Store, History, Next, Aside), State) :-
    Rule = rule(Name, Place, _, _, _, Body),
    exclude(is_removed_by(Rule, Identities), Store, Left),
    run(Body, Program, Mode, state(Left, [Name-Place-Identities|History], Next, Aside), State).

is_removed_by(Rule, Identities, Identity-_) :- removes(Rule, Identities, Identity).

%!  removes(+Rule, +Identities, ?Identity) is nondet.
%   Firing Rule on the constraints with these identities removes this one.
removes(rule(_, _, Kept, _, _, _), Identities, Identity) :-
    same_length(Kept, Staying),
    append(Staying, Going, Identities),
    member(Identity, Going).

% Guards

%!  applies(+Program, +Firing) is semidet.
%   The guard of a rule whose heads are matched holds, as a running program would find.
applies(Program, Rule-_) :- guard_holds(Program, concrete, Rule).

guard_holds(Program, Mode, rule(_, _, Kept, Removed, Guard, _)) :-
    term_variables(Kept-Removed-Mode, Fixed),
    once(( holds(Guard, Program, Mode, Fixed), are_untouched(Fixed) )).

are_untouched(Variables) :- maplist(var, Variables), term_variables(Variables, Still), Still == Variables.

holds(Goal, _, Mode, _) :- var(Goal), !, Mode == concrete, instantiation_error(Goal).
holds((A, B), Program, Mode, Fixed) :- !, holds(A, Program, Mode, Fixed), holds(B, Program, Mode, Fixed).
holds((If -> Then ; Else), Program, concrete, Fixed) :-
    !,
    (   holds(If, Program, concrete, Fixed)
    ->  holds(Then, Program, concrete, Fixed)
    ;   holds(Else, Program, concrete, Fixed)
    ).
holds((A ; B), Program, Mode, Fixed) :-
    \+ is_conditional(A),
    !,
    ( holds(A, Program, Mode, Fixed) ; holds(B, Program, Mode, Fixed) ).
holds(A = B, _, _, Fixed) :- !, A = B, are_untouched(Fixed).
holds(Goal, Program, _, _) :- solver_goal(Program, Goal, Asked), !, '$ask'(Asked, true).
holds(\+ Goal, Program, _, _) :- solver_goal(Program, Goal, Asked), !, '$ask'(Asked, false).
holds(Goal, program(Module, _, _), concrete, Fixed) :- !, call(Module:Goal), are_untouched(Fixed).
holds(Goal, program(Module, _, _), general(Assumptions), Fixed) :-
    (   is_independent(Goal, Fixed)
    ->  catch(Module:Goal, error(_, _), fail)
    ;   always_holds(Goal)
    ->  true
    ;   Goal = (Value is Expression), var(Value), is_independent(Value, Fixed),
        linear_comparison(Value =:= Expression, Linear)
    ->  call(Linear)
    ;   member(Assumed, Assumptions),
        subsumes_term(Goal-Fixed, Assumed-Fixed),
        Goal = Assumed,
        \+ ( is_passing(Goal), \+ Goal )
    ).

is_conditional(Goal) :- nonvar(Goal), ( Goal = (_ -> _) ; Goal = (_ *-> _) ), !.

% A constraint of another CHR program is left out: the real store is out of this interpreter's sight.
solver_goal(program(Module, _, _), Goal, Module:Goal) :-
    callable(Goal), '$is_constraint'(Module:Goal, true), \+ chr:'$is_declared'(Module:Goal).

% Such a term is the same in every instance.
is_independent(Term, Unknowns) :-
    term_attvars(Term, []),
    term_variables(Term, Own),
    \+ ( member(Variable, Own), member(Unknown, Unknowns), Variable == Unknown ).

always_holds(A == B) :- A == B.
always_holds(A @=< B) :- A == B.
always_holds(A @>= B) :- A == B.
always_holds(A \== B) :- A \= B.
always_holds(A \= B) :- A \= B.
always_holds(Test) :- is_lasting(Test), call(Test).
always_holds(Comparison) :- linear_comparison(Comparison, Linear), '$ask'(Linear, true).

% Once true, these stay true; and they are false for good once their argument is ground.
is_lasting(Test) :-
    compound(Test),
    compound_name_arity(Test, Name, 1),
    memberchk(Name, [nonvar, ground, atom, atomic, number, integer, float, compound, callable, is_list, string]).

% A binding can make these false.
is_passing(Test) :- functor(Test, Name, Arity), memberchk(Name/Arity, [var/1, (@<)/2, (@>)/2, (@=<)/2, (@>=)/2]).

linear_comparison(Comparison, clpq:{Linear}) :-
    Comparison =.. [Operator, A, B],
    memberchk(Operator-Relation, [(<)-(<), (=<)-(=<), (>)-(>), (>=)-(>=), (=:=)-(=), (=\=)-(=\=)]),
    is_linear(A),
    is_linear(B),
    Linear =.. [Relation, A, B],
    use_module(library(clpq), []).

is_linear(X) :- ( var(X) ; rational(X) ), !.
is_linear(-A) :- is_linear(A).
is_linear(A+B) :- is_linear(A), is_linear(B).
is_linear(A-B) :- is_linear(A), is_linear(B).
is_linear(A*B) :- ( rational(A) -> is_linear(B) ; rational(B), is_linear(A) ).

%!  assume(+Program, +Guard, +Store, -Assumptions) is nondet.
%   Tells what solvers can take of a guard, once for each of its alternatives. Assumptions are the rest.
%   Fails if the guard is seen to hold for no instance of Store.
assume(Program, Guard, Store, Assumptions) :-
    assumed(Guard, Program-Store, [], Assumptions),
    \+ ( member(Goal, Assumptions), nonvar(Goal), is_refuted(Goal, Program, Assumptions) ).

assumed(Goal, _, Before, [Goal|Before]) :- var(Goal), !.
assumed((A, B), Context, Before, After) :-
    !,
    assumed(A, Context, Before, Between),
    assumed(B, Context, Between, After).
assumed((A ; B), Context, Before, After) :-
    \+ is_conditional(A),
    !,
    ( assumed(A, Context, Before, After) ; assumed(B, Context, Before, After) ).
assumed(Goal, Program-_, Same, Same) :- told(Goal, Program, Told), !, call(Told).
assumed(Goal, program(Module, _, _)-Store, Same, Same) :-
    term_variables(Store-Same, Unknowns),
    is_independent(Goal, Unknowns),
    !,
    call(Module:Goal).
assumed(Goal, _, Same, Same) :- ( Goal = (A \== B) ; Goal = (A \= B) ), !, dif(A, B).
assumed(Goal, _, Same, Same) :-
    (   Goal = (A is B) -> Test = (A =:= B) ; Test = Goal ),
    linear_comparison(Test, Linear),
    !,
    call(Linear).
assumed(Goal, _, Before, [Goal|Before]).

told(A = B, _, A = B) :- !.
told(A == B, _, A = B) :- !.
told(Goal, Program, Told) :- solver_goal(Program, Goal, Told), !.
told(\+ Goal, Program, Told) :- solver_goal(Program, Goal, Negated), '$negate'(Negated, Told).

is_refuted(Goal, program(Module, _, _), _) :- ground(Goal), catch(\+ Module:Goal, error(_, _), fail).
is_refuted(var(X), _, Assumptions) :-
    ( nonvar(X) ; member(Test, Assumptions), is_lasting(Test), arg(1, Test, Same), Same == X ).
is_refuted(Test, _, _) :-
    is_lasting(Test), Test =.. [Name, X], nonvar(X), Name \== ground, Name \== is_list, \+ Test.
is_refuted(\+ Goal, _, Assumptions) :- member(Same, Assumptions), Same == Goal.
is_refuted(A @< B, _, Assumptions) :-
    (   A == B
    ;   member(Other, Assumptions), member(Opposite, [B @< A, B @=< A, A @> B, A @>= B]), Other == Opposite
    ).

%!  establish(+Program, +Guard) is nondet.
%   Tells the equations and solver constraints of a guard, without which no instance would pass it.
establish(_, Goal) :- var(Goal), !.
establish(Program, (A, B)) :- !, establish(Program, A), establish(Program, B).
establish(Program, (A ; B)) :- \+ is_conditional(A), !, ( establish(Program, A) ; establish(Program, B) ).
establish(Program, Goal) :- ( told(Goal, Program, Told) -> call(Told) ; true ).

% Bodies

run(Goal, _, _, _, _) :- var(Goal), !, instantiation_error(Goal).
run(true, _, _, State, State) :- !.
run(Goal, _, _, _, _) :- ( Goal == fail ; Goal == false ), !, fail.
run(!, _, _, _, _) :- !, throw(stopped(guards)).
run((A, B), Program, Mode, Before, After) :-
    !,
    run(A, Program, Mode, Before, State),
    run(B, Program, Mode, State, After).
run((If -> Then), Program, Mode, Before, After) :- !, run((If -> Then ; fail), Program, Mode, Before, After).
run((Conditional ; Else), Program, Mode, Before, After) :-
    nonvar(Conditional),
    Conditional = (If -> Then),
    ( Mode == concrete ; ground(If) ),
    !,
    (   run(If, Program, concrete, Before, State)
    ->  run(Then, Program, Mode, State, After)
    ;   run(Else, Program, Mode, Before, After)
    ).
run((A ; B), Program, Mode, Before, After) :-
    \+ is_conditional(A),
    !,
    ( run(A, Program, Mode, Before, After) ; run(B, Program, Mode, Before, After) ).
run(Goal, program(_, Constraints, _), _, state(Store, History, Identity, Aside), After) :-
    functor(Goal, Name, Arity),
    memberchk(Name/Arity, Constraints),
    !,
    append(Store, [Identity-Goal], Larger),
    Next is Identity+1,
    After = state(Larger, History, Next, Aside).
run(A = B, _, _, State, State) :- !, A = B.
run(Goal, Program, _, State, State) :- solver_goal(Program, Goal, Told), !, call(Told).
run(Goal, program(Module, _, _), concrete, State, State) :-
    !,
    aggregate_all(count, chr:find_chr_constraint(_), Stored),
    call(Module:Goal),
    % What the goal leaves in the real store is out of this interpreter's sight.
    (   aggregate_all(count, chr:find_chr_constraint(_), Stored) -> true ; throw(stopped(guards)) ).
run(Value is Expression, _, _, State, State) :- ground(Expression), !, Value is Expression.
run(Value is Expression, _, _, State, State) :- linear_comparison(Value =:= Expression, Linear), !, call(Linear).
run(Comparison, _, _, State, State) :- linear_comparison(Comparison, Linear), !, call(Linear).
run(Goal, _, _, state(Store, History, Next, Aside), state(Store, History, Next, [call(Goal)|Aside])).
