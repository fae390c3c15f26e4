true. otherwise. fail. false. !. repeat. (!, fail ; true). (member(X, [1,2]), ! ; X = 3). call((member(X, [1,2]), !)).
vary(call(true)). vary(call(=(X), 1)). vary(call(=, X, 1)). call(plus, 1, 2, X). call(format, atom(X), "~w", [a]).
call(foldl, plus, [1], 0, X). call(call, call, call, =, X, 1). call(call, call, call, call, =, X, 1).
call(call, call, call, call, call, =, X, 1). call(',', X = 1, Y = 2). call(;, X = 1, X = 2). call(lists:append, [a], [b], X).
call((fail, 1)). call((write(a), 1)). call((1 ; true)). call((X = !, member(Y, [1,2]), X)). call(_:a). call(1:a).
vary(\+ fail). vary(not(fail)). vary(once(member(X, [1,2]))). vary(ignore(fail)). vary(apply(=, [X, 1])).
vary(forall(member(X, [1,2]), X > 0)). forall(member(X, [1,2]), X > 1). \+ \+ X = 1. \+ (!, fail).
(member(X, [1,2]) -> Y = a ; Y = b). (fail -> Y = a). (member(X, [1,2]) *-> Y = a ; Y = b). (fail *-> Y = a ; Y = b).
(member(X, [1,2]) *-> true). ((member(X, [1,2]), !, X > 1) -> Y = a ; Y = b). (X = 1 | X = 2). X^member(X, [1]).
vary(between(1, 3, X)). vary(between(1, 3, 2)). between(1, inf, X). between(1, infinite, 5). between(3, 3, X).
$(true). $(X = 1). @(context_module(M), other). @(strip_module(a, M, _), other). @(member(X, [1]), lists).
vary(catch(throw(a), a, true)). vary(throw(a)). catch(throw(f(X)), f(Y), true). catch((X = 1, throw(X)), Y, true).
catch(member(X, [1,2]), _, true). catch(catch(throw(a), b, X = inner), a, X = outer). catch(throw(a), a, throw(b)).
catch((member(X, [1,2]), X > 1, throw(X)), Y, true). catch(true, _, write(no)), throw(a).
dif(X, a), catch(throw(f(X)), f(Y), true). catch_with_backtrace(throw(a), X, true).
catch(atom_length(_, _), error(_, context(X, _)), true). catch(_ is a, error(_, context(X, _)), true).
vary(setup_call_cleanup(true, X = 1, write(c))). vary(call_cleanup(X = 1, write(c))).
setup_call_cleanup(member(S, [1,2]), member(X, [a,b]), write(S-X)). setup_call_cleanup(true, fail, write(c)).
setup_call_cleanup(fail, true, write(c)). setup_call_cleanup(throw(s), true, write(c)).
setup_call_cleanup(true, throw(g), throw(c)). setup_call_cleanup(true, true, throw(c)). setup_call_cleanup(true, true, fail).
setup_call_cleanup(true, member(X, [1,2]), write(c)), !, write(after). setup_call_cleanup(true, true, X = 1).
setup_call_cleanup(true, member(X, [1,2]), write(c)), throw(later). setup_call_cleanup(true, fail, throw(c)).
once((call_cleanup(member(_, [1,2]), write(a)), call_cleanup(member(_, [1,2]), write(b)))).
setup_call_catcher_cleanup(true, true, C, write(C)). setup_call_catcher_cleanup(true, fail, C, write(C)).
setup_call_catcher_cleanup(true, throw(a), C, write(C)). setup_call_catcher_cleanup(true, member(_, [1,2]), C, write(C)), !.
setup_call_catcher_cleanup(true, member(_, [1,2]), C, write(C)), throw(a). setup_call_catcher_cleanup(true, true, fail, write(c)).
call_cleanup(fail, C, write(C)).
:- assertz(depth(0)), assertz((depth(N) :- N > 0, M is N-1, depth(M))), assertz((forever :- forever)).
:- assertz(a), assertz((b :- a)), assertz((c :- b, a)), assertz(two(1)), assertz(two(2)), assertz((left :- left, a)), assertz(left).
vary(call_with_depth_limit(true, 10, R)). call_with_depth_limit(a, 10, R). call_with_depth_limit(c, 10, R).
call_with_depth_limit(c, 2, R). call_with_depth_limit(c, 3, R). call_with_depth_limit(fail, 10, R).
call_with_depth_limit(forever, 100, R). call_with_depth_limit(two(X), 10, R). once(call_with_depth_limit(left, 5, R)).
once(call_with_depth_limit(depth(5), 10, R)). call_with_depth_limit(depth(50), 10, R). call_with_depth_limit(throw(a), 5, R).
call_with_depth_limit((a, b), 10, R). call_with_depth_limit(\+ forever, 10, R).
vary(call_with_inference_limit(true, 1000, R)). call_with_inference_limit(forever, 1000, R).
call_with_inference_limit(two(X), 1000, R). call_with_inference_limit(fail, 1000, R). call_with_inference_limit(throw(a), 1000, R).
call_with_inference_limit(call_with_inference_limit(forever, 100, Inner), 10000, Outer).
call_with_inference_limit(call_with_inference_limit(forever, 10000, Inner), 100, Outer).
call_with_time_limit(5, member(X, [1,2])). call_with_time_limit(0.05, sleep(2)). call_with_time_limit(5, fail).
call_with_time_limit(0, true). call_with_time_limit(a, true). sleep(0). sleep(-1). sleep(a). sleep(_).
vary(reset(true, B, C)). reset(shift(a), B, _C), call(_C). reset((shift(a), X = 1), B, _C), call(_C). shift(a).
reset(member(X, [1,2]), _, C). reset((member(X, [1,2]), shift(X)), B, _). reset(reset(shift(a), b, _), B, _).
reset((shift(1), shift(2)), A, _C), reset(_C, B, _D), reset(_D, _, E). reset(shift_for_copy(a), B, _). call_continuation([]).
reset((shift(a), write(x)), _, _C), call(_C), call(_C). reset(catch((shift(a), X = 1), _, true), B, _C), call(_C).
time(true). call_time(X = 1, _). garbage_collect. garbage_collect_atoms. garbage_collect_clauses. trim_stacks.
statistics(cputime, _X), float(_X). statistics(runtime, [_A, _B]). statistics(walltime, [_A, _B]). statistics(real_time, [_A, _B]).
statistics(inferences, _X), integer(_X). statistics(process_cputime, _A). statistics(process_epoch, _A). statistics(stack, _A).
statistics(memory, [_A, _B]). statistics(global_stack, [_A, _B]). statistics(nothing, _). at_halt(true).
with_mutex(m, member(X, [1,2])). thread_self(X). sig_atomic(member(X, [1,2])).
