:- module(clpr,
          [ {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1,
            bb_inf/3, bb_inf/4, bb_inf/5, dump/3, ordering/1, clp_type/2, solve_nonlinear/1
          ]).

/** <module> Linear constraints over the reals, computed exactly and shown as floats */

%!  {+Constraints} is semidet.
%   Constraints hold: comparisons by =, =:=, =\=, <, =<, > and >=, joined by commas or semicolons.
%   ?- {3*X = 1}.   % X = 0.3333333333333333
:- solver('clp.solvers.linear.solver:Reals').
:- use_builtins('clp.solvers.linear.predicates').

library(clpr).

:- include(linear/predicates).
