:- module(clpz, []).

/** <module> The name that Scryer Prolog and SICStus Prolog programs use for library(clpfd) */

:- reexport(library(clpfd)).
