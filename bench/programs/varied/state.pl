% Mutable state and exceptions: a sieve in a compound, global counters, catch and throw.
cross_out(I, Step, Limit, Sieve) :- ( I > Limit -> true ; nb_setarg(I, Sieve, no), J is I+Step, cross_out(J, Step, Limit, Sieve) ).

count(Key) :- nb_getval(Key, N), M is N+1, nb_setval(Key, M).

first_multiple(N, Found) :- catch(( between(N, inf, K), K mod 5 =:= 0, throw(found(K)) ), found(Found), true).

run :- Limit = 500000, functor(Sieve, sieve, Limit), nb_setval(primes, 0),
       forall(( between(2, Limit, P), arg(P, Sieve, Mark), var(Mark) ),
              ( count(primes), Square is P*P, cross_out(Square, P, Limit, Sieve) )),
       nb_getval(primes, 41538),
       forall(between(1, 100000, N), first_multiple(N, _)).
