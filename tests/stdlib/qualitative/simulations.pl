% The case studies of Brand's "Rule-Based Constraint Propagation", as specifications.

:- use_module(library(qualitative)).

% Regions that keep their size cannot become equal from within.
rigid(Rows) :- qsr_neighbours(rcc8, All), exclude(resizes, All, Rows).

resizes(Row) :- select(equal, Row, [Other]), Other \== overlap.

% The piano and the table change rooms, with nothing yet to keep them from going through the walls.
specification(open_plan,
    [ calculus(rcc8), objects([piano, table|Spaces]),
      initially((rel(piano, study, inside), rel(table, lounge, inside))),
      invariant(all(A, Rooms, (rel(corridor, A, meet), all(B, Rooms, (A = B ; rel(A, B, disjoint)))))),
      invariant(all(S, Spaces, \+ (rel(piano, S, equal) ; rel(table, S, equal)))),
      invariant(all(S, Spaces, \+ (rel(piano, S, Within), rel(table, S, Within)))),
      invariant(rel(piano, table, disjoint)),
      goal((rel(piano, lounge, inside), rel(table, study, inside))) ]) :-
    Rooms = [lounge, study, bedroom],
    Spaces = [corridor|Rooms],
    Within = [inside, coveredby].

specification(piano_movers,
    [ invariant(all(S, Spaces, \+ (rel(S, piano, [overlap, meet]), rel(S, table, [overlap, meet])))),
      invariant(all(S, Spaces, all(O, [piano, table],
          ( implies(rel(S, O, overlap), some(T, Spaces, (rel(T, O, overlap), rel(S, T, meet)))),
            implies(rel(S, O, overlap), all(T, Spaces, \+ rel(T, O, meet))),
            implies(rel(S, O, meet), all(T, Spaces, (S = T ; \+ rel(T, O, meet)))) ))))
    | Rest ]) :-
    Spaces = [corridor, lounge, study, bedroom],
    specification(open_plan, Rest).

specification(phagocytosis,
    [ calculus(rcc8), objects([amoeba, nucleus, enzyme, vacuole, nutrient, waste]),
      initially((rel(amoeba, nutrient, disjoint), rel(amoeba, waste, disjoint), Whole)),
      invariant((rel(enzyme, amoeba, inside), rel(nucleus, amoeba, inside), rel(vacuole, amoeba, Within))),
      invariant(rel(vacuole, enzyme, [disjoint, meet, overlap, covers])),
      invariant(all(Part, [vacuole, enzyme], rel(nucleus, Part, [disjoint, meet]))),
      transition(rel(nutrient, amoeba, meet), rel(nutrient, amoeba, overlap)),
      transition(rel(nutrient, amoeba, [overlap|Within]), rel(nutrient, amoeba, Within)),
      transition((Whole, Digesting), rel(nutrient, waste, overlap)),
      transition((Whole, \+ Digesting), Whole),
      transition(\+ Whole, \+ Whole),
      goal((rel(amoeba, waste, disjoint), rel(nutrient, amoeba, Within))) ]) :-
    Within = [inside, coveredby],
    Whole = rel(nutrient, waste, equal),
    Digesting = (rel(nutrient, vacuole, inside), rel(enzyme, nutrient, overlap), rel(enzyme, waste, overlap)).

specification(voyage(Start),
    [ calculus(direction), objects([ship, a, b, c]),
      invariant((rel(a, c, nw), rel(a, b, sw), rel(b, c, nw), all(Buoy, [a, b, c], \+ rel(ship, Buoy, eq)))),
      initially(rel(ship, Start, s)),
      initially(eventually((rel(ship, a, w), eventually((rel(ship, b, n),
                eventually((rel(ship, c, e), eventually(rel(ship, c, s))))))))) ]).
