% Runs a file of goals on either system, and prints for each a line: the goal, a tab, and what it did.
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
entry(vary(Goal), Names) :- !, variation(Goal, Varied), report(Varied, Names).
entry(vary(Setup, Goal), Names) :- !, variation(Goal, Varied), report((Setup, Varied), Names).
entry(each(Generator, Goal), Names) :- !, call(user:Generator), include(is_open, Names, Open), report(Goal, Open).
entry(Goal, Names) :- report(Goal, Names).

is_open(_ = Variable) :- var(Variable).

variation(Goal, Goal).
variation(Goal, Varied) :-
    Goal =.. [Name|Arguments],
    member(Wrong, [_, foo, 0, -1, 1.5, "ab", f(x), [], [b, a], [a|_], [a|b], [_], 100000000000000000000]),
    replaced(Arguments, Wrong, Changed),
    Varied =.. [Name|Changed].

replaced([_|Arguments], Wrong, [Wrong|Arguments]).
replaced([Argument|Arguments], Wrong, [Argument|Changed]) :- replaced(Arguments, Wrong, Changed).

% A copy, since a goal may change its own arguments for good.
report(Shared, SharedNames) :-
    duplicate_term(Shared-SharedNames, Goal-Names),
    term_variables(Goal, Variables),
    \+ \+ ( maplist(name_variable(Names), Variables), print_line(Goal, '\t') ),
    exclude(is_hidden, Names, Shown),
    exclude(is_named(Names), Variables, Unnamed),
    Log = log([]),
    with_output_to(string(Output), observe(Goal, Shown-Unnamed, Log, End)),
    Log = log(Reversed),
    reverse([End|Reversed], Events),
    ( Output == "" -> Outcome = Events ; Outcome = Events+output(Output) ),
    plain(Outcome, Plain),
    print_line(Plain, '\n').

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
print_line(Term, End) :- show(Term), write(End), flush_output.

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
