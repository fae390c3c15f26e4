:- module(built_in, []).

/** <module> Stands in for the libraries of SWI-Prolog that need no loading here

They are apply_macros, date, dialect, edinburgh, filesex, make, prolog_stack, quintus, system, tables and thread.
What clp has of them is built in or autoloaded.
*/
