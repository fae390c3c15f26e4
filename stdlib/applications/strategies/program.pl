% Reading a program: which predicates are resolved by their clauses, and which are left to Prolog.

% The plain form of a goal has no module prefix, and is call/1 only of a variable.
plain_goal(Goal, Module, call(Goal), Module) :- var(Goal), !.
plain_goal(Qualifier:Goal, _, Plain, Home) :- atom(Qualifier), !, plain_goal(Goal, Qualifier, Plain, Home).
plain_goal(not(Goal), Module, \+ Goal, Module) :- !.
plain_goal((If -> Then), Module, (If -> Then ; fail), Module) :- !.
plain_goal((If *-> Then), Module, (If, Then), Module) :- !.
plain_goal(Goal, Module, Plain, Home) :-
    must_be(callable, Goal),
    (   applied(Goal, Called), \+ cuts(Called) -> plain_goal(Called, Module, Plain, Home)
    ;   Plain = Goal, Home = Module
    ).

applied(Goal, Called) :-
    compound(Goal),
    compound_name_arguments(Goal, call, [Closure|Arguments]),
    strip_module(Closure, _, Inner),
    callable(Inner),
    Inner \= _:_,
    extend_goal(Closure, Arguments, Called).

conditional(Goal, If, Then, Else) :-
    Goal = (First ; Else),
    nonvar(First),
    (   First = (If -> Then) -> true ; First = (If *-> Then) ).

% Part is a goal of Body that is no control construct.
body_goal(Body, Part) :-
    (   var(Body) -> Part = call(Body)
    ;   control(Body, Parts) -> member(Inner, Parts), body_goal(Inner, Part)
    ;   Part = Body
    ).

control((A, B), [A, B]).
control((A ; B), [A, B]).
control((_ -> B), [B]).
control((_ *-> B), [B]).
control(_:A, [A]).

cuts(Body) :- body_goal(Body, Goal), Goal == !, !.

require_no_cut(Goal) :-
    must_be(acyclic, Goal),
    (   cuts(Goal) -> refuse(goal_without_cut, Goal, 'a cut has a meaning only in depth-first search') ; true ).

refuse(Domain, Culprit, Reason) :- throw(error(domain_error(Domain, Culprit), context(_, Reason))).

% A predicate that the program defines by clauses, in the module Home.
own_predicate(Module:Goal, Home) :-
    defined_by_clauses(Module:Goal, Home),
    \+ module_property(Home, class(library)).

defined_by_clauses(Goal, Home) :-
    predicate_property(Goal, interpreted),
    \+ predicate_property(Goal, built_in),
    predicate_property(Goal, implementation_module(Home)).

% Its clauses mean the same in any order. Those that CHR constraints and agents are translated to do not.
orderless(Module:Goal) :-
    most_general_goal(Goal, Head),
    \+ predicate_property(Module:Head, tabled),
    \+ predicate_property(Module:Head, ssu),
    \+ ( \+ predicate_property(Module:Head, number_of_rules(0)),
         clause(Module:Head, Body),
         body_goal(Body, Part),
         procedural(Part, Body)
       ).

procedural(!, _).
procedural(suspend(_, _), Body) :- subsumes_term((_ ; cc:_), Body).
procedural(Goal, _) :- callable(Goal), functor(Goal, Name, _), sub_atom(Name, 0, _, _, $).

constraint(Goal, Module) :-
    (   memberchk(Goal, [fail, false]) -> true
    ;   subsumes_term(ins(_, _), Goal) -> true
    ;   '$is_constraint'(Module:Goal, true)
    ).

% The head that the clauses in Home see for a call from Module.
passed_head(Goal, Module, Home, Head) :-
    (   predicate_property(Home:Goal, meta_predicate(Declaration))
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Modes],
        maplist(passed_argument(Module), Modes, Arguments, Passed),
        Head =.. [Name|Passed]
    ;   Head = Goal
    ).

passed_argument(Module, Mode, Argument, Passed) :-
    (   ( integer(Mode) ; memberchk(Mode, [:, ^, //]) ), \+ subsumes_term(_:_, Argument)
    ->  Passed = Module:Argument
    ;   Passed = Argument
    ).

% Each of Heads is Home:Head, with distinct variables for arguments.
named_predicates(Predicates, Module, Heads) :-
    (   nonvar(Predicates), ( Predicates == [] ; Predicates = [_|_] )
    ->  must_be(list, Predicates), maplist(named_predicate(Module), Predicates, Heads)
    ;   named_predicate(Module, Predicates, Head), Heads = [Head]
    ).

named_predicate(Outer, Qualified, Home:Head) :-
    strip_module(Outer:Qualified, Module, Indicator),
    must_be(nonvar, Indicator),
    (   Indicator = Name/Arity -> true ; type_error(predicate_indicator, Indicator) ),
    must_be(atom, Name),
    must_be(nonneg, Arity),
    functor(Head, Name, Arity),
    (   defined_by_clauses(Module:Head, Home) -> true
    ;   predicate_property(Module:Head, defined) -> permission_error(access, private_procedure, Indicator)
    ;   existence_error(procedure, Indicator)
    ),
    (   orderless(Home:Head) -> true
    ;   refuse(logical_predicate, Indicator, 'it has a cut, or is tabled, an agent or a CHR constraint')
    ).

% Results has what call(Visit, Head, Result, Called) gives for each predicate that Heads lead to, once.
reachable(Heads, Visit, Results) :- reachable(Heads, Visit, [], Results).

reachable([], _, _, []).
reachable([Head|Heads], Visit, Seen, Results) :-
    predicate_key(Head, Key),
    (   memberchk(Key, Seen)
    ->  reachable(Heads, Visit, Seen, Results)
    ;   Key = Home:Name/Arity,
        functor(General, Name, Arity),
        call(Visit, Home:General, Result, Called),
        Results = [Result|Rest],
        append(Heads, Called, Pending),
        reachable(Pending, Visit, [Key|Seen], Rest)
    ).

predicate_key(Home:Head, Home:Name/Arity) :- functor(Head, Name, Arity).

% The store of CHR is not copied with the variables that it constrains.
rules_loaded :- current_module(chr), current_predicate(chr:find_chr_constraint/1).

% Term is Items joined by a binary operator, or Empty if there are none.
joined([], _, Empty, Empty).
joined([Item|Items], Operator, _, Term) :- joined_from(Items, Item, Operator, Term).

joined_from([], Item, _, Item).
joined_from([Next|Items], Item, Operator, Term) :-
    Term =.. [Operator, Item, Rest],
    joined_from(Items, Next, Operator, Rest).

among(Terms, Term) :- member(Other, Terms), Other == Term, !.

% Pairs is a list of Variable-Value, innermost first.
looked_up([Key-Found|Pairs], Variable, Value) :-
    (   Key == Variable -> Value = Found ; looked_up(Pairs, Variable, Value) ).

% The variables of Term that occur in Other, and those that do not.
split_variables(Term, Other, Shared, Own) :-
    term_variables(Other, Outside),
    term_variables(Outside-Term, All),
    append(Outside, Own, All),
    term_variables(Own-Term, Reordered),
    append(Own, Shared, Reordered).

% A residual goal without its module, if it means the same in Module.
written_in(Module, Goal, Written) :-
    (   Goal = Owner:Plain,
        predicate_property(Owner:Plain, implementation_module(Home)),
        predicate_property(Module:Plain, implementation_module(Home))
    ->  Written = Plain
    ;   Written = Goal
    ).
