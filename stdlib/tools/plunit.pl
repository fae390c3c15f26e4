:- module(plunit,
          [ begin_tests/1, begin_tests/2, end_tests/1, run_tests/0, run_tests/1, current_test/5,
            current_test_unit/2, set_test_options/1, load_test_files/1
          ]).

/** <module> Unit tests

    :- begin_tests(lists).
    test(reverse, Reversed == [b,a]) :- reverse([a,b], Reversed).
    :- end_tests(lists).

A unit is a module of its own that sees all of the module around it. A test has one option or a list:

    true(Check)            Check holds after the body; a comparison may stand alone
    all(Term Op List)      the list of Term for all solutions compares so with List
    set(Term Op List)      the same, but for order and repeats
    fail                   the body fails
    throws(Ball)           the body raises an instance of Ball
    error(Formal)          short for throws(error(Formal, _)); there is also error(Formal, Context)
    nondet                 no warning if the body leaves a choice point
    forall(Generator)      runs the test for each solution of Generator
    timeout(Seconds)       the test fails if it takes longer
    occurs_check(Mode)     runs it with this value of the flag
    fixme(Reason)          runs it, but its failure does not count

Tests and units also take setup(Goal), cleanup(Goal), condition(Goal) and blocked(Reason).
*/

% unit(Name, Module, Options); open_unit(Name, Module, OuterModule), the innermost first.
:- dynamic unit/3, open_unit/3, setting/1.

%!  begin_tests(+Unit) is det.
%   The clauses for test/1 and test/2 that follow, up to end_tests/1, are the tests of Unit.
begin_tests(Unit) :- begin_tests(Unit, []).

%!  begin_tests(+Unit, +Options) is det.
%   As begin_tests/1, with options for the unit as a whole.
begin_tests(Unit, Options) :-
    must_be(atom, Unit),
    must_be(list(nonvar), Options),
    forall(member(Option, Options), ( shared_option(Option) -> true ; domain_error(unit_option, Option) )),
    ( prolog_load_context(module, Outer) -> true ; permission_error(begin, test_unit_outside_file, Unit) ),
    atom_concat(plunit_, Unit, Module),
    set_module(Module:base(Outer)),
    '$reset_syntax'(Module),
    discontiguous(Module:('$test'/4, '$test_body'/2)),
    Hook = (term_expansion(Clause, Clauses) :- plunit:test_clauses(Clause, Clauses)),
    ( unit(Unit, _, _) -> true ; assertz(Module:Hook) ),
    retractall(unit(Unit, _, _)),
    assertz(unit(Unit, Module, Options)),
    asserta(open_unit(Unit, Module, Outer)),
    module(Module).

%!  end_tests(+Unit) is det.
%   Ends the unit that begin_tests/1 began.
end_tests(Unit) :-
    (   once(open_unit(Open, Module, Outer))
    ->  retractall(open_unit(Open, Module, _)),
        module(Outer),
        ( Unit == Open -> true ; domain_error(open_test_unit(Open), Unit) )
    ;   existence_error(open_test_unit, Unit)
    ).

test_clauses(Clause, ['$test'(Key, Name, Place, Options), ('$test_body'(Key, Name-Options) :- Body)]) :-
    nonvar(Clause),
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    nonvar(Head),
    ( Head = test(Name) -> Given = [] ; Head = test(Name, Given) ),
    !,
    ( is_list(Given) -> Written = Given ; Written = [Given] ),
    maplist(test_option, Written, Options),
    (   include(expectation, Options, [First, Second|_]), \+ ( First = true(_), Second = true(_) )
    ->  domain_error(compatible_test_options, [First, Second])
    ;   true
    ),
    ( source_location(File, Line) -> Place = File:Line ; Place = user:0 ),
    flag('$test_key', Key, Key+1).

test_option(Written, Option) :-
    must_be(nonvar, Written),
    (   abbreviation(Written, Full) -> Option = Full
    ;   ( shared_option(Written) ; expectation(Written) ; manner(Written) ) -> Option = Written
    ;   domain_error(test_option, Written)
    ).

abbreviation(true, true(true)).
abbreviation(false, fail).
abbreviation(error(Formal), throws(error(Formal, _))).
abbreviation(error(Formal, Context), throws(error(Formal, Context))).
abbreviation(Check, true(Check)) :- comparison(Check, _, _, _).

comparison(Check, Operator, Left, Right) :-
    compound(Check),
    Check =.. [Operator, Left, Right],
    memberchk(Operator, [=, ==, =@=, =:=]).

shared_option(setup(_)).
shared_option(cleanup(_)).
shared_option(condition(_)).
shared_option(blocked(_)).
shared_option(timeout(_)).
shared_option(occurs_check(_)).
shared_option(sto(_)).

expectation(true(_)).
expectation(all(_)).
expectation(set(_)).
expectation(fail).
expectation(throws(_)).

manner(nondet).
manner(forall(_)).
manner(fixme(_)).

%!  current_test_unit(?Unit, ?Options) is nondet.
%   Unit is loaded, and has these options.
current_test_unit(Unit, Options) :- unit(Unit, _, Options).

%!  current_test(?Unit, ?Name, ?Line, -Body, ?Options) is nondet.
%   Unit has this test.
current_test(Unit, Name, Line, Module:'$test_body'(Key, Name-Options), Options) :-
    unit(Unit, Module, _),
    Module:'$test'(Key, Name, _:Line, Options).

%!  set_test_options(+Options) is det.
%   With silent(true), only failures and warnings are printed. Other options are accepted and ignored.
set_test_options(Options) :-
    must_be(list, Options),
    retractall(setting(_)),
    forall(member(Option, Options), assertz(setting(Option))).

%!  load_test_files(+Options) is det.
%   Loads the file NAME.plt, if there is one, for each source file NAME.pl that is loaded.
load_test_files(_) :-
    findall(File, source_file(File), Files),
    forall(( member(File, Files), atom_concat(File, t, Tests), exists_file(Tests) ),
           (   module_property(Module, file(File))
           ->  ensure_loaded(Module:Tests)
           ;   ensure_loaded(user:Tests)
           )).

%!  run_tests is semidet.
%   Runs all tests and prints a summary on standard error. Fails if any test fails.
run_tests :- findall(Unit, unit(Unit, _, _), Units), run_tests(Units).

%!  run_tests(+Selection) is semidet.
%   As run_tests/0 for a Unit, for Unit:Test or Unit:[Test, ...], or for a list of those.
run_tests(Selection) :-
    ( is_list(Selection) -> Parts = Selection ; Parts = [Selection] ),
    maplist(selected, Parts, Selected),
    findall(Verdict, ( member(Unit-Names, Selected), unit_verdict(Unit, Names, Verdict) ), Verdicts),
    summarize(Verdicts),
    \+ memberchk(failed, Verdicts).

selected(Part, Unit-Names) :-
    must_be(nonvar, Part),
    (   Part = Unit:Tests
    ->  ( is_list(Tests) -> Names = Tests ; Names = [Tests] )
    ;   Unit = Part, Names = [_]
    ),
    ( unit(Unit, _, _) -> true ; existence_error(unit_test, Unit) ),
    forall(( member(Name, Names), nonvar(Name), \+ current_test(Unit, Name, _, _, _) ),
           existence_error(unit_test, Unit:Name)).

unit_verdict(Unit, Names, Verdict) :-
    unit(Unit, Module, Options),
    prepared(unit(Unit), Module, Options, test_verdict(Unit, Module, Names, Options), Verdict).

test_verdict(Unit, Module, Names, UnitOptions, Verdict) :-
    Module:'$test'(Key, Name, Place, Own),
    \+ \+ memberchk(Name, Names),
    include(inherited, UnitOptions, Inherited),
    append(Own, Inherited, Options),
    Body = Module:'$test_body'(Key, Name-Own),
    (   memberchk(forall(Generator), Options), \+ memberchk(blocked(_), Options)
    ->  term_variables(Generator, Values),
        Subject = test(Place, Unit:Name, Values),
        catch(Module:Generator, Ball, true)
    ;   Subject = test(Place, Unit:Name, [])
    ),
    (   nonvar(Ball)
    ->  judged(Subject, Options, raised(forall, Ball), Verdict)
    ;   prepared(Subject, Module, Options, body_verdict(Subject, Body, Options), Verdict)
    ).

inherited(timeout(_)).
inherited(occurs_check(_)).

% prepared(+Subject, +Module, +Options, :Run, -Verdict): the verdicts of Run between setup and cleanup.
prepared(Subject, _, Options, _, blocked) :-
    memberchk(blocked(Reason), Options),
    !,
    inform(Subject, "blocked: ~w", [Reason]).
prepared(Subject, Module, Options, Run, Verdict) :-
    step(condition, Module, Options, Condition),
    Condition \== failed(condition),
    ( Condition == passed -> step(setup, Module, Options, Setup) ; Setup = Condition ),
    (   Setup == passed
    ->  findall(Each, call(Run, Each), Verdicts),
        step(cleanup, Module, Options, Cleanup),
        (   member(Verdict, Verdicts)
        ;   Cleanup = raised(_, _), judged(Subject, Options, Cleanup, Verdict)
        )
    ;   judged(Subject, Options, Setup, Verdict)
    ).

step(Name, Module, Options, Outcome) :-
    Option =.. [Name, Goal],
    ( memberchk(Option, Options) -> attempt(Name, Module:Goal, Outcome) ; Outcome = passed ).

attempt(Name, Goal, Outcome) :-
    (   catch(Goal, Ball, pass_abort(Ball))
    ->  ( var(Ball) -> Outcome = passed ; Outcome = raised(Name, Ball) )
    ;   Outcome = failed(Name)
    ).

pass_abort(Ball) :- ( ( Ball == '$aborted' ; Ball = unwind(_) ) -> throw(Ball) ; true ).

body_verdict(Subject, Module:Body, Options, Verdict) :-
    current_prolog_flag(occurs_check, Usual),
    option(occurs_check(Mode), Options, Usual),
    option(timeout(Seconds), Options, none),
    setup_call_cleanup(set_prolog_flag(occurs_check, Mode),
                       outcome(Module, Body, Seconds, Options, Outcome),
                       set_prolog_flag(occurs_check, Usual)),
    judged(Subject, Options, Outcome, Verdict).

within(Seconds, Goal) :- ( Seconds == none -> call(Goal) ; call_with_time_limit(Seconds, Goal) ).

outcome(Module, Body, Seconds, Options, Outcome) :-
    member(Option, Options),
    Option =.. [Kind, Check],
    memberchk(Kind, [all, set]),
    !,
    attempt(body, within(Seconds, solutions(Kind, Check, Module:Body, Comparison)), Ran),
    ( Ran == passed -> checked([Comparison], Module, Outcome) ; Outcome = Ran ).
outcome(Module, Body, Seconds, Options, Outcome) :-
    attempt(body, within(Seconds, first_solution(Module:Body, Determinism)), Ran),
    (   memberchk(throws(Expected), Options)
    ->  (   Ran = raised(_, Ball), subsumes_term(Expected, Ball)
        ->  Outcome = passed
        ;   Outcome = not_thrown(Expected, Ran)
        )
    ;   memberchk(fail, Options)
    ->  ( Ran = failed(_) -> Outcome = passed ; Ran == passed -> Outcome = succeeded ; Outcome = Ran )
    ;   Ran == passed
    ->  convlist(check_of, Options, Checks),
        checked(Checks, Module, Checked),
        (   Checked == passed, Determinism == nondet, \+ memberchk(nondet, Options)
        ->  Outcome = choice_point
        ;   Outcome = Checked
        )
    ;   Outcome = Ran
    ).

check_of(true(Check), Check).

first_solution(Goal, Determinism) :-
    call_cleanup(Goal, Finished = true),
    ( Finished == true -> Determinism = det ; Determinism = nondet ),
    !.

solutions(Kind, Check, Body, Comparison) :-
    ( comparison(Check, Operator, Template, Given) -> true ; domain_error(comparison, Check) ),
    findall(Template, Body, All),
    ( Kind == set -> sort(All, Found), sort(Given, Expected) ; Found = All, Expected = Given ),
    (   Operator == (=:=)
    ->  Comparison = maplist(=:=, Found, Expected)
    ;   Comparison =.. [Operator, Found, Expected]
    ).

checked([], _, passed).
checked([Check|Checks], Module, Outcome) :-
    attempt(check, Module:Check, Ran),
    (   Ran == passed -> checked(Checks, Module, Outcome)
    ;   Ran = failed(_) -> Outcome = wrong(Check)
    ;   Outcome = Ran
    ).

judged(Subject, Options, Outcome, Verdict) :-
    (   memberchk(fixme(Reason), Options)
    ->  Verdict = fixme,
        ( memberchk(Outcome, [passed, choice_point]) -> State = passes ; State = fails ),
        inform(Subject, "marked fixme (~w), and ~w", [Reason, State])
    ;   Outcome == passed
    ->  Verdict = passed
    ;   Outcome == choice_point
    ->  Verdict = passed,
        report('Warning:', Subject, "succeeded with a choice point", [])
    ;   Verdict = failed,
        once(complaint(Outcome, Format, Arguments)),
        report('ERROR:', Subject, Format, Arguments)
    ).

complaint(failed(body), "failed", []).
complaint(failed(Step), "its ~w failed", [Step]).
complaint(raised(body, Ball), "raised ~p", [Ball]).
complaint(raised(Step, Ball), "its ~w raised ~p", [Step, Ball]).
complaint(succeeded, "succeeded, but should fail", []).
complaint(not_thrown(Expected, raised(_, Ball)),
          "wrong error~n    Expected: ~p~n    Got:      ~p", [Expected, Ball]).
complaint(not_thrown(Expected, passed), "succeeded, but should raise ~p", [Expected]).
complaint(not_thrown(Expected, failed(_)), "failed, but should raise ~p", [Expected]).
complaint(wrong(Check),
          "wrong answer, compared by ~w~n    Expected: ~p~n    Got:      ~p", [Operator, Right, Left]) :-
    comparison(Check, Operator, Left, Right).
complaint(wrong(Check), "wrong answer: ~p does not hold", [Check]).

inform(Subject, Format, Arguments) :-
    ( setting(silent(true)) -> true ; report('%', Subject, Format, Arguments) ).

report(Prefix, Subject, Format, Arguments) :-
    flush_output(user_output),
    format(user_error, "~N~w ", [Prefix]),
    describe(Subject),
    format(user_error, Format, Arguments),
    nl(user_error).

describe(unit(Unit)) :- format(user_error, "unit ~q: ", [Unit]).
describe(test(File:Line, Unit:Name, Values)) :-
    format(user_error, "~w:~d: test ~q:~p", [File, Line, Unit, Name]),
    ( Values == [] -> true ; format(user_error, " with ~p", [Values]) ),
    format(user_error, ": ", []).

summarize(Verdicts) :-
    msort(Verdicts, Sorted),
    clumped(Sorted, Counts),
    findall(Part,
            ( member(Verdict, [passed, failed, blocked, fixme]),
              memberchk(Verdict-Count, Counts),
              atomic_list_concat([Count, Verdict], ' ', Part)
            ),
            Parts),
    atomic_list_concat(Parts, ', ', Summary),
    flush_output(user_output),
    (   setting(silent(true)), \+ memberchk(failed, Verdicts) -> true
    ;   Parts == [] -> format(user_error, "~N% No tests to run~n", [])
    ;   format(user_error, "~N% Tests: ~w~n", [Summary])
    ).
