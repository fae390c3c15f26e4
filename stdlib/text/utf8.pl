:- module(utf8, [utf8_codes//1]).

/** <module> UTF-8 as a grammar */

%!  utf8_codes(?Codes)// is det.
%   The bytes that encode Codes. If Codes is not given, it takes all the bytes that are left.
utf8_codes([Code|Codes]) --> utf8_code(Code), !, utf8_codes(Codes).
utf8_codes([]) --> [].

utf8_code(Code, Bytes, Rest) :-
    (   nonvar(Code)
    ->  string_codes(Text, [Code]), string_bytes(Text, Encoded, utf8), append(Encoded, Rest, Bytes)
    ;   ( nonvar(Bytes) ; attvar(Bytes) ), Bytes = [Lead|_],
        ( Lead < 0xC0 -> Length = 1 ; Lead < 0xE0 -> Length = 2 ; Lead < 0xF0 -> Length = 3 ; Length = 4 ),
        length(Encoded, Length), append(Encoded, Rest, Bytes),
        string_bytes(Text, Encoded, utf8), string_codes(Text, [Code])
    ).
