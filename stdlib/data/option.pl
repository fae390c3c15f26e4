:- module(prolog_option,
          [ option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3 ]).

/** <module> Lists of options, each Name(Value) or Name = Value */

:- meta_predicate meta_options(1, :, -).

%!  option(?Option, +Options) is semidet.
%   Option unifies with the first of Options that has its name.
option(Option, Options) :-
    first_named(Option, Options, Found, _),
    Option = Found.

%!  option(?Option, +Options, +Default) is semidet.
%   As option/2, but if none has its name, the value of Option is Default.
option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%!  select_option(?Option, +Options, -Rest) is semidet.
%   As option/2, and Rest is the other options.
select_option(Option, Options, Rest) :-
    first_named(Option, Options, Found, Others),
    Option = Found,
    Rest = Others.

%!  select_option(?Option, +Options, -Rest, +Default) is semidet.
%   As option/3, and Rest is the other options.
select_option(Option, Options, Rest, Default) :-
    (   first_named(Option, Options, Found, Others)
    ->  Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

first_named(Option, Options, Found, Rest) :-
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Rest)
    ->  true
    ;   Arity =:= 1,
        arg(1, Found, Value),
        selectchk(Name = Value, Options, Rest)
    ).

%!  merge_options(+New, +Old, -Merged) is det.
%   Merged has the options of New, and those of Old that have other names, all as Name(Value).
merge_options(New, Old, Merged) :-
    must_be(list, New),
    must_be(list, Old),
    maplist(canonical, New, Preferred),
    maplist(canonical, Old, Others),
    append(Preferred, Others, All),
    (   ( New == [] ; Old == [] )
    ->  Merged = All
    ;   map_list_to_pairs(option_name, All, Pairs),
        sort(1, @<, Pairs, Firsts),
        pairs_values(Firsts, Merged)
    ).

canonical(Option, Canonical) :-
    must_be(nonvar, Option),
    ( Option = (Name = Value) -> Canonical =.. [Name, Value] ; Canonical = Option ).

option_name(Option, Name/Arity) :- functor(Option, Name, Arity).

%!  meta_options(:IsMeta, :Options0, -Options) is det.
%   Options is Options0 with the value qualified by the module wherever call(IsMeta, Name) holds.
meta_options(IsMeta, Qualified, Options) :-
    strip_module(Qualified, Module, Options0),
    maplist(qualified(IsMeta, Module), Options0, Options).

qualified(IsMeta, Module, Option0, Option) :-
    (   Option0 = (Name = Value), call(IsMeta, Name)
    ->  Option = (Name = Module:Value)
    ;   Option0 =.. [Name, Value], call(IsMeta, Name)
    ->  Option =.. [Name, Module:Value]
    ;   Option = Option0
    ).
