:- module(chr_description, [isa/2, role/3, concept/2, satisfiable/1, subsumed/2]).

/** <module> The description logic ALC, as a tableau in CHR

A concept is a name, top, bottom, not(C), and(C, D), or(C, D), some(Role, C) or all(Role, C).
Each solution is a model in outline, with a variable for each individual that has no name.
*/

:- use_module(library(chr)).

%!  isa(?Individual, +Concept) is nondet.
%   Individual belongs to Concept.

%!  role(?Individual, +Role, ?Filler) is nondet.
%   Individual is related to Filler by Role.

%!  concept(+Name, +Concept) is nondet.
%   Name is short for Concept. A name has one definition, which does not lead back to it.
:- chr_constraint isa/2, role/3, concept/2.

repeated  @ isa(I, C) \ isa(I, C) <=> true.
clash     @ isa(I, C), isa(I, not(C)) <=> fail.

isa(_, top) <=> true.
isa(_, bottom) <=> fail.
isa(I, and(C, D)) <=> isa(I, C), isa(I, D).
isa(I, or(C, D)) <=> ( isa(I, C) ; isa(I, D) ).
isa(I, some(Role, C)) <=> role(I, Role, J), isa(J, C).
isa(I, all(Role, C)), role(I, Role, J) ==> isa(J, C).

isa(_, not(top)) <=> fail.
isa(_, not(bottom)) <=> true.
isa(I, not(not(C))) <=> isa(I, C).
isa(I, not(and(C, D))) <=> isa(I, or(not(C), not(D))).
isa(I, not(or(C, D))) <=> isa(I, not(C)), isa(I, not(D)).
isa(I, not(some(Role, C))) <=> isa(I, all(Role, not(C))).
isa(I, not(all(Role, C))) <=> isa(I, some(Role, not(C))).

unfold    @ concept(Name, C) \ isa(I, Name) <=> isa(I, C).
unfold_not @ concept(Name, C) \ isa(I, not(Name)) <=> isa(I, not(C)).

%!  satisfiable(+Concept) is semidet.
%   Something can belong to Concept, given the definitions in the store.
satisfiable(Concept) :- must_be(ground, Concept), \+ \+ isa(_, Concept).

%!  subsumed(+Specific, +General) is semidet.
%   All that belongs to Specific belongs to General.
%   ?- subsumed(some(child, and(rich, wise)), some(child, wise)).
subsumed(Specific, General) :- \+ satisfiable(and(Specific, not(General))).
