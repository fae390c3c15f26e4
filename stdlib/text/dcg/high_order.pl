:- module(dcg_high_order,
          [ sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3 ]).

/** <module> Grammar rules that take grammar rules */

:- meta_predicate
    sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?), foreach(0, //, ?, ?), foreach(0, //, //, ?, ?).

%!  sequence(:Element, ?List)// is nondet.
%   call(Element, X) for each X of List, as many as possible first.
sequence(Element, List) --> elements(List, Element).

elements([X|Xs], Element) --> call(Element, X), elements(Xs, Element).
elements([], _) --> [].

%!  sequence(:Element, :Separator, ?List)// is nondet.
%   As sequence//2, with Separator between the elements. After a separator an element must follow.
sequence(Element, Separator, List) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> later_elements(Xs, Element, Separator)
    ;   { List = [] }
    ).

later_elements(List, Element, Separator) -->
    (   { List = [X|Xs] }, body(Separator)
    ->  call(Element, X), later_elements(Xs, Element, Separator)
    ;   { List = [] }
    ).

%!  sequence(:Start, :Element, :Separator, :End, ?List)// is semidet.
%   As sequence//3, between Start and End.
sequence(Start, Element, Separator, End, List) -->
    body(Start), sequence(Element, Separator, List), body(End), !.

%!  optional(:Match, :Default)// is nondet.
%   Match if it is there, and otherwise Default.
optional(Match, Default) --> ( body(Match) -> [] ; body(Default) ).

%!  foreach(:Generator, :Element)// is nondet.
%   Element for each solution of Generator.
foreach(Generator, Element) --> foreach(Generator, Element, []).

%!  foreach(:Generator, :Element, :Separator)// is nondet.
%   As foreach//2, with Separator between the elements.
foreach(Generator, Element, Separator) -->
    { term_variables(Generator, Generated),
      term_variables(Generated-Element-Separator, All),
      append(Generated, Shared, All),
      findall(Shared-Element-Separator, Generator, Instances)
    },
    instances(Instances, Shared).

instances([], _) --> [].
instances([Shared-Element-Separator|Instances], Shared) -->
    body(Element),
    ( { Instances == [] } -> [] ; body(Separator), instances(Instances, Shared) ).

body(Body, List, Rest) :- phrase(Body, List, Rest).
