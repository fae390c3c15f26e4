:- module(pio, []).

/** <module> Another name for library(pure_input) */

:- reexport(library(pure_input)).
