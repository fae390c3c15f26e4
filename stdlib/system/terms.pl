% Types, comparison and arithmetic.

%!  var(@Term) is semidet.
%!  nonvar(@Term) is semidet.
%!  atom(@Term) is semidet.
%!  number(@Term) is semidet.
%!  atomic(@Term) is semidet.
%!  compound(@Term) is semidet.
%!  callable(@Term) is semidet.
%!  integer(@Term) is semidet.
%!  float(@Term) is semidet.
%!  string(@Term) is semidet.
%!  rational(@Term) is semidet.
%   Term is of this type. An integer is rational too, and an atom or a compound is callable.
var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
number(X) :- number(X).
atomic(X) :- atomic(X).
compound(X) :- compound(X).
callable(X) :- callable(X).
integer(X) :- integer(X).
float(X) :- float(X).
string(X) :- '$string'(X).
rational(X) :- '$rational'(X).

%!  is_dict(@Term) is failure.
%   Fails, as there are no dicts.
is_dict(_) :- fail.

%!  =(?A, ?B) is semidet.
%!  \=(@A, @B) is semidet.
%   The terms unify, or do not.
X = X.
X \= Y :- X \= Y.

%!  ==(@A, @B) is semidet.
%!  \==(@A, @B) is semidet.
%!  @<(@A, @B) is semidet.
%!  @=<(@A, @B) is semidet.
%!  @>(@A, @B) is semidet.
%!  @>=(@A, @B) is semidet.
%!  compare(?Order, @A, @B) is semidet.
%   Compare in the standard order: variables, numbers, strings, atoms, then compounds by arity, name and arguments.
X == Y :- X == Y.
X \== Y :- X \== Y.
X @< Y :- X @< Y.
X @=< Y :- X @=< Y.
X @> Y :- X @> Y.
X @>= Y :- X @>= Y.

compare(Order, X, Y) :-
    (   nonvar(Order), Order \== (<), Order \== (=), Order \== (>)
    ->  '$order_error'(Order)
    ;   compare(Found, X, Y), Order = Found
    ).

%!  is(-Number, +Expression) is semidet.
%   Number is the value of Expression.
X is Y :- X is Y.

%!  =:=(+A, +B) is semidet.
%!  =\=(+A, +B) is semidet.
%!  <(+A, +B) is semidet.
%!  =<(+A, +B) is semidet.
%!  >(+A, +B) is semidet.
%!  >=(+A, +B) is semidet.
%   Compare the values of two expressions.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
X < Y :- X < Y.
X =< Y :- X =< Y.
X > Y :- X > Y.
X >= Y :- X >= Y.

%!  succ(?Natural, ?Next) is semidet.
%   Next is one more than Natural.
succ(X, Y) :- integer(X), var(Y), X >= 0, !, Y is X+1.
succ(X, Y) :- integer(Y), var(X), Y > 0, !, X is Y-1.
succ(X, Y) :- catch('$succ'(X, Y), error(Formal, _), throw(error(Formal, context(system:succ/2, _)))).

%!  plus(?Left, ?Right, ?Sum) is det.
%   Sum is Left + Right, for numbers of which any one may be unbound.
plus(X, Y, Z) :- integer(X), integer(Y), var(Z), !, Z is X+Y.
plus(X, Y, Z) :- integer(X), var(Y), integer(Z), !, Y is Z-X.
plus(X, Y, Z) :- var(X), integer(Y), integer(Z), !, X is Z-Y.
plus(X, Y, Z) :- catch('$plus'(X, Y, Z), error(Formal, _), throw(error(Formal, context(system:plus/3, _)))).

%!  between(+Low, +High, ?Integer) is nondet.
%   Low =< Integer =< High, where High may be inf or infinite.
between(Low, High, X) :- integer(Low), integer(High), var(X), !, Low =< High, '$between'(Low, High, X).
between(Low, High, X) :-
    '$must_be_integer'(Low, between/3),
    (   ( High == inf ; High == infinite )
    ->  Top = inf
    ;   '$must_be_integer'(High, between/3), Top = High
    ),
    (   var(X)
    ->  '$from'(Low, X)
    ;   '$must_be_integer'(X, between/3), Low =< X, X =< Top
    ).

'$between'(Low, High, X) :- Low >= High, !, X = Low.
'$between'(Low, _, Low).
'$between'(Low, High, X) :- Next is Low+1, '$between'(Next, High, X).

'$from'(Low, Low).
'$from'(Low, X) :- Next is Low+1, '$from'(Next, X).

'$must_be_integer'(X, _) :- integer(X), !.
'$must_be_integer'(X, Predicate) :- var(X), !, throw(error(instantiation_error, context(system:Predicate, _))).
'$must_be_integer'(X, Predicate) :- throw(error(type_error(integer, X), context(system:Predicate, _))).

%!  length(?List, ?Length) is nondet.
%   List has Length elements.
length(List, Length) :-
    '$length'(List, Length, Open),
    (   Open == []
    ->  true
    ;   Open = (Tail, Known),
        (   Tail == Length
        ->  throw(error(resource_error(memory), context(system:length/2, 'a list cannot be its own length')))
        ;   '$lengthen'(Tail, Known, Length)
        )
    ).

'$lengthen'([], Length, Length).
'$lengthen'([_|Tail], Known, Length) :- Next is Known+1, '$lengthen'(Tail, Next, Length).

%!  numbervars(?Term) is det.
%!  numbervars(?Term, +Start, -End) is det.
%!  numbervars(?Term, +Start, -End, +Options) is det.
%   Binds the variables of Term to '$VAR'(Start), '$VAR'(Start+1) and so on. The options are
%   functor_name(Name), singletons(Boolean), and attvar(bind), attvar(skip) or attvar(error).
numbervars(Term) :- numbervars(Term, 0, _).
numbervars(Term, Start, End) :- '$numbervars'(Term, Start, End, '$VAR', error, false).
numbervars(Term, Start, End, Options) :-
    '$option'(functor_name(Name), Options, '$VAR'),
    '$option'(attvar(Attributed), Options, error),
    '$option'(singletons(Singletons), Options, false),
    '$numbervars'(Term, Start, End, Name, Attributed, Singletons).

'$option'(Option, Options, _) :- '$member'(Option, Options), !.
'$option'(Option, _, Default) :- arg(1, Option, Default).

%!  copy_term(+Term, -Copy, -Goals) is det.
%   Copy is Term with new, plain variables, and Goals put the constraints of the original on them.
copy_term(Term, Copy, Goals) :-
    (   term_attvars(Term, [])
    ->  copy_term(Term, Copy), Goals = []
    ;   findall(Plain, ( '$attribute_goals'(Term, Found), copy_term_nat(Term-Found, Plain) ), [Copy-Goals])
    ).

'$attribute_goals'(Term, Goals) :-
    '$residual_goals'(Term, Solved, Variables),
    '$hook_goals'(Variables, Goals, Solved).

'$hook_goals'([], Goals, Goals).
'$hook_goals'([Variable|Variables], Goals, Tail) :-
    (   get_attrs(Variable, Attributes) -> '$attributes_goals'(Attributes, Variable, Goals, Rest) ; Goals = Rest ),
    '$hook_goals'(Variables, Rest, Tail).

'$attributes_goals'([], _, Goals, Goals).
'$attributes_goals'(att(Module, Value, More), Variable, Goals, Tail) :-
    (   ( '$is_attachment'(Value) ; \+ get_attr(Variable, Module, _) )
    ->  Goals = Rest
    ;   '$defined_predicate'(Module, attribute_goals, 3), call(Module:attribute_goals(Variable), Goals, Rest)
    ->  true
    ;   Goals = [put_attr(Variable, Module, Value)|Rest]
    ),
    '$attributes_goals'(More, Variable, Rest, Tail).

%!  put_attrs(?Variable, +Attributes) is det.
%   Replaces all attributes of Variable by a chain att(Module, Value, More).
put_attrs(Variable, _) :- nonvar(Variable), !, uninstantiation_error(Variable).
put_attrs(Variable, Attributes) :- del_attrs(Variable), '$put_attrs'(Attributes, Variable).

'$put_attrs'([], _).
'$put_attrs'(att(Module, Value, More), Variable) :- put_attr(Variable, Module, Value), '$put_attrs'(More, Variable).
