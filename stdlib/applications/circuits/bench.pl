% The .bench format of the ISCAS circuits.

%!  read_bench(+File, -Netlist) is det.
%   Netlist is the circuit in File, which has lines such as INPUT(a), OUTPUT(y) and y = NAND(a, b).
read_bench(File, Netlist) :-
    read_file_to_string(File, Text, []),
    format(atom(Source), " of ~w", [File]),
    bench_netlist(Text, Source, Netlist).

%!  parse_bench(+Text, -Netlist) is det.
%   As read_bench/2, for the text of a file.
%   ?- parse_bench("INPUT(a)\nOUTPUT(y)\ny = NOT(a)", N).   % [input(a),output(y),gate(y,not,[a])]
parse_bench(Text, Netlist) :-
    text_to_string(Text, String),
    bench_netlist(String, '', Netlist).

bench_netlist(Text, Source, Netlist) :-
    split_string(Text, "\n", "", Lines),
    bench_lines(Lines, 1, Source, Placed),
    checked_circuit(Placed, _),
    pairs_values(Placed, Netlist).

bench_lines([], _, _, []).
bench_lines([Line|Lines], Number, Source, Placed) :-
    string_codes(Line, Codes),
    tokens(Codes, Tokens),
    Place = line(Number, Source),
    (   Tokens == [] -> Placed = Rest
    ;   statement(Tokens, Statement) -> Placed = [Place-Statement|Rest]
    ;   complain(syntax_error(bench_statement), Place, "expected INPUT(a), OUTPUT(a) or a = GATE(b, ...)", [])
    ),
    Next is Number + 1,
    bench_lines(Lines, Next, Source, Rest).

tokens([], []).
tokens([Code|Codes], Tokens) :-
    (   Code == 0'# -> Tokens = []
    ;   Code =< 32 -> tokens(Codes, Tokens)
    ;   punctuation(Code, Token) -> Tokens = [Token|More], tokens(Codes, More)
    ;   name_codes(Codes, Others, Rest),
        atom_codes(Name, [Code|Others]),
        Tokens = [name(Name)|More],
        tokens(Rest, More)
    ).

punctuation(0'(, open).
punctuation(0'), close).
punctuation(0',, comma).
punctuation(0'=, equals).

name_codes(Codes, Name, Rest) :-
    (   Codes = [Code|More], Code > 32, Code \== 0'#, \+ punctuation(Code, _)
    ->  Name = [Code|Others],
        name_codes(More, Others, Rest)
    ;   Name = [],
        Rest = Codes
    ).

statement([name(Word), open, name(Wire), close], Statement) :-
    downcase_atom(Word, Kind),
    memberchk(Kind, [input, output]),
    Statement =.. [Kind, Wire].
statement([name(Wire), equals, name(Word), open|Tokens], gate(Wire, Operation, Inputs)) :-
    downcase_atom(Word, Lower),
    (   Lower == buf -> Operation = buff ; Operation = Lower ),
    wire_list(Tokens, Inputs).

wire_list([name(Wire), Token|Tokens], [Wire|Wires]) :-
    (   Token == comma -> wire_list(Tokens, Wires) ; Token-Tokens-Wires = close-[]-[] ).
