:- module(dif, []).
:- reexport(library(herbrand), [dif/2]).
