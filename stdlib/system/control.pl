% Control, and the predicates that the compiler turns into instructions.
% A clause such as `var(X) :- var(X)` is no loop: its body is an instruction, and the clause serves call/N.

:- meta_predicate
    \+(0), not(0), once(0), ignore(0), forall(0, 0), apply(:, +), ^(?, 0), $(0),
    findall(?, 0, -), findall(?, 0, -, ?), bagof(?, ^, -), setof(?, ^, -),
    setup_call_cleanup(0, 0, 0), setup_call_catcher_cleanup(0, 0, ?, 0), call_cleanup(0, 0),
    call_cleanup(0, ?, 0), @(0, +),
    catch_with_backtrace(0, ?, 0), call_with_inference_limit(0, +, -), call_residue_vars(0, -),
    phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?), at_halt(0), with_mutex(+, 0).

%!  true is det.
%!  otherwise is det.
%   Succeeds.
true.
otherwise.

%!  ! is det.
%!  $ is det.
%   The cut: commits to this clause, and to the solutions found so far by the goals before it.
!.
($).

%!  call(:Goal) is nondet.
%!  call(:Goal, ?Argument, ...) is nondet.
%   Runs Goal with up to ten more arguments. A cut inside it is local.

%!  catch(:Goal, ?Catcher, :Recovery) is nondet.
%!  catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
%   Runs Goal. If that throws a term that unifies with Catcher, its bindings are undone and Recovery runs.

%!  fail is failure.
%!  false is failure.
%   Fails.
fail :- fail.
false :- fail.

%!  throw(+Ball).
%   Goes back to the innermost running catch/3 whose catcher unifies with a copy of Ball.

%!  repeat is multi.
%   Succeeds again each time it is backtracked into.
repeat.
repeat :- repeat.

% Runs a control construct that was not compiled. Cut is the choice point that a cut goes back to.
'$interpret'((A, B), Module, Cut) :- !, '$interpret'(A, Module, Cut), '$interpret'(B, Module, Cut).
'$interpret'((A ; B), Module, Cut) :- !, '$interpret_either'(A, B, Module, Cut).
'$interpret'((If -> Then), Module, Cut) :- !, '$interpret_either'((If -> Then), fail, Module, Cut).
'$interpret'((If *-> Then), Module, Cut) :- !, '$interpret_either'((If *-> Then), fail, Module, Cut).
'$interpret'(!, _, Cut) :- !, '$cut'(Cut).
'$interpret'(Module:Goal, _, Cut) :- atom(Module), !, '$interpret'(Goal, Module, Cut).
'$interpret'(Goal, Module, _) :- call(Module:Goal).

'$interpret_either'((If -> Then), Else, Module, Cut) :-
    !,
    (   '$choice'(Local), '$interpret'(If, Module, Local)
    ->  '$interpret'(Then, Module, Cut)
    ;   '$interpret'(Else, Module, Cut)
    ).
'$interpret_either'((If *-> Then), Else, Module, Cut) :-
    !,
    (   '$choice'(Local), '$interpret'(If, Module, Local)
    *-> '$interpret'(Then, Module, Cut)
    ;   '$interpret'(Else, Module, Cut)
    ).
'$interpret_either'(A, B, Module, Cut) :-
    (   '$interpret'(A, Module, Cut)
    ;   '$interpret'(B, Module, Cut)
    ).

%!  ','(:A, :B) is nondet.
%   Both goals hold.

%!  ;(:A, :B) is nondet.
%!  '|'(:A, :B) is nondet.
%   One of the goals holds.

%!  ->(:If, :Then) is nondet.
%!  *->(:If, :Then) is nondet.
%   Then holds for the first solution of If, or with *-> for any. In (If -> Then ; Else), Else runs if there is none.

% Calls never reach these clauses: they make the control constructs exist, and be static.
(A, B) :- call((A, B)).
(A ; B) :- call((A ; B)).
(A -> B) :- call((A -> B)).
(A *-> B) :- call((A *-> B)).
:- meta_predicate ;(0, 0), ->(0, 0), *->(0, 0), '|'(0, 0).

'|'(A, B) :- call(A) ; call(B).

'$call_all'([]).
'$call_all'([Goal|Goals]) :- call(user:Goal), '$call_all'(Goals).

'$no_matching_rule'(Module, Head) :-
    functor(Head, Name, Arity),
    (   Module == user -> Goal = Head ; Goal = Module:Head ),
    throw(error(existence_error(matching_rule, Goal), context(Module:Name/Arity, _))).

%!  \+(:Goal) is semidet.
%!  not(:Goal) is semidet.
%   Goal has no solution.
\+ Goal :- \+ call(Goal).
not(Goal) :- \+ call(Goal).

%!  once(:Goal) is semidet.
%   The first solution of Goal.
once(Goal) :- call(Goal), !.

%!  ignore(:Goal) is det.
%   The first solution of Goal, if it has one.
ignore(Goal) :- call(Goal), !.
ignore(_).

%!  forall(:Condition, :Goal) is semidet.
%   Goal holds for every solution of Condition.
forall(Condition, Goal) :- \+ ( call(Condition), \+ call(Goal) ).

%!  apply(:Goal, +Arguments) is nondet.
%   Calls Goal with more arguments.
apply(Goal, Arguments) :- must_be(list, Arguments), Call =.. [call, Goal|Arguments], call(Call).

%!  @(:Goal, +Module) is nondet.
%   Calls Goal as if a clause of Module did, though its predicate is looked up where Goal stands.
@(Goal, Module) :- '$goal_in_context'(Goal, Module, Call), call(Call).

%!  ^(?Variable, :Goal) is nondet.
%   Goal holds. In bagof/3 and setof/3, solutions are not grouped by Variable.
_ ^ Goal :- call(Goal).

%!  $(:Goal) is det.
%   Goal succeeds and leaves no choice point; anything else is an error.
$(Goal) :-
    (   '$choice'(Before), call(Goal), '$choice'(After), '$same_choice'(Before, After, Goal)
    ->  true
    ;   throw(error(determinism_error(Goal, det, fail, guard_in_caller), _))
    ).

'$same_choice'(Choice, Choice, _) :- !.
'$same_choice'(_, _, Goal) :- throw(error(determinism_error(Goal, det, nondet, guard_in_caller), _)).

%!  findall(?Template, :Goal, -List) is det.
%!  findall(?Template, :Goal, -List, ?Tail) is det.
%   List holds a copy of Template for each solution of Goal, in order.
findall(Template, Goal, List) :- findall(Template, Goal, List, []).
findall(Template, Goal, List, Tail) :-
    '$new_bag'(findall, List, Bag),
    (   call(Goal), '$add_to_bag'(Bag, Template)
    ;   '$bag_list'(Bag, List, Tail)
    ).

%!  bagof(?Template, :Goal, -List) is nondet.
%   Like findall/3, with one List, never empty, for each binding of Goal's other variables.
%   Var^Goal leaves Var out of those.
bagof(Template, Marked, List) :-
    '$new_bag'(bagof, List, _),
    '$free_variables'(Template, Marked, Goal, Free),
    (   Free == []
    ->  findall(Template, Goal, [First|Rest]),
        List = [First|Rest]
    ;   Witness =.. [v|Free],
        findall(Witness-Template, Goal, Pairs),
        keysort(Pairs, Sorted),
        '$group_variants'(Sorted, [Group|Groups]),
        '$one_of'(Groups, Group, Witness-List)
    ).

%!  setof(?Template, :Goal, -Set) is nondet.
%   Like bagof/3, sorted and without duplicates.
setof(Template, Goal, Set) :- '$new_bag'(setof, Set, _), bagof(Template, Goal, List), sort(List, Set).

'$member'(Item, [First|Rest]) :- '$one_of'(Rest, First, Item).

'$one_of'(_, Item, Item).
'$one_of'([Next|Rest], _, Item) :- '$one_of'(Rest, Next, Item).

%!  setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%!  call_cleanup(:Goal, :Cleanup) is nondet.
%   Runs Setup once, then Goal, and Cleanup as soon as Goal has no more solutions, is cut or raises an exception.
setup_call_cleanup(Setup, Goal, Cleanup) :- setup_call_catcher_cleanup(Setup, Goal, _, Cleanup).
call_cleanup(Goal, Cleanup) :- setup_call_catcher_cleanup(true, Goal, _, Cleanup).

%!  call_cleanup(:Goal, ?Catcher, :Cleanup) is nondet.
%!  setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%   Cleanup runs only if Catcher unifies with exit, fail, !, exception(Ball) or external_exception(Ball).
call_cleanup(Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    '$check_goal'(Cleanup),
    call(Setup),
    !,
    '$push_cleanup'(Catcher, Cleanup, Scope),
    call(Goal),
    '$exit_cleanup'(Scope).

%!  with_mutex(+Mutex, :Goal) is semidet.
%   Like once(Goal), as there is only one thread.
with_mutex(_, Goal) :- call(Goal), !.

%!  thread_self(-Thread) is det.
%   Thread is main, as an engine has only one.
thread_self(main).

catch_with_backtrace(Goal, Ball, Recovery) :- catch(Goal, Ball, Recovery).

%!  call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%   Result is ! for a last solution, true for another, and inference_limit_exceeded if finding one
%   takes more than Limit calls.
call_with_inference_limit(Goal, Limit, Result) :-
    '$must_be_integer'(Limit, call_with_inference_limit/3),
    ( Limit < 0 -> domain_error(not_less_than_zero, Limit) ; true ),
    '$owned'('call_with_inference_limit/3', Scope),
    '$inference_limit'(Outer, -1),
    '$limit_inferences'(Outer, Limit, Own),
    catch('$limited'(Goal, Outer, Limit, Found), Ball, '$limit_left'(Ball, Outer, Own, Found)),
    nonvar(Scope),
    Result = Found.

'$limit_inferences'(Outer, Limit, Own) :-
    statistics(inferences, Now),
    Own is Now + Limit + 4,
    (   Outer >= 0, Outer < Own -> '$inference_limit'(_, Outer) ; '$inference_limit'(_, Own) ).

'$limited'(Goal, Outer, Limit, Result) :-
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    '$inference_limit'(_, Outer),
    (   '$is_next_choice'(Before, After)
    ->  !, Result = !
    ;   ( Result = true ; '$limit_inferences'(Outer, Limit, _), fail )
    ).
'$limited'(_, Outer, _, _) :- '$inference_limit'(_, Outer), fail.

'$is_next_choice'(Choice, Choice).

'$limit_left'(Ball, Outer, Own, Ball) :-
    '$inference_limit'(_, Outer),
    (   Ball == inference_limit_exceeded, ( Outer < 0 ; Outer >= Own ) -> true ; throw(Ball) ).

%!  call_residue_vars(:Goal, -Variables) is nondet.
%   Variables are those that Goal gave attributes, and that still have some.
call_residue_vars(Goal, Variables) :-
    '$owned'('call_residue_vars/2', Scope),
    '$begin_residue'(Start),
    call(Goal),
    nonvar(Scope),
    '$end_residue'(Start, Variables).

%!  phrase(:Body, ?List) is nondet.
%!  phrase(:Body, ?List, ?Rest) is nondet.
%   The grammar body describes List, up to Rest.
phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :- '$could_be_list'(List), '$could_be_list'(Rest), call_dcg(Body, List, Rest).

'$could_be_list'(List) :- var(List), !.
'$could_be_list'([]) :- !.
'$could_be_list'([_|_]) :- !.
'$could_be_list'(Other) :- throw(error(type_error(list, Other), context(system:phrase/3, _))).

%!  call_dcg(:Body, ?Before, ?After) is nondet.
%   Like phrase/3, for states that need not be lists.
call_dcg(Module:Body, Before, After) :-
    (   var(Body)
    ->  throw(error(instantiation_error, context(system:phrase/3, _)))
    ;   '$is_nonterminal'(Body)
    ->  call(Module:Body, Before, After)
    ;   acyclic_term(Body), '$is_sequence'(Body)
    ->  '$call_sequence'(Body, Module, Before, After)
    ;   '$grammar_goal'(Body, goal(Before, After, Goal)),
        call(Module:Goal)
    ).

% Nonterminals and terminals in a row take less time to run than to translate.
'$is_sequence'(Body) :- var(Body), !, fail.
'$is_sequence'((First, Rest)) :- !, '$is_sequence'(First), '$is_sequence'(Rest).
'$is_sequence'(Body) :- ( is_list(Body) -> true ; string(Body) -> true ; '$is_nonterminal'(Body) ).

'$call_sequence'((First, Rest), Module, Before, After) :- !,
    '$call_sequence'(First, Module, Before, Middle), '$call_sequence'(Rest, Module, Middle, After).
'$call_sequence'(Body, Module, Before, After) :-
    (   is_list(Body) -> '$terminals'(Body, After, Whole), Before = Whole
    ;   string(Body) -> string_codes(Body, Codes), '$terminals'(Codes, After, Whole), Before = Whole
    ;   call(Module:Body, Before, After)
    ).

'$terminals'([], Rest, Rest).
'$terminals'([Terminal|Terminals], Rest, [Terminal|More]) :- '$terminals'(Terminals, Rest, More).

'$is_nonterminal'((_, _)) :- !, fail.
'$is_nonterminal'((_ ; _)) :- !, fail.
'$is_nonterminal'('|'(_, _)) :- !, fail.
'$is_nonterminal'((_ -> _)) :- !, fail.
'$is_nonterminal'((_ *-> _)) :- !, fail.
'$is_nonterminal'(\+ _) :- !, fail.
'$is_nonterminal'({_}) :- !, fail.
'$is_nonterminal'({}) :- !, fail.
'$is_nonterminal'(_:_) :- !, fail.
'$is_nonterminal'([_|_]) :- !, fail.
'$is_nonterminal'([]) :- !, fail.
'$is_nonterminal'(!) :- !, fail.
'$is_nonterminal'(Body) :- callable(Body).

%!  at_halt(:Goal) is det.
%   Has Goal run when the clp command ends.
:- dynamic '$at_halt'/1.
at_halt(Goal) :- asserta('$at_halt'(Goal)).

'$run_halt_hooks' :-
    retract('$at_halt'(Goal)), catch(ignore(Goal), Error, print_message(warning, Error)), fail.
'$run_halt_hooks'.
