"""The predicates that a program may not redefine: those of the ISO standard, and the few others
that the compiler turns into instructions. Any other builtin gives way to a program's own."""

_BY_ARITY = {
    0: "! true fail false halt nl repeat flush_output at_end_of_stream",
    1: """call \\+ once throw halt var nonvar atom number atomic compound callable integer float ground
        acyclic_term asserta assertz retract retractall abolish current_predicate current_input
        current_output set_input set_output close flush_output at_end_of_stream get_char peek_char
        put_char nl get_code peek_code put_code get_byte peek_byte put_byte read write writeq
        write_canonical dynamic discontiguous multifile initialization""",
    2: """, ; -> *-> : call = \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= unify_with_occurs_check
        subsumes_term sort keysort copy_term term_variables clause close stream_property
        set_stream_position get_char peek_char put_char get_code peek_code put_code get_byte peek_byte
        put_byte read_term read write_term write writeq write_canonical char_conversion
        current_char_conversion atom_length atom_chars atom_codes char_code number_chars number_codes
        set_prolog_flag current_prolog_flag""",
    3: """call catch compare functor arg findall bagof setof open read_term write_term op current_op
        atom_concat""",
    4: "call open",
    5: "call sub_atom",
    6: "call",
    7: "call",
    8: "call",
}
STANDARD_PREDICATES = frozenset((name, arity) for arity, names in _BY_ARITY.items() for name in names.split())
