% What library(clpq) and library(clpr) share. Each includes it, and names itself in library/1.

%!  entailed(+Constraints) is semidet.
%   Constraints hold in every solution of the store.
entailed(Constraints) :- library(Library), '$entailed'(Library, Constraints).

%!  inf(+Expression, -Infimum) is semidet.
%   Infimum is the greatest lower bound of Expression. It fails if there is none.
inf(Expression, Infimum) :- inf(Expression, Infimum, [], _).

%!  inf(+Expression, -Infimum, +Vector, -Vertex) is semidet.
%   As inf/2, and Vertex is the values of the list Vector at a vertex where Expression is Infimum.
inf(Expression, Infimum, Vector, Vertex) :-
    library(Library),
    '$extreme'(Library, -1, Expression, Vector, Value, Values),
    same_optimum(Value-Values, Infimum-Vertex).

%!  sup(+Expression, -Supremum) is semidet.
%   Supremum is the least upper bound of Expression. It fails if there is none.
sup(Expression, Supremum) :- sup(Expression, Supremum, [], _).

%!  sup(+Expression, -Supremum, +Vector, -Vertex) is semidet.
%   As sup/2, and Vertex is the values of the list Vector at a vertex where Expression is Supremum.
sup(Expression, Supremum, Vector, Vertex) :-
    library(Library),
    '$extreme'(Library, 1, Expression, Vector, Value, Values),
    same_optimum(Value-Values, Supremum-Vertex).

% A result that is given counts by its value, so 0 is 0.0.
same_optimum(Value-Values, Wanted-Vertex) :-
    same_number(Value, Wanted),
    (   var(Vertex) -> Vertex = Values
    ;   must_be(list_or_partial_list, Vertex), maplist(same_number, Values, Vertex)
    ).

same_number(Value, Wanted) :-
    (   var(Wanted) -> Wanted = Value
    ;   {Wanted = Value}
    ).

%!  minimize(+Expression) is semidet.
%   Expression has its least value. It fails if there is none.
minimize(Expression) :- library(Library), '$optimise'(Library, -1, Expression).

%!  maximize(+Expression) is semidet.
%   Expression has its greatest value. It fails if there is none.
maximize(Expression) :- library(Library), '$optimise'(Library, 1, Expression).

%!  bb_inf(+Integers, +Expression, -Infimum) is semidet.
%   Infimum is the greatest lower bound of Expression where all of the list Integers are whole.
bb_inf(Integers, Expression, Infimum) :- bb_inf(Integers, Expression, Infimum, _).

%!  bb_inf(+Integers, +Expression, -Infimum, -Vertex) is semidet.
%   As bb_inf/3, and Vertex is the values of Integers at that optimum.
bb_inf(Integers, Expression, Infimum, Vertex) :-
    library(Library),
    '$integer_infimum'(Library, Integers, Expression, Value, Values),
    same_optimum(Value-Values, Infimum-Vertex).

%!  bb_inf(+Integers, +Expression, -Infimum, -Vertex, +Tolerance) is semidet.
%   As bb_inf/4. The arithmetic is exact, so Vertex is whole within any Tolerance.
bb_inf(Integers, Expression, Infimum, Vertex, Tolerance) :-
    must_be(number, Tolerance),
    bb_inf(Integers, Expression, Infimum, Vertex).

%!  dump(+Targets, ?Names, -Constraints) is det.
%   Constraints is the store as seen from the list Targets, written with Names in their place.
dump(Targets, Names, Constraints) :-
    (   var(Names) -> must_be(list, Targets), same_length(Targets, Names)
    ;   true
    ),
    library(Library),
    '$dump'(Library, Targets, Names, Constraints).

%!  ordering(+Order) is det.
%   Answers solve for, and mention, variables in this order: a list, A < B or B > A.
ordering(Order) :-
    must_be(nonvar, Order),
    (   ( Order = (A < B) ; Order = (B > A) ) -> Variables = [A, B]
    ;   Variables = Order
    ),
    library(Library),
    '$order_variables'(Library, Variables).

%!  clp_type(@Variable, -Library) is semidet.
%   Variable has linear constraints, and the first of them came through Library: clpq or clpr.
clp_type(Variable, Library) :- '$library_of'(Variable, Library).

%!  solve_nonlinear(+Variables) is nondet.
%   The polynomial equations that wait on Variables hold, at each real solution in turn.
%   ?- {X*X = 4}, solve_nonlinear([X]).   % X is -2, and then 2
solve_nonlinear(Variables) :-
    (   '$polynomial_solutions'(Variables, Solutions)
    ->  member(Solution, Solutions),
        '$take_solution'(Solution),
        solve_nonlinear(Variables)
    ;   true
    ).
