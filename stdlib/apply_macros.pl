:- module(apply_macros, []).

/** <module> Accepted for the programs that load it

It changes nothing: maplist/2 and its kin run as library(apply) defines them.
*/
