:- module(prolog_main, [main/0, argv_options/3, argv_options/4, argv_usage/1]).

/** <module> Scripts and their command lines

A program may declare its options, in the module that calls argv_options/3:

    opt_type(Flag, Name, Type)    -f or --flag gives Name(Value)
    opt_help(Name, Text)          what the option does; also help(usage), help(header), help(footer)
    opt_meta(Name, Text)          what to call its value

The types are boolean, boolean(Value), integer, nonneg, natural, float, number, between(Low, High),
atom, oneof(Atoms), string, file, file(Access), directory, directory(Access), term and Type1|Type2.
*/

:- use_builtins('clp.builtins.control.scripts').

:- meta_predicate argv_options(:, -, -), argv_options(:, -, -, +), argv_usage(:).

:- multifile prolog:error_message//1.

prolog:error_message(opt_error(Mistake)) --> { explanation(Mistake, Format, Arguments) }, [Format-Arguments].

%!  argv_options(:Arguments, -Positional, -Options) is det.
%   Splits a command line. With no opt_type/3, --name=value gives name(value), --name gives name(true)
%   and --no-name gives name(false). All that follows -- is positional.
argv_options(Arguments, Positional, Options) :- argv_options(Arguments, Positional, Options, []).

%!  argv_options(:Arguments, -Positional, -Options, +Settings) is det.
%   A mistake in declared options is printed and ends the program, or is raised with on_error(error).
%   With options_after_arguments(false), all that follows the first positional argument is positional.
argv_options(Module:Arguments, Positional, Options, Settings) :-
    must_be(list, Arguments),
    option(options_after_arguments(Mixed), Settings, true),
    option(on_error(OnError), Settings, halt(1)),
    ( declared(Module, opt_type(_, _, _)) -> Style = typed(Module) ; Style = untyped ),
    catch(split(Arguments, Style, Mixed, Plain, Found),
          error(opt_error(Mistake), _),
          refuse(OnError, Mistake)),
    Positional = Plain,
    Options = Found.

declared(Module, Fact) :-
    functor(Fact, Name, Arity),
    current_predicate(Module:Name/Arity),
    call(Module:Fact).

refuse(error, Mistake) :- mistake(Mistake).
refuse(halt(Status), Mistake) :-
    print_message(error, error(opt_error(Mistake), _)),
    halt(Status).

mistake(Mistake) :- throw(error(opt_error(Mistake), _)).

explanation(unknown_option(_:Flag), "Unknown option: ~w (-h for help)", [Text]) :- flag_text(Flag, Text).
explanation(missing_value(Flag, Type), "Option ~w needs a value (~w)", [Text, Type]) :- flag_text(Flag, Text).
explanation(value_type(Flag, Type, Found), "Option ~w needs ~w, not ~w", [Text, Type, Found]) :-
    flag_text(Flag, Text).

flag_text(Flag, Text) :- ( atom_length(Flag, 1) -> atom_concat(-, Flag, Text) ; atom_concat(--, Flag, Text) ).

split([], _, _, [], []).
split([Argument|Arguments], Style, Mixed, Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   atom_concat(--, Long, Argument)
    ->  long_flag(Long, Flag, Attached),
        long_option(Style, Flag, Attached, Option, Arguments, Rest),
        Options = [Option|Later],
        split(Rest, Style, Mixed, Positional, Later)
    ;   Style = typed(Module), atom_chars(Argument, [-, Letter|Letters]), \+ atom_number(Argument, _)
    ->  short_options([Letter|Letters], Module, Options, Later, Arguments, Rest),
        split(Rest, Style, Mixed, Positional, Later)
    ;   Mixed == false
    ->  Positional = [Argument|Arguments], Options = []
    ;   Positional = [Argument|Others],
        split(Arguments, Style, Mixed, Others, Options)
    ).

long_flag(Long, Flag, Attached) :-
    (   sub_atom(Long, Before, 1, After, =)
    ->  sub_atom(Long, 0, Before, _, Written), sub_atom(Long, _, After, 0, Text), Attached = [Text]
    ;   Written = Long, Attached = []
    ),
    atomic_list_concat(Words, -, Written),
    atomic_list_concat(Words, '_', Flag).

long_option(untyped, Flag, Attached, Option) -->
    {   Attached = [Text] -> ( atom_number(Text, Value) -> true ; Value = Text ), Option =.. [Flag, Value]
    ;   atom_concat(no_, Name, Flag) -> Option =.. [Name, false]
    ;   Option =.. [Flag, true]
    }.
long_option(typed(Module), Flag, Attached, Option) -->
    (   { declared(Module, opt_type(Flag, Name, Type)) }
    ->  value(Attached, Flag, Type, Value)
    ;   { Attached == [], member(No, [no_, no]), atom_concat(No, Positive, Flag),
          declared(Module, opt_type(Positive, Name, Type)), switch(Type, On) }
    ->  { On == true -> Value = false ; Value = true }
    ;   { unknown(Module, Flag) }
    ),
    { Option =.. [Name, Value] }.

short_options([], _, Options, Options) --> [].
short_options([Flag|Letters], Module, [Option|Options], Tail) -->
    { declared(Module, opt_type(Flag, Name, Type)) -> true ; unknown(Module, Flag) },
    (   { switch(Type, Value) }
    ->  short_options(Letters, Module, Options, Tail)
    ;   { Options = Tail, ( Letters == [] -> Attached = [] ; atom_chars(Text, Letters), Attached = [Text] ) },
        value(Attached, Flag, Type, Value)
    ),
    { Option =.. [Name, Value] }.

unknown(Module, Flag) :-
    (   memberchk(Flag, [h, ?, help])
    ->  argv_usage(Module:debug), halt(0)
    ;   mistake(unknown_option(Module:Flag))
    ).

switch(boolean, true).
switch(boolean(Value), Value).

value(Attached, Flag, Type, Value) -->
    (   { Attached = [Text] } -> { checked(Flag, Type, Text, Value) }
    ;   { switch(Type, Value) } -> []
    ;   [Text] -> { checked(Flag, Type, Text, Value) }
    ;   { mistake(missing_value(Flag, Type)) }
    ).

checked(Flag, Type, Text, Value) :-
    ( converted(Type, Text, Value) -> true ; mistake(value_type(Flag, Type, Text)) ).

converted(boolean, Text, Value) :-
    downcase_atom(Text, Word),
    (   memberchk(Word, [true, yes, on, '1']) -> Value = true
    ;   memberchk(Word, [false, no, off, '0']), Value = false
    ).
converted(boolean(_), Text, Value) :- converted(boolean, Text, Value).
converted(number, Text, Value) :- atom_number(Text, Value).
converted(integer, Text, Value) :- atom_number(Text, Value), integer(Value).
converted(nonneg, Text, Value) :- converted(integer, Text, Value), Value >= 0.
converted(natural, Text, Value) :- converted(integer, Text, Value), Value >= 1.
converted(float, Text, Value) :- atom_number(Text, Number), Value is float(Number).
converted(between(Low, High), Text, Value) :-
    ( ( float(Low) ; float(High) ) -> converted(float, Text, Value) ; converted(integer, Text, Value) ),
    is_of_type(between(Low, High), Value).
converted(atom, Text, Text).
converted(oneof(Atoms), Text, Text) :- memberchk(Text, Atoms).
converted(string, Text, Value) :- atom_string(Text, Value).
converted(file, Text, Text).
converted(file(Access), Text, Text) :- ( Text == (-) -> true ; access_file(Text, Access) ).
converted(directory, Text, Text).
converted(directory(Access), Text, Text) :- access_file(Text, Access), \+ exists_file(Text).
converted(term, Text, Value) :- catch(term_to_atom(Value, Text), error(syntax_error(_), _), fail).
converted('|'(Type1, Type2), Text, Value) :-
    ( converted(Type1, Text, Value) ; converted(Type2, Text, Value) ).

%!  argv_usage(:Level) is det.
%   Prints the declared options on standard error, whatever the Level.
argv_usage(Module:_) :-
    forall(declared(Module, opt_help(help(header), Header)), format(user_error, "~w~n", [Header])),
    (   predicate_property(Module:opt_type(_, _, _), file(File))
    ->  file_base_name(File, Script), atom_concat('clp ', Script, Program)
    ;   Program = clp
    ),
    ( declared(Module, opt_help(help(usage), Usage)) -> true ; Usage = " [options]" ),
    format(user_error, "Usage: ~w~w~n~nOptions:~n", [Program, Usage]),
    findall(Name, declared(Module, opt_type(_, Name, _)), Found),
    list_to_set(Found, Names),
    maplist(usage_row(Module), Names, Declared),
    Rows = ['-h, -?, --help'-"Print this text"|Declared],
    aggregate_all(max(Length+2), ( member(Flags-_, Rows), atom_length(Flags, Length) ), Width),
    forall(member(Flags-Help, Rows), format(user_error, "~w~t~*|~w~n", [Flags, Width, Help])),
    forall(declared(Module, opt_help(help(footer), Footer)), format(user_error, "~n~w~n", [Footer])).

usage_row(Module, Name, Flags-Help) :-
    findall(Text, flag_usage(Module, Name, Text), Texts),
    atomic_list_concat(Texts, ', ', Flags),
    ( declared(Module, opt_help(Name, Help)) -> true ; Help = "" ).

flag_usage(Module, Name, Usage) :-
    declared(Module, opt_type(Flag, Name, Type)),
    flag_text(Flag, Text),
    (   switch(Type, _)
    ->  Usage = Text
    ;   ( declared(Module, opt_meta(Name, Meta)) -> true ; functor(Type, Kind, _), upcase_atom(Kind, Meta) ),
        ( atom_length(Flag, 1) -> Joint = ' ' ; Joint = (=) ),
        atomic_list_concat([Text, Joint, Meta], Usage)
    ).
