:- module(charsio,
          [ format_to_chars/3, write_to_chars/2, with_output_to_chars/2, read_from_chars/2, read_term_from_chars/3,
            open_chars_stream/2
          ]).

/** <module> The older names of library(codesio), from when a character was a code */

:- meta_predicate with_output_to_chars(0, -).

%!  format_to_chars(+Format, +Arguments, -Codes) is det.
%!  write_to_chars(+Term, -Codes) is det.
%!  with_output_to_chars(:Goal, -Codes) is semidet.
%   Codes are what would be written.
format_to_chars(Format, Arguments, Codes) :- format_to_codes(Format, Arguments, Codes).
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
with_output_to_chars(Goal, Codes) :- with_output_to_codes(Goal, Codes).

%!  read_from_chars(+Codes, -Term) is det.
%!  read_term_from_chars(+Codes, -Term, +Options) is det.
%   Term is the first that Codes spell.
read_from_chars(Codes, Term) :- read_from_codes(Codes, Term).
read_term_from_chars(Codes, Term, Options) :- read_term_from_codes(Codes, Term, Options).

%!  open_chars_stream(+Codes, -Stream) is det.
%   Stream reads Codes.
open_chars_stream(Codes, Stream) :- open_codes_stream(Codes, Stream).
