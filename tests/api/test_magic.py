from IPython.core.interactiveshell import InteractiveShell


def test_a_cell_loads_its_clauses_and_answers_its_queries(capsys, tmp_path):
    shell = InteractiveShell(ipython_dir=str(tmp_path))
    shell.run_line_magic("load_ext", "clp")
    shell.run_cell_magic("clp", "", "p(0).\n")
    shell.run_cell_magic("clp", "2", "p(1).\n?- p(X),\n  true.\np(2).\n?- repeat.\n?- p(3).\n?- q(.\n")
    printed = capsys.readouterr()
    assert printed.out.splitlines() == [
        *["?- p(X),", "  true.", "X = 1 ;", "X = 2."],
        *["?- repeat.", "true ;", "true ;", "..."],
        *["?- p(3).", "false.", "?- q(."],
    ]
    assert printed.err.startswith("ERROR: query:1:6: Syntax error")
    assert shell.user_ns["prolog"].once("p(X)")["X"] == 1


def test_why_explains_the_failure_in_an_earlier_cell(capsys, tmp_path):
    shell = InteractiveShell(ipython_dir=str(tmp_path))
    shell.run_line_magic("load_ext", "clp")
    shell.run_cell_magic("clp", "", "?- X #> 3, Y #> 0, X #< 2.\n?- true.\n")
    shell.run_cell_magic("clp", "", "?- why.\n")
    assert capsys.readouterr().out.splitlines()[-2:] == ["  query: X#>3", "  query: X#<2"]
