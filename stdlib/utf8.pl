:- module(utf8, [utf8_codes//1]).

/** <module> UTF-8 as a grammar */

%!  utf8_codes(?Codes)// is det.
%   The bytes that encode Codes. If Codes is not given, it takes all the bytes that are left.
utf8_codes(Codes, Bytes, Rest) :-
    (   is_list(Codes), ground(Codes)
    ->  string_codes(Text, Codes), string_bytes(Text, Encoded, utf8), append(Encoded, Rest, Bytes)
    ;   string_bytes(Text, Bytes, utf8), string_codes(Text, Codes), Rest = []
    ).
