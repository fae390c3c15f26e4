:- module('$messages', [print_message/2, print_message_lines/3, message_to_codes/3, message_to_string/2,
            '$message_lines'/2]).

/** <module> Messages

A message is a term. It is translated to lines, by prolog:message//1 if a program defines that for it,
offered to user:message_hook/3, and printed on user_error.
A line element is Format-Arguments, a format without arguments, nl, or ansi(Style, Format, Arguments).
*/

%!  print_message(+Kind, +Message) is det.
%   Prints a message of a kind: error, warning, informational, help, debug or silent.
print_message(Kind, Message) :-
    '$message_lines'(Message, Lines),
    core(Message, Core),
    (   catch(user:message_hook(Core, Kind, Lines), _, fail)
    ->  true
    ;   prefix(Kind, Prefix)
    ->  print_message_lines(user_error, Prefix, Lines),
        '$message_printed'(Kind)
    ;   true
    ).

core(Message, Message) :- var(Message), !.
core(at(_, _, Message), Core) :- !, core(Message, Core).
core(labelled(_, Message), Core) :- !, core(Message, Core).
core(uncaught(Ball, _), Ball) :- !.
core(syntax_report(Error, _), Error) :- !.
core(Message, Message).

prefix(error, 'ERROR: ') :- !.
prefix(warning, 'Warning: ') :- !.
prefix(informational, '% ') :- !, \+ current_prolog_flag(verbose, silent).
prefix(information, '% ') :- !.
prefix(debug(_), '% ') :- !.
prefix(debug, '% ') :- !.
prefix(Kind, '') :- Kind \== silent.

%!  print_message_lines(+Stream, +Prefix, +Lines) is det.
%   Prints the lines of a message, each after Prefix, which is an atom or kind(Kind).
print_message_lines(Stream, kind(Kind), Lines) :-
    !,
    (   prefix(Kind, Prefix) -> print_message_lines(Stream, Prefix, Lines) ; true ).
print_message_lines(Stream, Prefix, Lines) :-
    ( is_list(Lines) -> true ; must_be(list, Lines) ),
    with_output_to(string(Text), print_elements(Lines)),
    split_string(Text, "\n", "", Parts),
    ( '$member'(at_same_line, Lines) -> true ; format(Stream, '~N', []) ),
    print_parts(Parts, Stream, Prefix),
    ( ends_in_flush(Lines) -> flush_output(Stream) ; nl(Stream) ).

ends_in_flush([Element|Elements]) :- ( Elements == [] -> Element == flush ; ends_in_flush(Elements) ).

print_parts([Part|Parts], Stream, Prefix) :-
    format(Stream, Prefix, []), write(Stream, Part),
    ( Parts == [] -> true ; nl(Stream), print_parts(Parts, Stream, Prefix) ).

%!  message_to_codes(+Message, -Lines, -Codes) is det.
%   The lines and the text of a message.
message_to_codes(Message, Lines, Codes) :-
    '$message_lines'(Message, Lines),
    with_output_to(codes(Codes), print_elements(Lines)).

%!  message_to_string(+Message, -String) is det.
%   The text of a message.
message_to_string(Message, String) :- message_to_codes(Message, _, Codes), string_codes(String, Codes).

% Programs call this by its module, to have the lines of an error inside a message of their own.
translate_message(Message) --> { '$message_lines'(Message, Lines) }, Lines.

print_elements([]).
print_elements([Element|Elements]) :-
    catch(print_element(Element), _, print(Element)),
    print_elements(Elements).

print_element(nl) :- !, nl.
print_element(flush) :- !.
print_element(at_same_line) :- !.
print_element(url(Place)) :- !, write(Place).
print_element(ansi(_, Format, Arguments)) :- !, format(Format, Arguments).
print_element(Format-Arguments) :- !, format(Format, Arguments).
print_element(Format) :- format(Format, []).

'$message_lines'(Message, Lines) :-
    copy_term_nat(Message, Copy),
    once(phrase(message(Copy), Lines)).

message(Message) --> { var(Message) }, !, ['Unknown message: ~p'-[Message]].
message(Message) --> prolog:message(Message), !.
message(format(Format, Arguments)) --> [Format-Arguments].
message(at(File, Line, Message)) --> ['~w:~w: '-[File, Line]], message(Message).
message(labelled(clp, Message)) --> !, message(Message).
message(labelled(Label, Message)) --> ['~w: '-[Label]], message(Message).
message(syntax_report(_, Report)) --> ['~w'-[Report]].
message(uncaught(Ball, Place)) --> exception(Ball), ( { Place == '' } -> [] ; [nl, '    at ~w'-[Place]] ).
message(error(Formal, Context)) --> error(Formal, Context).
message(goal_failed) --> ['goal failed'].
message(goal_failed(Kind, Goal)) --> ['Goal (~w) failed: '-[Kind]], term(Goal).
message(singletons(Names)) --> ['Singleton variables: ~w'-[Names]].
message(branch_singletons(Names)) --> ['Singleton variables in a branch: ~w'-[Names]].
message(discontiguous(Predicate, Line)) -->
    ['Clauses of ~q are not together; the first is at line ~w'-[Predicate, Line], nl,
     '    If that is intended, add :- discontiguous ~q.'-[Predicate]].
message(redefine(Predicate, File)) --> ['Redefining ~q, which ~w defined'-[Predicate, File]].
message(redefine_builtin(Predicate)) -->
    ['Redefining the builtin ~q'-[Predicate], nl, '    If that is intended, declare it with redefine_system_predicate/1.'].
message(override_import(Predicate, Module)) -->
    ['The definition of ~q overrides the one imported from ~q'-[Predicate, Module], nl,
     '    If that is intended, import with use_module/2 and except(List).'].
message(rival_import(Predicate, Old, New)) -->
    ['~q is now the constraint of ~q, and no longer that of ~q'-[Predicate, New, Old], nl,
     '    To use both, import one with use_module(File, []) and qualify its goals, as in ~q:Goal.'-[Old]].
message(undefined_export(Predicate)) --> ['Exported procedure ~q is not defined'-[Predicate]].
message(unknown_procedure(Predicate)) --> ['Unknown procedure: ~q'-[Predicate]].
message(encoding(File, Warning)) --> ['~w: ~w'-[File, Warning]].
message(conditional_compilation(unterminated)) --> [':- if without :- endif'].
message(conditional_compilation(Word)) --> [':- ~w without :- if'-[Word]].
message(Message) --> ['Unknown message: '], term(Message).

exception(Ball) --> { nonvar(Ball) }, prolog:message(Ball), !.
exception(Ball) --> { nonvar(Ball), Ball = error(Formal, Context) }, !, error(Formal, Context).
exception(time_limit_exceeded) --> ['Time limit exceeded'].
exception(Ball) --> ['Unhandled exception: '], term(Ball).

term(Term) -->
    { copy_term(Term, Copy), numbervars(Copy, 0, _, [singletons(true)]) },
    ['~W'-[Copy, [quoted(true), numbervars(true), portray(true), max_depth(12), spacing(next_argument)]]].

error(Formal, Context) -->
    { subsumes_term(_/_, Context), \+ subsumes_term(existence_error(procedure, _), Formal) },
    !,
    error(Formal, context(Context, _)).
error(Formal, Context) --> place(Context), formal(Formal), explanation(Context).

place(Context) --> { var(Context) }, !.
place(context(Predicate, _)) --> { nonvar(Predicate) }, !, { unqualified(Predicate, Plain) }, ['~q: '-[Plain]].
place(file(File, Line, Column, _)) --> { integer(Column), Shown is Column+1 }, !, ['~w:~w:~w: '-[File, Line, Shown]].
place(stream(_, Line, Column, _)) --> { integer(Column), Shown is Column+1 }, !, ['line ~w, column ~w: '-[Line, Shown]].
place(_) --> [].

unqualified(Module:Predicate, Predicate) :- ( Module == system ; Module == user ), !.
unqualified(Predicate, Predicate).

explanation(Context) --> { nonvar(Context), Context = context(_, Text), nonvar(Text), Text \== '' }, !, [' (~w)'-[Text]].
explanation(Context) -->
    { nonvar(Context), Context = string(Text, Offset), string(Text), integer(Offset), Shown is Offset+1 },
    !,
    [' at character ~d of ~q'-[Shown, Text]].
explanation(_) --> [].

formal(Formal) --> { var(Formal) }, !, ['Unknown error'].
formal(Formal) --> prolog:error_message(Formal), !.
formal(instantiation_error) --> ['Arguments are not sufficiently instantiated'].
formal(uninstantiation_error(Culprit)) --> ['Uninstantiated argument expected, found '], term(Culprit).
formal(type_error(evaluable, Function)) --> ['Arithmetic: '], term(Function), [' is not a function'].
formal(type_error(Type, Culprit)) --> ['Type error: ~p expected, found '-[Type]], term(Culprit), kind(Culprit).
formal(domain_error(Domain, Culprit)) --> ['Domain error: ~p expected, found '-[Domain]], term(Culprit).
formal(existence_error(procedure, Predicate)) --> ['Unknown procedure: ~q'-[Predicate]], advice(Predicate).
formal(existence_error(matching_rule, Goal)) --> ['No rule matches '], term(Goal).
formal(existence_error(source_sink, File)) --> ['No such file: '], term(File).
formal(existence_error(Type, Culprit)) --> ['~p '-[Type]], term(Culprit), [' does not exist'].
formal(existence_error(Type, Culprit, Set)) --> formal(existence_error(Type, Culprit)), [' in '], term(Set).
formal(permission_error(Action, sandboxed, Culprit)) --> ['No permission to ~w '-[Action]], term(Culprit), [' in the sandbox'].
formal(permission_error(Action, Type, Culprit)) -->
    ['No permission to ~w ~w '-[Action, Type]], term(Culprit), permission_advice(Type, Culprit).
formal(representation_error(Limit)) --> ['Cannot represent due to ~p'-[Limit]].
formal(evaluation_error(Cause)) --> ['Arithmetic: evaluation error: ~p'-[Cause]].
formal(resource_error(Resource)) --> ['Out of resources: ~p'-[Resource]].
formal(syntax_error(Cause)) --> ['Syntax error: ~w'-[Cause]].
formal(occurs_check(Variable, Term)) --> ['Unifying would make a cyclic term: '], term(Variable = Term).
formal(format_argument_type(Letter, Culprit)) --> ['Format error: ~~~w cannot write '-[Letter]], term(Culprit), kind(Culprit).
formal(io_error(read, _)) --> ['Cannot read from the stream'].
formal(io_error(write, _)) --> ['Cannot write to the stream'].
formal(format(Text)) --> ['Format error: ~w'-[Text]].
formal(format(Format, Arguments)) --> [Format-Arguments].
formal(not_implemented(feature, Feature)) --> ['Not supported: ~w'-[Feature]].
formal(system_error(Kind)) --> ['Internal error: ~w'-[Kind]].
formal(determinism_error(Goal, _, fail, _)) --> ['Deterministic goal failed: '], term(Goal).
formal(determinism_error(Goal, _, nondet, _)) --> ['Deterministic goal left a choice point: '], term(Goal).
formal(Formal) --> ['Error: '], term(Formal).

kind(Term) --> { var(Term) }, !.
kind([]) --> !, [' (an empty list)'].
kind(Term) --> { atom(Term) }, !, [' (an atom)'].
kind(Term) --> { string(Term) }, !, [' (a string)'].
kind(Term) --> { integer(Term) }, !, [' (an integer)'].
kind(Term) --> { float(Term) }, !, [' (a float)'].
kind(_) --> [].

permission_advice(static_procedure, Name/Arity) -->
    { atom(Name), integer(Arity), '$defined_predicate'(user, Name, Arity) },
    !,
    [nl, '    To change it, declare it with :- dynamic ~q.'-[Name/Arity]].
permission_advice(_, _) --> [].

advice(Predicate) -->
    { catch('$similar_predicates'(Predicate, Similar), _, fail), Similar = [_|_] },
    !,
    { findall(Text, ( '$member'(Each, Similar), format(atom(Text), '~q', [Each]) ), Texts),
      atomic_list_concat(Texts, ', ', Listed) },
    [nl, '    Did you mean: ~w?'-[Listed]].
advice(_) --> [].

:- use_builtins('clp.system.suggestions').
