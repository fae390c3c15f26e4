"""Runs the examples in README.md and docs/*.md. The blocks of one page share an engine and a directory.

In a ```prolog block, text is loaded as a program, up to a line that starts with `?- `. That query, which
ends at a line that ends in a full stop, must print the lines that follow it, as the piped toplevel prints
them, errors included. A blank line ends them, unless the query printed that line too. In those lines `...`
alone stands for any number of lines, and the toplevel is stopped there if they are the last.
A block that starts with a comment such as `% model.pl` is also saved under that name.

A ```python block is run, as a doctest if it has `>>>`. Mark a block ```text to have it left alone.
"""

import doctest
import io
import re
import sys
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path

import pytest

from clp.system.boot import new_engine
from clp.system.loader import Loader
from clp.toplevel.console import Console
from clp.toplevel.session import Session

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("**/*.md"))]
BLOCK = re.compile(r"^```(\w*)[^\n]*\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FULL_STOP = re.compile(r"(?<!\.)\.\s*(%.*)?$")
FILE_NAME = re.compile(r"% *([\w-]+\.pl)\b")
MOST_ANSWERS = 200


class Enough(BaseException):
    pass


class LimitedConsole(Console):
    """A query with endless answers fails its test instead of hanging it."""

    answers_left = MOST_ANSWERS

    def show(self, solution, may_have_more):
        self.answers_left -= 1
        if self.answers_left < 0:
            raise Enough
        return super().show(solution, may_have_more)


def matches(expected, printed):
    pattern = "".join("(?:.*\n)*" if line.strip() == "..." else re.escape(line) + "\n" for line in expected)
    return re.fullmatch(pattern, "".join(line + "\n" for line in printed)) is not None


class Page:
    def __init__(self, path):
        self.path = path
        self.engine = new_engine()
        self.console = LimitedConsole(self.engine)
        self.session = Session(self.engine, self.console)
        self.namespace = {"__name__": "example"}

    def load(self, lines, number):
        text = "\n".join(lines) + "\n"
        if not text.strip():
            return
        name = f"{self.path.name}:{number}"
        if named := FILE_NAME.match(text):
            Path(named[1]).write_text(text, encoding="utf-8")
            name = str(Path(named[1]).absolute())
        loader, user = self.engine.part(Loader), self.engine.machine.user
        with redirect_stderr(io.StringIO()) as complaints:
            module = loader.load_text(name, (text, None), user).module
        assert not complaints.getvalue(), f"{self.path}:{number}"
        if module is not None:
            loader.import_module(module, user, None)

    def ask(self, query, most_answers):
        self.console.answers_left = most_answers
        printed, keyboard = io.StringIO(), sys.stdin
        sys.stdin = io.StringIO(query + "\n")
        try:
            with redirect_stdout(printed), redirect_stderr(printed), suppress(Enough):
                self.session.run()
        finally:
            sys.stdin = keyboard
        text = printed.getvalue().replace(f"{Path.cwd()}/", "")
        return [line.rstrip() for line in text.rstrip().splitlines()]

    def run_prolog(self, text, first_number):
        lines = [line.rstrip() for line in text.splitlines()]
        index = 0
        while index < len(lines):
            start = index
            while index < len(lines) and not lines[index].startswith("?- "):
                index += 1
            self.load(lines[start:index], first_number + start)
            if index < len(lines):
                index = self.check_query(lines, index, first_number + index)

    def check_query(self, lines, start, number):
        """Gives the index of the line after the answers."""
        first = next((at for at in range(start, len(lines)) if FULL_STOP.search(lines[at])), start) + 1
        limit = next((at for at in range(first, len(lines)) if lines[at].startswith("?- ")), len(lines))
        ends = [at for at in range(first, limit) if not lines[at]] + [limit]
        is_endless = lines[ends[0] - 1].strip() == "..."
        query = "\n".join(lines[start:first])
        printed = self.ask(query[3:], ends[0] - first if is_endless else MOST_ANSWERS)
        for end in ends:
            if matches(lines[first:end], printed):
                return end
        shown, wanted = "\n".join(printed), "\n".join(lines[first : ends[0]])
        pytest.fail(f"{self.path}:{number}\n{query}\n--- printed\n{shown}\n--- expected\n{wanted}", False)

    def run_python(self, text, first_number):
        if ">>>" not in text:
            exec(compile("\n" * (first_number - 1) + text, str(self.path), "exec"), self.namespace)
            return
        test = doctest.DocTestParser().get_doctest(text, {}, "example", str(self.path), first_number - 1)
        test.globs = self.namespace
        report = []
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
        if runner.run(test, out=report.append, clear_globs=False).failed:
            pytest.fail("".join(report), False)


def run_page(path):
    text = path.read_text(encoding="utf-8")
    page = Page(path)
    for block in BLOCK.finditer(text):
        runner = {"prolog": page.run_prolog, "python": page.run_python}.get(block[1])
        if runner is not None:
            runner(block[2], text.count("\n", 0, block.start(2)) + 1)


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_the_examples_print_what_the_page_says(path, tmp_path, monkeypatch):
    if (ROOT / "programs").is_dir():
        (tmp_path / "programs").symlink_to(ROOT / "programs")
    monkeypatch.chdir(tmp_path)
    run_page(path)


@pytest.mark.parametrize(
    "block",
    [
        "prolog\np(1).\n?- p(X).\nX = 2.\n",
        "prolog\n?- member(X, [1,2]).\nX = 1 ;\n",
        "prolog\n?- repeat.\ntrue.\n",
        "python\n>>> 1 + 1\n3\n",
    ],
)
def test_a_wrong_example_is_noticed(block, tmp_path):
    (tmp_path / "page.md").write_text(f"```{block}```\n")
    with pytest.raises(pytest.fail.Exception):
        run_page(tmp_path / "page.md")


def anchors(path):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", path.read_text(encoding="utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("path", [*PAGES, *ROOT.glob("[bp]*/**/README.md")], ids=lambda path: path.stem)
def test_links_lead_somewhere(path):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", path.read_text(encoding="utf-8")))
    for link, anchor in re.findall(r"(?<!\\)\]\(([\w./-]*)(?:#([\w-]+))?\)", prose):
        target = path.parent / link if link else path
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), f"{link}#{anchor}"
