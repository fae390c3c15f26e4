:- module(modal,
          [ op(300, fy, ~), op(300, fy, box), op(300, fy, dia),
            op(610, xfy, and), op(620, xfy, or), op(630, xfy, implies), op(640, xfy, iff),
            k_sat/1, k_sat/2, k_valid/1, k_holds/2, modal_depth/2
          ]).

/** <module> The modal logic K

A formula is true, false, a proposition such as p or p(1,2), ~F, box F, dia F, F and G, F or G,
F implies G or F iff G. A model is a list of world(Name, TruePropositions, Successors), and a formula is
read at its first world.
*/

:- use_module(library(clpfd)).

:- include(modal/formulas).
:- include(modal/layers).

%!  k_sat(+Formula) is semidet.
%   Formula holds in some model.
%   ?- k_sat(dia p and box ~p).   % false
k_sat(Formula) :- with_graph(Formula, Literal, world_for([Literal], world(_))).

%!  k_sat(+Formula, -Model) is semidet.
%   Formula holds in Model, whose worlds are numbered from 0.
%   ?- k_sat(p and dia ~p, Model).   % [world(0,[p],[1]), world(1,[],[])]
k_sat(Formula, Model) :-
    with_graph(Formula, Literal, ( world_for([Literal], world(Root)), model_from(Root, Found) )),
    Model = Found.

%!  k_valid(+Formula) is semidet.
%   Formula holds in every model. If not, k_sat(~Formula, Model) gives a model where it fails.
%   ?- k_valid(box (p implies q) implies box p implies box q).   % true
k_valid(Formula) :- \+ k_sat(~Formula).

%!  modal_depth(+Formula, -Depth) is det.
%   Formula, as it is written, nests box and dia Depth deep.
modal_depth(Formula, Depth) :-
    must_be(acyclic, Formula),
    depth(Formula, Found),
    Depth = Found.

depth(Formula, Depth) :-
    (   ( connective(Formula, _, _) ; nonvar(Formula), Formula = (_ iff _) )
    ->  Formula =.. [Name|Parts],
        maplist(depth, Parts, Depths),
        max_list(Depths, Inner),
        (   memberchk(Name, [box, dia]) -> Depth is Inner + 1 ; Depth = Inner )
    ;   must_be_proposition(Formula),
        Depth = 0
    ).

%!  k_holds(+Formula, +Model) is semidet.
%   Formula holds at the first world of Model.
k_holds(Formula, Model) :-
    check_model(Model, Worlds),
    Model = [world(Root, _, _)|_],
    with_graph(Formula, Literal, holds_at(Worlds, Root, Literal)).

check_model(Model, Worlds) :-
    must_be(list(ground), Model),
    must_be(acyclic, Model),
    (   Model == [] -> domain_error(non_empty_list, Model) ; true ),
    empty_assoc(None),
    foldl(add_world, Model, None, Worlds),
    forall(( member(world(_, _, Successors), Model), member(Name, Successors) ),
           ( get_assoc(Name, Worlds, _) -> true ; existence_error(world, Name) )).

add_world(World, Worlds0, Worlds) :-
    (   World = world(Name, True, Successors), is_list(True), is_list(Successors) -> true
    ;   type_error(world, World)
    ),
    (   get_assoc(Name, Worlds0, _) -> permission_error(redefine, world, Name)
    ;   put_assoc(Name, Worlds0, World, Worlds)
    ).

holds_at(Worlds, Name, Literal) :-
    Node is abs(Literal),
    remembered(truth(Name, Node), Truth, ( node_holds(Worlds, Name, Node) -> Truth = 1 ; Truth = -1 )),
    Truth * Literal > 0.

node_holds(Worlds, Name, Node) :-
    node(Node, Definition, _),
    get_assoc(Name, Worlds, world(_, True, Successors)),
    (   Definition = proposition(Proposition) -> memberchk(Proposition, True)
    ;   Definition = all(Literals) -> maplist(holds_at(Worlds, Name), Literals)
    ;   Definition = box(Literal), forall(member(Successor, Successors), holds_at(Worlds, Successor, Literal))
    ).
