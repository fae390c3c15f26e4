:- module(codesio,
          [ format_to_codes/3, format_to_codes/4, write_to_codes/2, write_term_to_codes/3, with_output_to_codes/2,
            with_output_to_codes/3, read_from_codes/2, read_term_from_codes/3, open_codes_stream/2
          ]).

/** <module> Reading from and writing to lists of codes */

:- meta_predicate with_output_to_codes(0, -), with_output_to_codes(0, -, ?).

%!  format_to_codes(+Format, +Arguments, -Codes) is det.
%!  format_to_codes(+Format, +Arguments, -Codes, ?Tail) is det.
%!  write_to_codes(+Term, -Codes) is det.
%!  write_term_to_codes(+Term, -Codes, +Options) is det.
%!  with_output_to_codes(:Goal, -Codes) is semidet.
%!  with_output_to_codes(:Goal, -Codes, ?Tail) is semidet.
%   Codes are what would be written.
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
write_to_codes(Term, Codes) :- with_output_to(codes(Codes), write(Term)).
write_term_to_codes(Term, Codes, Options) :- with_output_to(codes(Codes), write_term(Term, Options)).
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).

%!  read_from_codes(+Codes, -Term) is det.
%!  read_term_from_codes(+Codes, -Term, +Options) is det.
%   Term is the first that Codes spell.
read_from_codes(Codes, Term) :- read_term_from_codes(Codes, Term, []).
read_term_from_codes(Codes, Term, Options) :- string_codes(Text, Codes), term_string(Read, Text, Options), Term = Read.

%!  open_codes_stream(+Codes, -Stream) is det.
%   Stream reads Codes.
open_codes_stream(Codes, Stream) :- string_codes(Text, Codes), open_string(Text, Stream).
