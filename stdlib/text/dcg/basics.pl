:- module(dcg_basics,
          [ white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0, nonblank//1, nonblanks//1,
            string//1, string_without//2, eos//0, eol//0, remainder//1, alpha_to_lower//1, digit//1,
            digits//1, integer//1, float//1, number//1, xdigit//1, xdigits//1, xinteger//1, atom//1,
            prolog_var_name//1, prolog_symbol//1, csym//1, csymf//1
          ]).

/** <module> Grammar rules for the common tokens of text, on lists of codes

Those for numbers and atoms also generate text, when given the value.
*/

%!  white// is semidet.
%   A space or a tab.
white --> [Code], { nonvar(Code), code_type(Code, white) }.

%!  whites// is det.
%   As many spaces and tabs as there are.
whites --> ( white -> whites ; [] ).

%!  blank// is semidet.
%   A character of white space, which may be a newline.
blank --> [Code], { nonvar(Code), space(Code) }.

% ASCII is decided without a call.
space(Code) :-
    (   integer(Code), Code < 128
    ->  ( Code =:= 32 -> true ; Code >= 9, Code =< 13 )
    ;   code_type(Code, space)
    ).

%!  blanks// is det.
%   As much white space as there is.
blanks --> ( blank -> blanks ; [] ).

%!  blanks_to_nl// is semidet.
%   White space up to and including a newline, or up to the end.
blanks_to_nl --> ( [0'\n] -> [] ; blank -> blanks_to_nl ; eos ).

%!  nonblank(?Code)// is semidet.
%   A visible character.
nonblank(Code) -->
    [Code],
    { integer(Code), Code < 127 -> Code > 32 ; code_type(Code, graph) }.

%!  nonblanks(?Codes)// is det.
%   As many visible characters as there are.
nonblanks([Code|Codes]) --> nonblank(Code), !, nonblanks(Codes).
nonblanks([]) --> [].

%!  string(?Codes)// is nondet.
%   Any codes, as few as possible first.
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%!  string_without(+Stops, ?Codes)// is det.
%   The codes before the first that is in Stops, a string or a list, or else all of them.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, List) ; List = Stops },
    codes_before(List, Codes).

codes_before(Stops, [Code|Codes]) --> [Code], { \+ memberchk(Code, Stops) }, !, codes_before(Stops, Codes).
codes_before(_, []) --> [].

%!  eos// is semidet.
%   The end of the input.
eos([], []).

%!  eol// is semidet.
%   The end of a line, or of the input.
eol --> ( [0'\n] -> [] ; [0'\r, 0'\n] -> [] ; eos ).

%!  remainder(?Codes)// is det.
%   All the rest of the input.
remainder(Codes, Codes, []).

%!  alpha_to_lower(?Lower)// is semidet.
%   A letter whose small form is Lower.
alpha_to_lower(Lower) -->
    [Code],
    {   nonvar(Code)
    ->  code_type(Code, alpha),
        ( code_type(Code, upper(Small)) -> Lower = Small ; Lower = Code )
    ;   Code = Lower
    }.

%!  digit(?Code)// is semidet.
%   A decimal digit.
digit(Code) -->
    [Code],
    { integer(Code) -> Code >= 0'0, Code =< 0'9 ; code_type(Code, digit) }.

%!  digits(?Codes)// is det.
%   As many decimal digits as there are.
digits([Code|Codes]) --> digit(Code), !, digits(Codes).
digits([]) --> [].

%!  integer(?Integer)// is semidet.
%   Decimal digits, after an optional sign.
integer(Integer) -->
    (   { nonvar(Integer) }
    ->  { must_be(integer, Integer) }, atom(Integer)
    ;   signed_digits(Codes, []), { number_codes(Integer, Codes) }
    ).

signed_digits(Codes, Tail) -->
    ( [0'-] -> { Codes = [0'-|Digits] } ; [0'+] -> { Codes = Digits } ; { Codes = Digits } ),
    some_digits(Digits, Tail).

some_digits([Code|Codes], Tail) -->
    digit(Code),
    ( some_digits(Codes, Tail) -> [] ; { Codes = Tail } ).

%!  number(?Number)// is semidet.
%   An integer, or a float if a fraction or an exponent follows.
number(Number) -->
    (   { nonvar(Number) }
    ->  { must_be(number, Number) }, atom(Number)
    ;   signed_digits(Codes, Fraction),
        ( [0'.], some_digits(Digits, Exponent) -> { Fraction = [0'.|Digits] } ; { Fraction = Exponent } ),
        ( exponent(Power) -> { Exponent = [0'e|Power] } ; { Exponent = [] } ),
        { number_codes(Number, Codes) }
    ).

exponent(Power) --> ( [0'e] -> [] ; [0'E] ), signed_digits(Power, []).

%!  float(?Float)// is semidet.
%   A number with a fraction or an exponent.
float(Float) --> number(Float), { float(Float) }.

%!  xdigit(?Weight)// is semidet.
%   A hexadecimal digit of this value.
xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

%!  xdigits(?Weights)// is det.
%   As many hexadecimal digits as there are.
xdigits([Weight|Weights]) --> xdigit(Weight), !, xdigits(Weights).
xdigits([]) --> [].

%!  xinteger(?Integer)// is semidet.
%   Hexadecimal digits, after an optional sign.
xinteger(Integer) -->
    (   { nonvar(Integer) }
    ->  { must_be(integer, Integer), format(atom(Text), '~16r', [Integer]) }, atom(Text)
    ;   ( [0'-] -> { Sign = -1 } ; [0'+] -> { Sign = 1 } ; { Sign = 1 } ),
        xdigit(First), xdigits(Weights),
        { foldl(shift_in, Weights, First, Magnitude), Integer is Sign*Magnitude }
    ).

shift_in(Weight, Value0, Value) :- Value is Value0*16+Weight.

%!  atom(+Constant)// is semidet.
%   The text of an atom, string or number.
atom(Constant, Codes, Tail) :-
    must_be(ground, Constant),
    ( atomic(Constant) -> atomic_list_concat([Constant], Text) ; format(atom(Text), '~w', [Constant]) ),
    atom_codes(Text, Front),
    append(Front, Tail, Codes).

%!  prolog_var_name(-Name)// is semidet.
%   The name of a Prolog variable, as an atom.
prolog_var_name(Name) -->
    of_type(prolog_var_start, First), !,
    all_of_type(prolog_identifier_continue, Rest),
    { atom_codes(Name, [First|Rest]) }.

%!  prolog_symbol(-Symbol)// is semidet.
%   As many of Prolog's symbol characters as there are, at least one, as an atom.
prolog_symbol(Symbol) -->
    of_type(prolog_symbol, First), !,
    all_of_type(prolog_symbol, Rest),
    { atom_codes(Symbol, [First|Rest]) }.

%!  csym(?Code)// is semidet.
%   A letter, a digit or an underscore.
csym(Code) --> of_type(csym, Code).

%!  csymf(?Code)// is semidet.
%   A letter or an underscore.
csymf(Code) --> of_type(csymf, Code).

of_type(Type, Code) --> [Code], { code_type(Code, Type) }.

all_of_type(Type, [Code|Codes]) --> of_type(Type, Code), !, all_of_type(Type, Codes).
all_of_type(_, []) --> [].
