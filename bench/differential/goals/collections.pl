:- assertz((tree(A) :- list_to_assoc([a-1, b-2, c-3], A))).
:- assertz((rb(T) :- list_to_rbtree([a-1, b-2, c-3], T))), assertz((queue(H) :- list_to_heap([2-b, 1-a, 3-c], H))).
:- assertz((put(K, A0, A) :- put_assoc(K, A0, K, A))).
vary(empty_assoc(X)). vary(list_to_assoc([b-1, a-2], X)). list_to_assoc([a-1, a-2], X).
vary(ord_list_to_assoc([a-1, b-2], X)). ord_list_to_assoc([b-1, a-2], X).
vary(tree(_A), is_assoc(_A)). vary(tree(_A), get_assoc(b, _A, X)). vary(tree(_A), get_assoc(b, _A, X, B, 9)).
vary(tree(_A), put_assoc(d, _A, 4, X)). vary(tree(_A), gen_assoc(K, _A, V)). tree(_A), gen_assoc(b, _A, V).
vary(tree(_A), assoc_to_list(_A, X)). vary(tree(_A), assoc_to_keys(_A, X)). vary(tree(_A), assoc_to_values(_A, X)).
vary(tree(_A), min_assoc(_A, K, V)). vary(tree(_A), max_assoc(_A, K, V)). vary(tree(_A), del_assoc(b, _A, V, X)).
vary(tree(_A), del_min_assoc(_A, K, V, X)). vary(tree(_A), del_max_assoc(_A, K, V, X)).
vary(tree(_A), map_assoc(integer, _A)). vary(tree(_A), map_assoc(succ, _A, X)).
foldl(put, [5, 2, 8, 1, 9, 3, 7, 4, 6, 0, 12, 11, 10], t, X).
rb_new(_T), rb_empty(_T), rb_size(_T, N), is_rbtree(_T). vary(rb(_T), rb_lookup(b, V, _T)). rb(_T), rb_in(K, V, _T).
rb(_T), rb_min(_T, K, V). rb(_T), rb_max(_T, K, V). rb(_T), member(K, [a, b, c, bb]), rb_next(_T, K, N, V).
rb(_T), member(K, [a, b, c, bb]), rb_previous(_T, K, N, V). rb(_T), rb_keys(_T, X). rb(_T), rb_size(_T, X).
rb(_T), rb_insert(_T, b, 9, _U), rb_visit(_U, X). rb(_T), rb_insert_new(_T, b, 9, _U).
rb(_T), rb_insert_new(_T, d, 9, _U), rb_visit(_U, X). rb(_T), rb_update(_T, b, 9, _U), rb_visit(_U, X).
rb(_T), rb_update(_T, b, O, 9, _U), rb_visit(_U, X). rb(_T), rb_update(_T, z, 9, _U).
rb(_T), rb_apply(_T, b, succ, _U), rb_visit(_U, X). rb(_T), rb_delete(_T, b, _U), rb_visit(_U, X).
rb(_T), rb_delete(_T, b, V, _U). rb(_T), rb_delete(_T, z, _U). rb(_T), rb_del_min(_T, K, V, _U), rb_visit(_U, X).
rb(_T), rb_del_max(_T, K, V, _U), rb_visit(_U, X). rb(_T), rb_map(_T, integer).
rb(_T), rb_map(_T, succ, _U), rb_visit(_U, X). rb(_T), rb_partial_map(_T, [a, c], succ, _U), rb_visit(_U, X).
rb(_T), rb_fold([_P, _L, [_P|_L]]>>true, _T, [], X). rb(_T), rb_clone(_T, _U, X).
ord_list_to_rbtree([a-1], _T), rb_visit(_T, X).
vary(empty_heap(X)). vary(singleton_heap(X, 1, a)). vary(list_to_heap([2-a, 1-b, 1-c], X)).
vary(queue(_H), is_heap(_H)). vary(queue(_H), heap_size(_H, X)). vary(queue(_H), add_to_heap(_H, 1, z, X)).
vary(queue(_H), get_from_heap(_H, P, K, X)). queue(_H), delete_from_heap(_H, P, b, _R), heap_to_list(_R, X).
vary(queue(_H), min_of_heap(_H, P, K)). queue(_H), min_of_heap(_H, P, K, Q, L).
vary(queue(_H), merge_heaps(_H, _H, X)). vary(queue(_H), heap_to_list(_H, X)).
list_to_heap([1-a, 1-b, 0-c, 1-d, 1-e, 0-f, 1-g, 1-h], _H), heap_to_list(_H, X).
vary(is_ordset([a, b])). vary(ord_empty(X)). vary(list_to_ord_set([b, a, b], X)). vary(ord_seteq([a], [a])).
vary(ord_memberchk(b, [a, b])). vary(ord_add_element([a, c], b, X)). vary(ord_del_element([a, b], b, X)).
vary(ord_selectchk(b, [a, b], X)). ord_selectchk(b, X, [a, c]). vary(ord_subset([b], [a, b])).
vary(ord_disjoint([a], [b])). vary(ord_intersect([a, b], [b])). ord_intersect([a, b], [b], X).
vary(ord_intersection([[a, b], [b, c]], X)). vary(ord_intersection([a, b], [b, c], X)).
ord_intersection([a, b], [b, c], X, Y). vary(ord_subtract([a, b], [b, c], X)). vary(ord_symdiff([a, b], [b, c], X)).
vary(ord_union([[a, b], [b, c]], X)). vary(ord_union([a, b], [b, c], X)). ord_union([a, b], [b, c], X, Y).
empty_nb_set(_S), add_nb_set(b, _S), add_nb_set(a, _S, X), add_nb_set(a, _S, Y), nb_set_to_list(_S, L).
empty_nb_set(_S), forall(member(_X, [f(_), f(_), 1, 1.0]), add_nb_set(_X, _S)), size_nb_set(_S, N), gen_nb_set(_S, X).
empty_nb_set(_S), \+ add_nb_set(a, _S, false), size_nb_set(_S, N).
