:- module(qualitative, [qsr_calculus/4, qsr_model_calculus/3, qsr_link_table/3, qsr_neighbours/2]).

/** <module> Qualitative reasoning about space and time

A calculus is a finite set of relations, just one of which holds between any two objects. It is given by
name (point, allen, point_interval, rcc8, size, direction, cyclic) or as a term
calculus(Relations, Converses, Composition): a list of atoms, and two tables in the form of qsr_calculus/4.
*/

:- include(qualitative/models).
:- include(qualitative/calculi).
