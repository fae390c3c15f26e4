:- assertz((odd:attr_unify_hook(Mark, Y) :- var(Y) -> put_attr(Y, odd, Mark) ; 1 =:= Y mod 2)).
:- assertz((shown:attr_unify_hook(Mark, Y) :- write(Mark-Y))), assertz(shown:attribute_goals(X, [shown(X)|Goals], Goals)).
vary(put_attr(X, odd, 1)). vary(put_attr(X, odd, 1), get_attr(X, odd, V)). vary(put_attr(X, odd, 1), del_attr(X, odd)).
put_attr(X, odd, 1), X = 3. put_attr(X, odd, 1), X = 4. put_attr(X, odd, 1), X = Y. put_attr(X, odd, 1), put_attr(X, odd, 2).
put_attr(X, shown, a), put_attr(Y, shown, b), f(X, Y) = f(1, 2). put_attr(X, shown, a), copy_term(X, Y, Gs). put_attr(X, none, 1), X = 1.
put_attr(X, odd, 1), put_attr(X, shown, 2), get_attrs(X, A). put_attrs(X, att(odd, 1, [])). put_attr(X, odd, 1), del_attrs(X).
get_attrs(_, A). put_attrs(a, []). del_attrs(a). put_attr(X, odd, f(Y)), put_attr(Y, odd, 1), term_attvars(X, L).
put_attr(X, odd, 1), copy_term(X, Y). put_attr(X, odd, 1), findall(X, true, [Y]). put_attr(X, odd, 1), \+ X = 2. put_attr(X, odd, 1), X \= 2.
put_attr(X, odd, 1), ( put_attr(X, odd, 2), fail ; get_attr(X, odd, V) ). put_attr(X, odd, 1), X =@= _. put_attr(X, odd, 1), nb_setval(a, X), nb_getval(a, Y).
vary(call_residue_vars(put_attr(X, odd, 1), Vs)). call_residue_vars((freeze(X, true), X = 1), Vs). call_residue_vars(member(X, [1,2]), Vs).
vary(dif(X, a)). dif(X, Y), X = Y. dif(X, Y), X = 1, Y = 2. dif(X, X). dif(f(X, Y), f(1, 2)), X = 1. dif(f(X, Y), f(1, 2)), X = 2.
dif(X, a), member(X, [a, b]). dif(f(X, X), f(1, 2)). dif(X, Y), X = f(A), Y = f(B), A = B. dif(X, a), dif(X, b), X = c.
vary(freeze(X, write(a))). freeze(X, write(a)), freeze(X, write(b)), X = 1. freeze(X, fail), X = 1. freeze(X, member(Y, [1,2])), X = a.
freeze(X, write(a)), freeze(Y, write(b)), X = Y, write(c), X = 1. freeze(X, true), frozen(X, G). frozen(_, G). frozen(a, G).
freeze(X, throw(a)), catch(X = 1, E, true). freeze(X, Y = 1), ( X = a -> Z = Y ; Z = no ).
vary(when(nonvar(X), write(a))). when(ground(X+Y), write(a)), X = 1, write(b), Y = 2. when(?=(X, Y), write(a)), X = Y.
when((nonvar(X) ; nonvar(Y)), write(a)), X = 1, Y = 2. when((nonvar(X), nonvar(Y)), write(a)), X = 1. when(?=(X, Y), true), X = 1, Y = 2.
when((nonvar(_), foo), true). when(ground(f(X)), true).
