% Reads a temporal formula, checks it, and moves its negations into the atoms. The result is ground:
%
%   true, false, and(F, G), or(F, G)
%   agree(F, G), choose(F, G, H)     iff and if, whose expansions would double at each level
%   in(Aspect, A, B, Relations)      Aspect is a position in a state
%   same(A, B), different(A, B)
%   step(Way, AtEnd, F)              F holds one state on; where there is none, the truth is AtEnd, 0 or 1
%   until(Way, F, G)                 G comes to hold, and F holds in the states before
%   release(Way, F, G)               G holds up to and in the first state with F, or to the end
%   all(Level, Objects, F), some(Level, Objects, F)
%
% Way is 1 into the future and -1 into the past. An object is object(Term), or bound(Level) for the variable
% of the quantifier that has Level others around it.

% Aspects has aspect(Name, Relations, Objects) for each network of a state.
read_formula(Formula, Aspects, Normal) :-
    (   acyclic_term(Formula) -> true ; type_error(acyclic_term, Formula) ),
    normal(Formula, true, scope(Aspects, []), Normal).

% Normal says that Formula has the truth value Sign. The scope has Variable-Objects for each quantifier.
normal(Formula, _, _, _) :- var(Formula), !, instantiation_error(Formula).
normal(Formula, Sign, Scope, Normal) :- abbreviation(Formula, Meaning), !, normal(Meaning, Sign, Scope, Normal).
normal(true, Sign, _, Sign) :- !.
normal(\+ F, Sign, Scope, Normal) :- !, signed(Sign, false, true, Opposite), normal(F, Opposite, Scope, Normal).
normal(rel(A, B, Given), Sign, Scope, Normal) :-
    !,
    Scope = scope([aspect(Name, _, _)|_], _),
    normal(rel(Name, A, B, Given), Sign, Scope, Normal).
normal(rel(Name, A, B, Given), Sign, scope(Aspects, Bound), in(Aspect, X, Y, Allowed)) :-
    !,
    aspect_index(Aspects, Name, Aspect),
    nth1(Aspect, Aspects, aspect(_, Relations, Objects)),
    maplist(read_object(Objects, Bound), [A, B], [X, Y]),
    relation_set(Relations, Given, Listed),
    subtract(Relations, Listed, Others),
    signed(Sign, Listed, Others, Allowed).
normal(A = B, Sign, scope(Aspects, Bound), Normal) :-
    !,
    findall(Object, ( member(aspect(_, _, Objects), Aspects), member(Object, Objects) ), Known),
    maplist(read_object(Known, Bound), [A, B], [X, Y]),
    signed(Sign, same(X, Y), different(X, Y), Normal).
normal(some(Variable, Range, F), Sign, scope(Aspects, Bound), Normal) :-
    !,
    must_be(var, Variable),
    must_be(list(ground), Range),
    length(Bound, Level),
    normal(F, Sign, scope(Aspects, [Variable-Range|Bound]), Body),
    signed(Sign, some(Level, Range, Body), all(Level, Range, Body), Normal).
normal(iff(F, G), Sign, Scope, agree(P, Q)) :- !, normal(F, true, Scope, P), normal(G, Sign, Scope, Q).
normal(if(F, G, H), Sign, Scope, choose(P, Q, R)) :-
    !,
    normal(F, true, Scope, P),
    maplist(normal_operand(Sign, Scope), [G, H], [Q, R]).
normal(Formula, Sign, Scope, Normal) :-
    (   operator(Formula, Operands, Normals, Positive, Negative)
    ->  maplist(normal_operand(Sign, Scope), Operands, Normals), signed(Sign, Positive, Negative, Normal)
    ;   domain_error(temporal_formula, Formula)
    ).

normal_operand(Sign, Scope, Formula, Normal) :- normal(Formula, Sign, Scope, Normal).

signed(true, Positive, _, Positive).
signed(false, _, Negative, Negative).

% An operator, and its dual, to which a negation turns it.
operator((F, G), [F, G], [P, Q], and(P, Q), or(P, Q)).
operator((F ; G), [F, G], [P, Q], or(P, Q), and(P, Q)).
operator(next(F), [F], [P], step(1, 0, P), step(1, 1, P)).
operator(previous(F), [F], [P], step(-1, 0, P), step(-1, 1, P)).
operator(until(F, G), [F, G], [P, Q], until(1, P, Q), release(1, P, Q)).
operator(since(F, G), [F, G], [P, Q], until(-1, P, Q), release(-1, P, Q)).

abbreviation(false, \+ true).
abbreviation(A \= B, \+ A = B).
abbreviation(implies(F, G), (\+ F ; G)).
abbreviation(eventually(F), until(true, F)).
abbreviation(always(F), \+ eventually(\+ F)).
abbreviation(once(F), since(true, F)).
abbreviation(historically(F), \+ once(\+ F)).
abbreviation(all(Variable, Range, F), \+ some(Variable, Range, \+ F)).

aspect_index(Aspects, Name, Index) :-
    maplist(arg(1), Aspects, Names),
    must_be_among(aspect, Names, Name),
    once(nth1(Index, Names, Name)).

read_object(Objects, Bound, Term, Object) :-
    (   append(_, [Variable-Range|Outer], Bound), Variable == Term
    ->  maplist(must_be_among(object, Objects), Range), length(Outer, Level), Object = bound(Level)
    ;   var(Term)
    ->  throw(error(instantiation_error, context(_, 'a variable in a formula needs all/3 or some/3 around it')))
    ;   must_be_among(object, Objects, Term), Object = object(Term)
    ).

% Instance is Formula with Object for the variable of one quantifier.
instance_with(Level, Object, Formula, Instance) :-
    (   Formula == bound(Level)
    ->  Instance = Object
    ;   ( atomic(Formula) ; Formula = object(_) ; Formula = [_|_] )
    ->  Instance = Formula
    ;   Formula =.. [Name|Arguments],
        maplist(instance_with(Level, Object), Arguments, Instances),
        Instance =.. [Name|Instances]
    ).

% The formula speaks of one state only.
is_timeless(Formula) :-
    (   ( Formula = and(F, G) ; Formula = or(F, G) ; Formula = agree(F, G) ) -> is_timeless(F), is_timeless(G)
    ;   Formula = choose(F, G, H) -> maplist(is_timeless, [F, G, H])
    ;   ( Formula = all(_, _, F) ; Formula = some(_, _, F) ) -> is_timeless(F)
    ;   \+ memberchk(Formula, [step(_, _, _), until(_, _, _), release(_, _, _)])
    ).
