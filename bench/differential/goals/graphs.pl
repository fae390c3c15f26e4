:- assertz(graph([a-[b, c], b-[d], c-[d], d-[], e-[]])), assertz(ring([1-[2], 2-[3], 3-[1], 4-[4]])).
vary(vertices_edges_to_ugraph([z], [b-a, a-c, b-a], X)). vary(graph(_G), vertices(_G, X)).
vary(graph(_G), edges(_G, X)). graph(_G), add_vertices(_G, [z, a, 1], X). graph(_G), del_vertices(_G, [d, z, a], X).
graph(_G), add_edges(_G, [e-z, a-b, a-a], X). graph(_G), del_edges(_G, [a-b, z-a, c-d], X).
graph(_G), transpose_ugraph(_G, X). vary(graph(_G), neighbours(a, _G, X)). graph(_G), neighbors(d, _G, X).
vary(graph(_G), reachable(b, _G, X)). ring(_G), reachable(2, _G, X). graph(_G), complement(_G, X).
ring(_G), complement(_G, X). graph(_G), compose(_G, _G, X). graph(_G), compose(_G, [d-[z], z-[]], X).
graph(_G), ring(_H), ugraph_union(_G, _H, X). ugraph_union([a-[b], b-[]], [a-[c], c-[]], X).
vary(graph(_G), top_sort(_G, X)). ring(_G), top_sort(_G, X). graph(_G), top_sort(_G, T, X).
top_sort([a-[c], b-[c], c-[], d-[a]], X). top_sort([a-[b, c, d], b-[], c-[], d-[], e-[f, g], f-[], g-[]], X).
vary(graph(_G), transitive_closure(_G, X)). ring(_G), transitive_closure(_G, X).
graph(_G), connect_ugraph(_G, S, X). ring(_G), connect_ugraph(_G, S, X). connect_ugraph([], S, X).
