:- module(when, []).
:- reexport(library(herbrand), [when/2]).
