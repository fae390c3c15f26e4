% Runs a file of goals on either system, and prints each goal and what it did.
% They go on lines that start with "?- " and "=> ", since a goal may write to user_output too.
:- module(driver, [run_goals/1]).

run_goals(File) :-
    set_stream(user_output, encoding(utf8)),
    open(File, read, Stream, [encoding(utf8)]),
    repeat,
    read_term(Stream, Entry, [variable_names(Names), module(user)]),
    (   Entry == end_of_file
    ->  !
    ;   entry(Entry, Names),
        fail
    ).

entry((:- Goal), _) :- !, once(user:Goal).
entry(vary(Goal), Names) :- !, variation(Goal, Varied), report(Varied, Names, wrong-Goal).
entry(vary(Setup, Goal), Names) :- !, variation(Goal, Varied), report((Setup, Varied), Names, wrong-Goal).
entry(each(Generator, Goal), Names) :- !, call(user:Generator), include(is_open, Names, Open), report(Goal, Open, written).
entry(with_wrong_arguments(Context, Hole, Goal), Names) :-
    !,
    wrong_variation(Goal, Hole),
    report(Context, Names, wrong-Goal).
entry(in_modes(Context, Hole, Goal, Modes), Names) :-
    !,
    (   Hole = Goal, report(Context, Names, seed-Goal)
    ;   solution(Context, Hole, Goal, Solved),
        setof(Unbound, Outputs^( member(Outputs, Modes), subsequence(Outputs, Unbound) ), Choices),
        member(Unbound, Choices),
        Goal =.. [Name|Arguments], Solved =.. [_|Values],
        term_variables(Context, Taken),
        foldl(mode_argument(Unbound, Taken, Names), Arguments, Values, Changed, 1, _),
        Hole =.. [Name|Changed],
        \+ lists_everything(Hole),
        report(Context, Names, mode-Goal)
    ).
entry(Goal, Names) :- report(Goal, Names, written).

% Without a solution the goal stands in for one, so that both systems print as many lines.
solution(Context, Hole, Goal, Solved) :-
    duplicate_term(Context-Hole-Goal, Whole-Call-Call),
    with_output_to(string(_), findall(Call, catch(once(user:Whole), _, fail), Calls)),
    restore_streams,
    ( Calls = [Found], acyclic_term(Found) -> copy_term(Found, Solved, _) ; Solved = Goal ).

subsequence([], []).
subsequence([Item|Items], Chosen) :- ( Chosen = [Item|Rest] ; Chosen = Rest ), subsequence(Items, Rest).

% A hidden variable stands for a value that differs from run to run, so it stays as it is.
mode_argument(Unbound, Taken, Names, Argument, Value, Changed, Position, Next) :-
    Next is Position+1,
    (   member(Name = Variable, Names), Variable == Argument, is_hidden(Name = _) -> Changed = Argument
    ;   memberchk(Position, Unbound) -> true
    ;   var(Argument), \+ ( member(Other, Taken), Other == Argument ) -> Changed = Value
    ;   Changed = Argument
    ).

restore_streams :- set_input(user_input), set_output(user_output).

is_open(_ = Variable) :- var(Variable).

variation(Goal, Goal).
variation(Goal, Varied) :- wrong_variation(Goal, Varied).

wrong_variation(Goal, Varied) :-
    Goal =.. [Name|Arguments],
    member(Wrong, [_, foo, 0, -1, 1.5, "ab", f(x), [], [b, a], [a|_], [a|b], [_], 100000000000000000000]),
    replaced(Arguments, Wrong, Changed),
    Varied =.. [Name|Changed],
    \+ lists_everything(Varied).

% SWI-Prolog does not survive the limit on inferences while it lists itself.
lists_everything(Goal) :- Goal =.. [listing, What|_], ( var(What) ; subsumes_term([_|_], What), \+ ground(What) ).

replaced([_|Arguments], Wrong, [Wrong|Arguments]).
replaced([Argument|Arguments], Wrong, [Argument|Changed]) :- replaced(Arguments, Wrong, Changed).

% A copy, since a goal may change its own arguments for good.
report(Shared, SharedNames, Origin) :-
    duplicate_term(Shared-SharedNames, Goal-Names),
    term_variables(Goal, Variables),
    \+ \+ ( maplist(name_variable(Names), Variables), write('\n?- '), show(Goal), show_origin(Origin), nl, flush_output ),
    exclude(is_hidden, Names, Shown),
    exclude(is_named(Names), Variables, Unnamed),
    Log = log([]),
    with_output_to(string(Output), observe(Goal, Shown-Unnamed, Log, End)),
    ( Origin == written -> true ; restore_streams ),
    Log = log(Reversed),
    reverse([End|Reversed], Events),
    ( Output == "" -> Outcome = Events ; Outcome = Events+output(Output) ),
    plain(Outcome, Plain),
    write('\n=> '), show(Plain), nl.

show_origin(written).
show_origin(Kind-Goal) :- functor(Goal, Name, Arity), format(" %% ~w ~w/~w", [Kind, Name, Arity]).

name_variable(Names, Variable) :-
    ( member(Name = Other, Names), Other == Variable -> Variable = '$VAR'(Name) ; Variable = '$VAR'('_') ).

is_hidden(Name = _) :- sub_atom(Name, 0, 1, _, '_').

is_named(Names, Variable) :- member(_ = Other, Names), Other == Variable, !.

observe(Goal, Bindings, Log, End) :-
    catch(call_with_inference_limit(answers(Goal, Bindings, Log, Last), 300000, Result), Ball, true),
    !,
    (   nonvar(Ball) -> ending(Ball, End)
    ;   Result == inference_limit_exceeded -> End = loops
    ;   End = Last
    ).

ending(Ball, End) :-
    (   Ball = error(Formal, _)
    ->  ( subsumes_term(resource_error(_), Formal) -> End = loops ; End = error(Formal) )
    ;   End = thrown(Ball)
    ).

answers(Goal, Shown-Unnamed, Log, End) :-
    (   call_cleanup(user:Goal, Finished = true),
        copy_term(Shown-Unnamed, Named-Others, Constraints),
        append([Named, Others, Constraints], Answer),
        Log = log(Earlier),
        nb_setarg(1, Log, [Answer|Earlier]),
        ( Finished == true -> End = det ; length(Earlier, 7), End = more )
    ->  true
    ;   End = fails
    ).

plain(Term, Plain) :-
    copy_term(Term, Copy, _),
    ( acyclic_term(Copy) -> Plain = Copy ; Plain = cyclic ),
    term_variables(Plain, Variables),
    foldl(number_variable, Variables, 0, _).

number_variable('$VAR'(Name), Number, Next) :- atom_concat('_', Number, Name), Next is Number+1.

% Written here rather than by write_term/2, so that a difference of layout shows only in goals that write.
show(Term) :-
    (   Term = '$VAR'(Name), atom(Name) -> write(Name)
    ;   Term = [First|Rest] -> write('['), show(First), show_tail(Rest), write(']')
    ;   compound(Term), compound_name_arguments(Term, Name, [Left, Right]), memberchk(Name, [-, =, +, /, :, ','])
    ->  show(Left), write(Name), show(Right)
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        show(Name), write('('),
        ( Arguments = [First|Rest] -> show(First), show_tail(Rest) ; true ),
        write(')')
    ;   string(Term) -> write('"'), show_text(Term), write('"')
    ;   atom(Term), Term \== [], \+ is_word(Term) -> write(''''), show_text(Term), write('''')
    ;   ( atom(Term) ; Term == [] ; number(Term) ) -> write(Term)
    ;   write('<opaque>')
    ).

show_tail(Tail) :-
    (   Tail == [] -> true
    ;   Tail = [Next|Rest] -> write(','), show(Next), show_tail(Rest)
    ;   write('|'), show(Tail)
    ).

is_word(Atom) :-
    atom_codes(Atom, [First|Codes]),
    between(0'a, 0'z, First),
    forall(member(Code, Codes), ( Code < 128, code_type(Code, csym) )).

show_text(Text) :-
    atom_codes(Text, Codes),
    forall(member(Code, Codes),
           ( between(32, 126, Code) -> format("~c", [Code]) ; format("\\x~16r\\", [Code]) )).
