:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
            most_general_goal/2, extend_goal/3, is_control_goal/1, is_predicate_indicator/1
          ]).

/** <module> Goals, heads and predicate indicators as terms */

%!  comma_list(?Conjunction, ?Goals) is semidet.
%   Goals is the conjuncts of Conjunction. One must be given.
comma_list(Conjunction, Goals) :- operand_list(',', Conjunction, Goals).

%!  semicolon_list(?Disjunction, ?Goals) is semidet.
%   Goals is the alternatives of Disjunction. One must be given.
semicolon_list(Disjunction, Goals) :- operand_list(;, Disjunction, Goals).

operand_list(Operator, Term, Operands) :-
    must_be(list_or_partial_list, Operands),
    (   var(Term), is_list(Operands)
    ->  Operands = [First|Rest], chained(Rest, First, Operator, Term)
    ;   operands(Term, Operator, Operands, [])
    ).

chained([], Last, _, Last).
chained([Next|Rest], First, Operator, Term) :-
    Term =.. [Operator, First, Right],
    chained(Rest, Next, Operator, Right).

operands(Term, Operator, Operands, Tail) :-
    (   compound(Term), compound_name_arguments(Term, Operator, [Left, Right])
    ->  operands(Left, Operator, Operands, Middle),
        operands(Right, Operator, Middle, Tail)
    ;   Operands = [Term|Tail]
    ).

%!  mkconj(?A, ?B, -Conjunction) is det.
%   Conjunction is (A, B), or just the one if the other is true.
mkconj(A, B, Conjunction) :-
    (   A == true -> Conjunction = B
    ;   B == true -> Conjunction = A
    ;   Conjunction = (A, B)
    ).

%!  mkdisj(?A, ?B, -Disjunction) is det.
%   Disjunction is (A ; B), or just the one if the other is false or fail.
mkdisj(A, B, Disjunction) :-
    (   ( A == false ; A == fail ) -> Disjunction = B
    ;   ( B == false ; B == fail ) -> Disjunction = A
    ;   Disjunction = (A ; B)
    ).

%!  pi_head(?Indicator, ?Head) is det.
%   Head is a goal of the predicate Name/Arity or Name//Arity, either perhaps with a module.
pi_head(Indicator, Head) :-
    (   ( nonvar(Indicator) -> Indicator = Module:Inner ; nonvar(Head), Head = Module:Plain )
    ->  Indicator = Module:Inner, Head = Module:Plain, pi_head(Inner, Plain)
    ;   nonvar(Indicator), Indicator = Name//Visible
    ->  Arity is Visible+2, functor(Head, Name, Arity)
    ;   Indicator = Name/Arity
    ->  head_name_arity(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

%!  head_name_arity(?Head, ?Name, ?Arity) is det.
%   As functor/3, where Head and Name may have a module.
head_name_arity(Head, Name, Arity) :-
    ( var(Head) -> true ; must_be(callable, Head) ),
    (   ( nonvar(Head) -> Head = Module:Plain ; nonvar(Name), Name = Module:Inner )
    ->  Head = Module:Plain, Name = Module:Inner, head_name_arity(Plain, Inner, Arity)
    ;   compound(Head)
    ->  compound_name_arity(Head, Name, Arity)
    ;   functor(Head, Name, Arity)
    ).

%!  most_general_goal(+Goal, -General) is det.
%   General is Goal with new variables for arguments.
most_general_goal(Goal, General) :-
    must_be(callable, Goal),
    head_name_arity(Goal, Name, Arity),
    head_name_arity(Fresh, Name, Arity),
    General = Fresh.

%!  extend_goal(?Closure, +Arguments, -Goal) is det.
%   Goal is Closure with Arguments added.
extend_goal(Closure, Arguments, Goal) :-
    must_be(list, Arguments),
    (   Arguments == [] -> Goal = Closure
    ;   var(Closure) -> Goal =.. [call, Closure|Arguments]
    ;   Closure = Module:Inner -> Goal = Module:Extended, extend_goal(Inner, Arguments, Extended)
    ;   Closure =.. Front, append(Front, Arguments, Parts), Goal =.. Parts
    ).

%!  is_control_goal(@Goal) is semidet.
%   Goal is a conjunction, a disjunction, a condition or a negation.
is_control_goal(Goal) :- nonvar(Goal), control(Goal).

control((_, _)).
control((_ ; _)).
control('|'(_, _)).
control((_ -> _)).
control((_ *-> _)).
control(\+ _).

%!  is_predicate_indicator(@Term) is semidet.
%   Term is Name/Arity or Name//Arity, perhaps with a module.
is_predicate_indicator(Term) :-
    strip_module(Term, _, Indicator),
    nonvar(Indicator),
    ( Indicator = Name/Arity -> true ; Indicator = Name//Arity ),
    atom(Name),
    integer(Arity),
    Arity >= 0.
