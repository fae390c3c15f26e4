import datetime
import os
import random

import pytest


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("goal", "value"),
    [
        ("file_base_name('/a/b.c/', X)", "'b.c'"),
        ("file_directory_name('/a/b/', X)", "'/a'"),
        ("file_name_extension(_, X, 'a.b/c.pl')", "pl"),
        ("file_name_extension('a.pl', pl, X)", "'a.pl'"),
        ("directory_file_path(a, b, X)", "'a/b'"),
        ("absolute_file_name('/a/../b', X)", "'/b'"),
        (
            "absolute_file_name(library(lists), P, [file_type(prolog), access(read)]), file_base_name(P, X)",
            "'lists.pl'",
        ),
        ("shell('exit 3', X)", "3"),
        ("setenv('CLP_TEST', é), getenv('CLP_TEST', X), unsetenv('CLP_TEST')", "é"),
        ("stamp_date_time(0.5, X, -3600)", "date(1970,1,1,1,0,0.5,-3600,-,-)"),
        (
            "format_time(atom(X), '%F %T %a %:z', date(2000,14,29,1,2,3,-5400,-,-))",
            "'2001-03-01 01:02:03 Thu +01:30'",
        ),
    ],
)
def test_names_and_times(shared_prolog, goal, value):
    assert shared_prolog.values(goal) == [value]


def test_files_are_made_found_renamed_and_removed(shared_prolog):
    answer = shared_prolog.once(
        "make_directory_path('d/e'), open('d/a.pl', write, _S), write(_S, abc), close(_S),"
        "rename_file('d/a.pl', 'd/b.pl'), size_file('d/b.pl', Size), directory_files(d, Files),"
        "expand_file_name('d/*.{pl,c}', Matches), delete_file('d/b.pl'), delete_directory('d/e')"
    )
    assert answer == {"Size": "3", "Files": "['.',..,'b.pl',e]", "Matches": "['d/b.pl']"}
    assert os.listdir("d") == []
    assert shared_prolog.error("delete_file(gone)") == "existence_error(file,gone)"


def test_an_alias_follows_file_search_path(prolog, tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / "b" / "x.txt").touch()
    prolog.load("file_search_path(data, a). file_search_path(data, b). file_search_path(data, data(a)).")
    goal = "absolute_file_name(data(x), X, [extensions([txt]), access(read)])"
    assert prolog.values(goal) == [f"'{tmp_path}/b/x.txt'"]


def test_stamps_agree_with_the_calendar_of_python(shared_prolog):
    generator = random.Random(1)
    for _ in range(50):
        day = datetime.date.fromordinal(generator.randrange(1, 3_000_000))
        stamp = (day - datetime.date(1970, 1, 1)).total_seconds()
        goal = f"date_time_stamp(date({day.year},{day.month},{day.day},0,0,0,0,-,-), X)"
        assert shared_prolog.values(goal) == [str(stamp)]
