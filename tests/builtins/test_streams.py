import io
import os
import subprocess
import sys

import pexpect
import pytest

from clp.builtins.io.input_streams import Input
from clp.syntax.operators import standard_operators
from clp.syntax.reader import ReadOptions
from clp.terms import Struct


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("options", "data"),
    [
        ("[]", "é\n".encode()),
        ("[encoding(iso_latin_1)]", b"\xe9\n"),
        ("[encoding(utf16le), bom(true)]", "\ufeffé\n".encode("utf-16-le")),
        ("[newline(dos), bom(true)]", "\ufeffé\r\n".encode()),
    ],
)
def test_text_is_encoded_as_asked_and_reads_back(shared_prolog, tmp_path, options, data):
    assert shared_prolog.holds(f"open(f, write, S, {options}), writeln(S, é), close(S)")
    assert (tmp_path / "f").read_bytes() == data
    assert shared_prolog.values("open(f, read, S), read_line_to_string(S, X), close(S)") == ['"é"']


def test_bytes_append_update_and_seek(shared_prolog, tmp_path):
    (tmp_path / "f").write_bytes(b"abc")
    answer = shared_prolog.once(
        "open(f, append, _A, [type(binary)]), put_byte(_A, 255), close(_A),"
        "open(f, update, _U), put_char(_U, x), close(_U),"
        "open(f, read, _S, [type(binary)]), get_byte(_S, First), seek(_S, -1, eof, At),"
        "peek_byte(_S, Last), get_byte(_S, Last), get_byte(_S, End), close(_S)"
    )
    assert answer == {"First": "120", "At": "3", "Last": "255", "End": "-1"}


def test_a_position_can_be_returned_to(shared_prolog, tmp_path):
    (tmp_path / "f").write_text("é.\nsecond.\n", "utf-8")
    answer = shared_prolog.once(
        "open(f, read, _S), read(_S, _), stream_property(_S, position(P)), read(_S, X),"
        "set_stream_position(_S, P), read(_S, X), line_count(_S, L), close(_S)"
    )
    assert answer == {"P": "'$stream_position'(2,1,2,3)", "X": "second", "L": "2"}


def test_reading_past_the_end_follows_eof_action(shared_prolog):
    twice = 'open_string("", S), set_stream(S, eof_action({})), get_char(S, _), get_char(S, X)'
    assert shared_prolog.values(twice.format("eof_code")) == ["end_of_file"]
    assert shared_prolog.error(twice.format("error")).startswith("permission_error(input,past_end_of_stream")


def test_an_alias_lasts_until_its_stream_is_closed(shared_prolog):
    assert shared_prolog.values("open(f, write, _, [alias(log)]), stream_property(log, mode(X))") == ["write"]
    assert (
        shared_prolog.error("open(g, write, _, [alias(log)])")
        == "permission_error(open,source_sink,alias(log))"
    )
    assert not os.path.exists("g")
    assert shared_prolog.error("close(log), nl(log)") == "existence_error(stream,log)"


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("open(missing, read, _)", "existence_error(source_sink,missing)"),
        ("open('a\\0\\b', read, _)", "domain_error(file_name,'a\\x0\\b')"),
        ("open(f, mangle, _)", "domain_error(io_mode,mangle)"),
        ("get_char(user_output, _)", "permission_error(input,stream,user_output)"),
        ("put_char(3.5, a)", "domain_error(stream_or_alias,3.5)"),
        ("stream_property(_, colour(_))", "domain_error(stream_property,colour(_A))"),
    ],
)
def test_wrong_arguments(shared_prolog, goal, error):
    assert shared_prolog.error(goal) == error


def test_edinburgh_predicates_return_to_an_open_file(shared_prolog):
    goal = "tell(f), write(a), tell(user), tell(f), write('.'), told, see(f), read(X), seen, seeing(Y)"
    assert shared_prolog.once(goal) == {"X": "a", "Y": "user"}


def test_a_pipe_carries_the_output_of_a_command(shared_prolog):
    assert shared_prolog.values("open(pipe('echo hi.'), read, S), read(S, X), close(S)") == ["hi"]


@pytest.mark.parametrize("size", range(1, 8))
def test_clauses_read_the_same_however_the_input_is_cut(size):
    class Trickle(io.BytesIO):
        def read1(self, _):
            return self.read(size)

    stream = Input(Trickle("f(1.5, 'é. x'). % a. b\n/* c. */ g(0'., =..).".encode()))
    options = ReadOptions(standard_operators())
    assert stream.read_clause(options).term == Struct("f", (1.5, "é. x"))
    assert stream.read_clause(options).term == Struct("g", (46, "=.."))
    assert stream.read_clause(options) is None


def test_standard_input_and_unclosed_files_work_from_the_command_line(run_clp, tmp_path):
    goal = "read(X), get_char(_), read_line_to_string(user_input, L), open(f, write, S), print(S, X-L)"
    assert run_clp("-g", goal, "-t", "halt", input="a(1).\nrest\n", cwd=tmp_path).returncode == 0
    assert (tmp_path / "f").read_text() == 'a(1)-"rest"'


def start(goal, request, **pipes):
    environment = os.environ | {"PYTHONPATH": str(request.config.rootpath)}
    return subprocess.Popen([sys.executable, "-m", "clp", "-g", goal, "-t", "halt"], env=environment, **pipes)


def test_output_and_errors_stay_in_order(request):
    goal = "write(a), write(user_error, b), write(c)"
    process = start(goal, request, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert process.communicate(timeout=100)[0] == b"abc"


def test_a_closed_pipe_ends_the_program_quietly(request):
    with start(
        "repeat, writeln(line), fail", request, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline() == b"line\n"
        process.stdout.close()
        assert (process.wait(100), process.stderr.read()) == (141, b"")


def test_a_terminal_is_prompted_and_gives_single_keys(request):
    goal = "read(X), write(key), get_single_char(K), print(X-K)"
    environment = os.environ | {"PYTHONPATH": str(request.config.rootpath)}
    terminal = pexpect.spawn(
        sys.executable, ["-m", "clp", "-g", goal, "-t", "halt"], env=environment, timeout=100, use_poll=True
    )
    terminal.expect_exact("|: ")
    terminal.sendline("a.")
    terminal.expect_exact("key")
    terminal.send("y")
    terminal.expect_exact("a-121")
    terminal.close()


def test_short_and_long_writes_reach_a_file_in_order(shared_prolog, tmp_path):
    pieces = "member(_P, [ab, é, _Long, '\\n'])"
    goal = f"format(atom(_Long), '~*c', [3000, 0'x]), forall((between(1, 3, _), {pieces}), write(_S, _P))"
    expected = ("abé" + "x" * 3000 + "\n") * 3
    answer = shared_prolog.once(f"open(f, write, _S), {goal}, byte_count(_S, X), close(_S)")
    assert (tmp_path / "f").read_text("utf-8") == expected
    assert answer == {"X": str(len(expected.encode()))}


def test_seeking_and_updating_overwrite_in_place(shared_prolog, tmp_path):
    assert shared_prolog.holds("open(f, write, S), write(S, abcd), seek(S, 2, bof, _), write(S, x), close(S)")
    assert shared_prolog.holds("open(f, update, S), write(S, y), close(S)")
    assert (tmp_path / "f").read_text() == "ybxd"


def test_a_python_program_loses_nothing_in_a_file_left_open(tmp_path):
    script = "import clp; prolog = clp.Prolog(); list(prolog.query('open(f, write, _S), write(_S, kept)'))"
    subprocess.run([sys.executable, "-c", script], check=True, timeout=60)
    assert (tmp_path / "f").read_text() == "kept"


@pytest.mark.parametrize("size", range(1, 6))
@pytest.mark.parametrize(("newline", "last"), [("dos", "c\rd"), ("posix", "c\rd\r")])
def test_fields_read_the_same_however_the_input_is_cut(size, newline, last):
    class Trickle(io.BytesIO):
        def read1(self, _):
            return self.read(size)

    stream = Input(Trickle("  aéb,,c\rd\r\nend".encode()))
    stream.newline = newline
    fields = [stream.read_field(",\n", " ") for _ in range(4)]
    assert fields == [("aéb", 44), ("", 44), (last, 10), ("end", -1)]


def test_a_line_of_codes_keeps_its_ending_before_a_tail(shared_prolog):
    goal = 'open_string("a\\nb", _S), read_line_to_codes(_S, X, _T), read_line_to_codes(_S, _T, Y), close(_S)'
    assert shared_prolog.once(goal) == {"X": "[97,10,98]", "Y": "[]"}
