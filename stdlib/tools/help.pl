:- module(prolog_help, [help/0, help/1, apropos/1, edit/1]).

/** <module> Finding out about predicates */

:- use_builtins('clp.toplevel.help').
