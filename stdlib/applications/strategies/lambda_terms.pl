% Lambda terms and their beta-eta normal forms. A form is lambda(Variable, Body) or apply(Head, Arguments),
% with the last argument first. Head is bound(Variable), unknown(Variable) or constant(Atomic), and no two
% abstractions share a variable.

lambda_normal(Term, Form) :- check_lambda(Term), term_value(Term, [], Value), value_form(Value, Form).

check_lambda(Term) :-
    typed(Term, [], _, Term, Uses, []),
    partition(has_sign(bound), Uses, Binding, Using),
    pairs_values(Binding, Binders),
    pairs_values(Using, Unknowns),
    (   split_variables(Binders, Unknowns, [], _) -> true
    ;   refuse(lambda_term, Term, 'a bound variable also occurs outside its abstraction')
    ).

% Types are what makes reduction end. Only bound variables need keep theirs from one occurrence to the next.
typed(Term, Scope, Type, Whole) -->
    (   { var(Term) }
    ->  ( { looked_up(Scope, Term, Found) } -> { Type = Found } ; [free-Term] )
    ;   { Term = Variable^Body }
    ->  { var(Variable) -> Type = (From -> To) ; type_error(variable, Variable) },
        [bound-Variable],
        typed(Body, [Variable-From|Scope], To, Whole)
    ;   { Term = Function@@Argument }
    ->  typed(Function, Scope, Arrow, Whole),
        typed(Argument, Scope, From, Whole),
        { function_type(Arrow, From, Type) -> true ; type_error(simply_typed_term, Whole) }
    ;   { compound(Term) }
    ->  { compound_name_arguments(Term, _, Arguments) }, foldl(typed_argument(Scope, Whole), Arguments)
    ;   []
    ).

typed_argument(Scope, Whole, Argument) --> typed(Argument, Scope, _, Whole).

function_type(Arrow, From, To) :-
    (   var(Arrow) -> unify_with_occurs_check(Arrow, (From -> To))
    ;   Arrow = (Expected -> To), unify_with_occurs_check(Expected, From)
    ).

% A value is closure(Variable, Body, Scope), or apply(Head, Values).
term_value(Term, Scope, Value) :-
    (   var(Term)
    ->  ( looked_up(Scope, Term, Found) -> Value = Found ; Value = apply(unknown(Term), []) )
    ;   Term = Variable^Body
    ->  Value = closure(Variable, Body, Scope)
    ;   Term = Function@@Argument
    ->  term_value(Function, Scope, Applied), term_value(Argument, Scope, Given), value_applied(Applied, Given, Value)
    ;   compound(Term), compound_name_arguments(Term, Name, Arguments), Arguments \== []
    ->  foldl(argument_value(Scope), Arguments, [], Values), Value = apply(constant(Name), Values)
    ;   Value = apply(constant(Term), [])
    ).

argument_value(Scope, Argument, Values, [Value|Values]) :- term_value(Argument, Scope, Value).

value_applied(closure(Variable, Body, Scope), Given, Value) :- term_value(Body, [Variable-Given|Scope], Value).
value_applied(apply(Head, Values), Given, apply(Head, [Given|Values])).

value_form(apply(Head, Values), apply(Head, Forms)) :- maplist(value_form, Values, Forms).
value_form(closure(Variable, Term, Scope), Form) :-
    term_value(Term, [Variable-apply(bound(Fresh), [])|Scope], Value),
    value_form(Value, Body),
    (   Body = apply(Head, [Last|Others]), Last == apply(bound(Fresh), []), split_variables(Fresh, Head-Others, [], _)
    ->  Form = apply(Head, Others)
    ;   Form = lambda(Fresh, Body)
    ).

lambda_written(lambda(Variable, Body), Variable^Term) :- lambda_written(Body, Term).
lambda_written(apply(Head, Forms), Term) :-
    foldl(written_argument, Forms, [], Arguments),
    arg(1, Head, Function),
    (   Arguments \== [], ( atom(Function) ; Function == [] ), \+ ( Arguments = [_, _], memberchk(Function, [^, @@]) )
    ->  compound_name_arguments(Term, Function, Arguments)
    ;   sum_of(@@, [Function|Arguments], Term)
    ).

written_argument(Form, Terms, [Term|Terms]) :- lambda_written(Form, Term).

% The forms are the same up to the names of bound variables.
alike(Left, Right) :- \+ \+ renamed_alike(Left, Right).

renamed_alike(lambda(Variable, Left), lambda(Variable, Right)) :- renamed_alike(Left, Right).
renamed_alike(apply(Head, Lefts), apply(Other, Rights)) :- Head == Other, maplist(renamed_alike, Lefts, Rights).
