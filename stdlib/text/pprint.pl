:- module(pprint, [print_term/2]).

/** <module> Writing large terms on several lines */

%!  print_term(+Term, +Options) is det.
%   Writes Term quoted. A list or a compound that does not fit the line has one argument a line.
%   The options are output(Stream), right_margin(Column), at first 72, and write_options(List).
print_term(Term, Options) :-
    current_output(Current),
    option(output(Output), Options, Current),
    option(right_margin(Margin), Options, 72),
    option(write_options(Writing), Options, [quoted(true), portray(true), numbervars(true)]),
    (   acyclic_term(Term) -> lay_out(Term, 0, page(Output, Margin, Writing)) ; write_term(Output, Term, Writing) ).

lay_out(Term, Column, Page) :-
    Page = page(Output, Margin, Writing),
    format(string(Text), "~W", [Term, [priority(999)|Writing]]),
    string_length(Text, Length),
    (   Column+Length > Margin, Column < Margin, parts(Term, Open, Parts)
    ->  write(Output, Open), string_length(Open, Width), Inner is Column+Width,
        lay_out_each(Parts, Inner, Page),
        ( is_list(Term) -> format(Output, "~n~*c]", [Column, 32]) ; write(Output, ")") )
    ;   write(Output, Text)
    ).

parts(List, "[ ", List) :- is_list(List), !, List \== [].
parts(Term, Open, Arguments) :-
    compound(Term), compound_name_arguments(Term, Name, Arguments), Arguments \== [],
    Name \== '[|]', \+ current_op(_, _, Name),
    format(string(Open), "~q(", [Name]).

lay_out_each([Part|Parts], Column, Page) :-
    lay_out(Part, Column, Page),
    (   Parts == [] -> true ; arg(1, Page, Output), format(Output, ",~n~*c", [Column, 32]), lay_out_each(Parts, Column, Page) ).
