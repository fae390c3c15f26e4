% Loading files, and the hooks that a program may give clauses.

:- meta_predicate load_files(:), load_files(:, +).

%!  term_expansion(+Term, -Expanded) is semidet.
%!  term_expansion(+Term, ?Layout, -Expanded, ?NewLayout) is semidet.
%!  goal_expansion(+Goal, -Expanded) is semidet.
%!  goal_expansion(+Goal, ?Layout, -Expanded, ?NewLayout) is semidet.
%   Hooks that a program may define, to rewrite each term that is loaded, or each goal in a clause's body.
:- dynamic term_expansion/2, term_expansion/4, goal_expansion/2, goal_expansion/4.
:- multifile term_expansion/2, term_expansion/4, goal_expansion/2, goal_expansion/4.
:- dynamic user:(term_expansion/2, term_expansion/4, goal_expansion/2, goal_expansion/4,
                 file_search_path/2, message_hook/3, portray/1).
:- multifile user:(term_expansion/2, term_expansion/4, goal_expansion/2, goal_expansion/4,
                   file_search_path/2, message_hook/3, portray/1).
:- multifile prolog:(message//1, error_message//1).

%!  load_files(:Files) is det.
%!  load_files(:Files, +Options) is det.
%   Like consult/1. The options are if(true), if(changed) or if(not_loaded), imports(List), and
%   stream(Input) to read the text from a stream.
load_files(Files) :- consult(Files).
load_files(Module:Files, Options) :-
    ( is_list(Options) -> true ; must_be(list, Options) ),
    (   '$member'(stream(Input), Options)
    ->  read_string(Input, _, Text), Module:'$load_text'(Files, Text)
    ;   '$member'(imports(Imports), Options), Imports \== all
    ->  use_module(Module:Files, Imports)
    ;   '$member'(if(When), Options), When \== true
    ->  ensure_loaded(Module:Files)
    ;   consult(Module:Files)
    ).

%!  prolog_load_context(?Key, ?Value) is nondet.
%   While a file loads: its module, source, file, directory, term, term_position and variable_names.
prolog_load_context(Key, Value) :-
    '$load_context'(Pairs),
    (   atom(Key) -> '$member'(Key-Found, Pairs), !, Value = Found ; '$member'(Key-Value, Pairs) ).

prolog:translate_message(Message, Lines, Rest) :- '$message_lines'(Message, Own), append(Own, Rest, Lines).

%!  encoding(+Name) is det.
%!  license(+Name) is det.
%   Directives that are accepted and have no effect.
encoding(_).
license(_).
