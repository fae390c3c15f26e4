% Files: writes invented orders as terms and as lines of text, then reads them as terms, lines and characters.
:- use_module(library(readutil)).

order(N, order(N, customer(Name, 'New Town'), [item(Part, Count, Price), item(box, 1, 0.5)], "by post")) :-
    Key is N mod 97, atom_concat(client_, Key, Name),
    Choice is N mod 4, nth0(Choice, [bolt, 'Wing nut', washer, m8-screw], Part),
    Count is N mod 13+1, Price is (N mod 400)/8.0.

write_terms(Count, Out) :-
    forall(( between(1, Count, N), order(N, Order) ), ( writeq(Out, Order), write(Out, '.'), nl(Out) )).

write_lines(Count, Out) :-
    forall(( between(1, Count, N), order(N, order(_, customer(Name, _), [item(Part, Many, Price)|_], _)) ),
           format(Out, "~d,~a,~w,~d,~2f~n", [N, Name, Part, Many, Price])).

count_in_terms(Sum0, Sum, In) :-
    read(In, Term),
    (   Term = order(_, _, [item(_, Count, _)|_], _)
    ->  Sum1 is Sum0+Count, count_in_terms(Sum1, Sum, In)
    ;   Sum = Sum0
    ).

count_in_lines(Sum0, Sum, In) :-
    read_line_to_string(In, Line),
    (   Line == end_of_file
    ->  Sum = Sum0
    ;   split_string(Line, ",", "", [_, _, _, Field, _]), number_string(Count, Field),
        Sum1 is Sum0+Count, count_in_lines(Sum1, Sum, In)
    ).

commas(Count0, Count, In) :-
    get_char(In, Char),
    (   Char == end_of_file -> Count = Count0
    ;   Char == ',' -> Count1 is Count0+1, commas(Count1, Count, In)
    ;   commas(Count0, Count, In)
    ).

with_file(File, Mode, Goal) :- setup_call_cleanup(open(File, Mode, Stream), call(Goal, Stream), close(Stream)).

run :-
    tmp_file(orders, File), Count = 20000,
    with_file(File, write, write_terms(Count)),
    with_file(File, read, count_in_terms(0, Sum)),
    with_file(File, write, write_lines(Count)),
    with_file(File, read, count_in_lines(0, Sum)),
    with_file(File, read, commas(0, Commas)),
    delete_file(File),
    Commas =:= 4*Count.
