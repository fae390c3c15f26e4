def test_writef_takes_arguments_columns_and_escapes(shared_prolog):
    goal = "writef('%w %d %3r|%3l|%r\\\\n%w', ['A', 'B', c, d, -, 2])"
    assert shared_prolog.output(goal) == "A 'B'   c|d  |--\n%w"
