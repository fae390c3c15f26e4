:- module(qualitative,
          [ qsr_calculus/4, qsr_model_calculus/3, qsr_link_table/3, qsr_neighbours/2,
            qsr_network/3, qsr_rel/4, qsr_rel/5, qsr_constrain/2, qsr_link/2, qsr_link/3, qsr_tiles/2,
            qsr_variables/2, qsr_label/1, qsr_relations/2,
            qsr_path_consistency/3, qsr_scenario/3,
            qsr_temporal/2, qsr_temporal/3, qsr_simulate/2, qsr_simulate/3
          ]).

/** <module> Qualitative reasoning about space and time

A calculus is a finite set of relations, just one of which holds between any two objects. It is given by
name (point, allen, point_interval, rcc8, size, direction, cyclic) or as a term
calculus(Relations, Converses, Composition): a list of atoms, and two tables in the form of qsr_calculus/4.
*/

:- use_module(library(clpfd)).

:- include(qualitative/models).
:- include(qualitative/calculi).
:- include(qualitative/networks).
:- include(qualitative/distances).
:- include(qualitative/paths).
:- include(qualitative/formulas).
:- include(qualitative/translation).
:- include(qualitative/simulation).
