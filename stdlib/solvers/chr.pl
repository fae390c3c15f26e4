:- module(chr, [
    op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, ==>), op(1180, xfx, <=>),
    op(1150, fx, chr_constraint), op(1150, fx, chr_type), op(1150, fx, chr_declaration),
    op(1150, fx, constraints), op(1150, fx, handler), op(1150, fx, rules), op(1150, fx, ?),
    op(1130, xfx, --->), op(1100, xfx, \), op(500, yfx, #),
    find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1,
    chr_trace/0, chr_notrace/0, chr_leash/1
]).

/** <module> Constraint Handling Rules

The rules of a file that imports this library are translated to clauses when the file ends.
*/

:- use_builtins('clp.solvers.chr.store').
:- use_builtins('clp.solvers.chr.solver').
:- use_builtins('clp.solvers.chr.asking').
:- use_builtins('clp.solvers.chr.library').
:- '$install'.
:- create_prolog_flag(chr_toplevel_show_store, true, [keep(true)]).

:- meta_predicate current_chr_constraint(:), without_binding(0).

%!  find_chr_constraint(?Constraint) is nondet.
%   Constraint unifies with one in the store, of any module.
find_chr_constraint(Constraint) :- in_store(_, Constraint).

%!  current_chr_constraint(:Constraint) is nondet.
%   Constraint unifies with one in the store of its module, which may be left unbound.
current_chr_constraint(Qualified) :-
    (   Qualified = _:Inner, nonvar(Inner), Inner = _:_
    ->  current_chr_constraint(Inner)
    ;   Qualified = Module:Constraint,
        in_store(Module, Constraint)
    ).

in_store(Module, Constraint) :-
    '$stored'(Module, Constraint, [Kind|Kinds]),
    element(Kinds, Kind, Module-[Suspension|Suspensions]),
    element(Suspensions, Suspension, '$suspension'(_, Stored, _, _, _, _)),
    [] \== Stored,
    Constraint = Stored.

element([], Element, Element).
element([_|_], Element, Element).
element([Next|Rest], _, Element) :- element(Rest, Next, Element).

%!  chr_show_store(+Module) is det.
%   Prints the constraints in the store of Module, one a line.
chr_show_store(Module) :-
    must_be(atom, Module),
    forall(in_store(Module, Constraint), ( print(Constraint), nl )).

%!  chr_trace is det.
%!  chr_notrace is det.
%   Starts or stops reporting, on user_error, each rule that fires and each constraint that is stored or woken.
chr_trace :- '$set_tracing'(true).
chr_notrace :- '$set_tracing'(false).

%!  chr_leash(+Ports) is det.
%   Has no effect, as the trace never stops to ask.
chr_leash(_).

traced(Event, Constraints) :-
    format(user_error, 'CHR: ~w: ', [Event]),
    traced_constraints(Constraints).

traced_constraints([Last]) :- !, format(user_error, '~p~n', [Last]).
traced_constraints([Constraint|Constraints]) :-
    format(user_error, '~p, ', [Constraint]),
    traced_constraints(Constraints).

% The last activation is a last call, so that a chain of wakings takes no stack.
wake([], Suspension) :- '$activation'(Suspension, Goal), call(Goal).
wake([Next|Rest], Suspension) :- '$activation'(Suspension, Goal), call(Goal), wake(Rest, Next).

% An activation asks all guards anew, so the questions of earlier ones have lapsed.
retry(Suspension, Activation) :-
    (   Suspension = '$suspension'(_, _, _, _, Activation, _) -> wake([], Suspension) ; true ).

% The verdict on a constraint is false if telling it fails, and true if that changes nothing.
trial(Constraint, Verdict) :-
    '$census'(Census),
    findall(After,
            (   '$seal'(Constraint), once(Constraint),
                ( '$census'(Census) -> other_constraints(Constraint, After) ; After = changed )
            ),
            Outcomes),
    (   Outcomes == [] -> Verdict = false
    ;   Outcomes \== [changed], other_constraints(Constraint, Before), Outcomes =@= [Before] -> Verdict = true
    ;   Verdict = unknown
    ).

% What the other solvers know of the variables of a constraint and of the store.
other_constraints(Constraint, Copies-Goals) :-
    '$stored'(_, _, Kinds),
    term_variables(Constraint-Kinds, Variables),
    copy_term(Variables, Copies, Goals).

% No rule says what the opposite of a constraint is, so it waits until the constraint is decided.
denied(Module:Constraint) :- use_module(library(cc), []), cc:insist(\+ Constraint, Module).

% While a guard runs, binding a variable of a stored constraint fails. A goal may succeed just because
% of that, as X \= 1 would, so then it has to succeed with bindings allowed as well.
without_binding(Goal) :-
    '$on_binding'(fail, Outer, Before),
    call(Goal),
    '$on_binding'(Outer, _, After),
    (   Before == After -> true ; \+ impossible(Goal) ).

impossible(Goal) :- \+ ( '$on_binding'(true, _, _), Goal ).

% A guard that is a variable until its rule is tried.
ask_or_call(Goal, Verdict, Active, Heads) :-
    (   '$is_constraint'(Goal, true) -> '$ask_guard'(Goal, Verdict, Active, Heads)
    ;   Verdict == true -> without_binding(Goal)
    ;   impossible(Goal)
    ).

% A constraint of library(cc) can be decided only when one of its parts is.
ask_formula(Module:Formula, Verdict, Active, Heads) :-
    cc:ask(Module:Formula, Found),
    (   Found == unknown
    ->  part(Formula, Part),
        '$is_constraint'(Module:Part, true),
        '$ask_guard'(Module:Part, neither, Active, Heads)
    ;   Found == Verdict
    ).

part(Formula, Part) :-
    nonvar(Formula),
    (   ( Formula = (A, B) ; Formula = (A ; B) ; Formula = [A|B] ) -> ( part(A, Part) ; part(B, Part) )
    ;   ( Formula = (\+ A) ; Formula = cardinality(_, _, A) ) -> part(A, Part)
    ;   Part = Formula
    ).

check_type(Type, Term, Definitions) :-
    (   ( acyclic_term(Term) -> has_type(Type, Term, Definitions) ; admits_compounds(Type, Definitions) )
    ->  true
    ;   throw(error(type_error(Type, Term), context(_, 'in an argument of a CHR constraint')))
    ).

% A cyclic term is not walked.
admits_compounds(any, _) :- !.
admits_compounds(Type, Definitions) :-
    \+ memberchk(Type, [int, natural, dense_int, float, number]),
    call(Definitions, Type, Meaning),
    (   Meaning = alias(Other) -> admits_compounds(Other, Definitions)
    ;   Meaning = one_of(Constructors), member(Constructor, Constructors), compound(Constructor)
    ).

has_type(_, Term, _) :- var(Term), !.
has_type(any, _, _) :- !.
has_type(int, Term, _) :- !, integer(Term).
has_type(natural, Term, _) :- !, integer(Term), Term >= 0.
has_type(dense_int, Term, _) :- !, integer(Term), Term >= 0.
has_type(float, Term, _) :- !, float(Term).
has_type(number, Term, _) :- !, number(Term).
has_type(Type, Term, Definitions) :- call(Definitions, Type, Meaning), means(Meaning, Term, Definitions).

means(alias(Type), Term, Definitions) :- has_type(Type, Term, Definitions).
means(one_of(Constructors), Term, Definitions) :-
    Term =.. [Name|Arguments],
    '$member'(Constructor, Constructors),
    Constructor =.. [Name|Types],
    have_types(Types, Arguments, Definitions).

have_types([], [], _).
have_types([Type|Types], [Term|Terms], Definitions) :-
    has_type(Type, Term, Definitions),
    have_types(Types, Terms, Definitions).
