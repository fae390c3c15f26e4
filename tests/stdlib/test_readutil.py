def test_lines_lose_their_endings(shared_prolog):
    answer = shared_prolog.once(
        'open_string("a\\r\\nb\\nc\\nd", _S), read_line_to_string(_S, A), read_line_to_codes(_S, B),'
        "read_line_to_codes(_S, C, _T), read_line_to_codes(_S, _T, _), read_line_to_string(_S, E)"
    )
    assert answer == {"A": '"a"', "B": "[98]", "C": "[99,10,100]", "E": "end_of_file"}


def test_a_file_is_read_whole(shared_prolog, tmp_path):
    path = tmp_path / "f"
    path.write_text("a. b.")
    answer = shared_prolog.once(f"read_file_to_terms('{path}', T, []), read_file_to_string('{path}', S, [])")
    assert answer == {"T": "[a,b]", "S": '"a. b."'}
