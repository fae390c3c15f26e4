import re
from collections import Counter, defaultdict
from itertools import pairwise, permutations, product

import pytest


def test_send_more(gallery):
    send, more, money = re.findall(r"\d+", gallery.run("send_more")[1])
    assert int(send) + int(more) == int(money)
    pairs = set(zip("SENDMOREMONEY", send + more + money, strict=True))
    assert len(pairs) == len({digit for _, digit in pairs}) == 8


@pytest.mark.parametrize(("number", "size"), [(0, 8), (1, 200)])
def test_no_queen_attacks_another(gallery, number, size):
    columns = [int(word) for word in gallery.run("queens", number)[0].split()[1:]]
    assert sorted(columns) == list(range(1, size + 1))
    for slope in (1, -1):
        assert len({column + slope * row for row, column in enumerate(columns)}) == size


def test_three_queens_cannot_be_placed(gallery):
    assert gallery.run("queens", arguments=[3]) == ["3 queens cannot be placed."]


def test_sudoku(gallery):
    *rows, verdict = gallery.run("sudoku")
    cells = "".join("".join(rows).split())
    clues = "".join((gallery.data / "sudoku.txt").read_text().split())
    assert all(clue in (".", cell) for clue, cell in zip(clues, cells, strict=True))
    for unit in (lambda at: at // 9, lambda at: at % 9, lambda at: (at // 27, at % 9 // 3)):
        assert len({(unit(at), cell) for at, cell in enumerate(cells) if cell in "123456789"}) == 81
    assert verdict == "This is the only solution."


def test_sudoku_says_what_is_wrong_with_a_puzzle(gallery):
    gallery.write("sudoku.txt", "." * 81)
    assert gallery.run("sudoku")[-1] == "There are other solutions."
    gallery.write("sudoku.txt", "11" + "0" * 79)
    assert gallery.run("sudoku") == ["There is no solution."]
    gallery.write("sudoku.txt", "." * 80)
    assert "has 80 cells" in gallery.refusal("sudoku")


def test_the_talks_have_twenty_timetables(gallery):
    audiences = ["aj", "ji", "ie", "ec", "cf", "fg", "dh", "bd", "ke", "bihg", "age", "bhk", "abch", "dfj"]
    partial = [("",) * 4]
    for talk in "abcdefghijk":
        rivals = {other for audience in audiences if talk in audience for other in audience}
        partial = [
            (*slots[:at], slots[at] + talk, *slots[at + 1 :])
            for slots in partial
            for at in range(4)
            if len(slots[at]) < 3 and not rivals & set(slots[at])
        ]

    def slot(slots, talk):
        return next(at for at, talks in enumerate(slots) if talk in talks)

    expected = [each for each in partial if all(slot(each, a) < slot(each, b) for a, b in ("ej", "dk", "fk"))]
    printed = [tuple(line.replace(" ", "").split("|")) for line in gallery.run("talks")[1:]]
    assert sorted(printed) == sorted(expected)
    assert len(printed) == 20
    assert ("adi", "bef", "hj", "cgk") in printed


def test_the_project_takes_13_days_or_17(gallery):
    lines = gallery.run("project")
    for block, days, gap in ((lines[:6], 13, 0), (lines[6:], 17, 5)):
        end, a, b, c, d, e = (int(re.search(r"\d+", line)[0]) for line in block)
        assert min(a, b - a - 5, c - b - 2, d - b - 3, e - c - 5, e - d - 5, abs(c - d) - gap) >= 0
        best = min(max(x, y) + 5 for x, y in product(range(7, 30), range(8, 30)) if abs(x - y) >= gap)
        assert end == e == days == best


def checked_makespan(gallery):
    title, *lines = gallery.run("job_shop")
    spans, machine = {}, None
    for line in lines:
        if match := re.fullmatch(r" +(\d+) to +(\d+)  (.*)", line):
            spans[match[3], machine] = int(match[1]), int(match[2])
        else:
            machine = line
    jobs, machines = defaultdict(list), defaultdict(list)
    for row in gallery.table("job_shop.csv"):
        start, end = spans[row["job"], row["machine"]]
        assert end - start == int(row["duration"])
        jobs[row["job"]].append((start, end))
        machines[row["machine"]].append((start, end))
    for sequence in [*jobs.values(), *map(sorted, machines.values())]:
        assert all(first[1] <= second[0] for first, second in pairwise(sequence))
    makespan = max(end for _, end in spans.values())
    assert title == f"The shortest schedule takes {makespan}."
    return makespan


def test_the_job_shop_reaches_the_published_optimum(gallery):
    assert checked_makespan(gallery) == 55
    bars = [rect for rect in gallery.picture("gantt.svg", "rect") if len(rect)]
    unit = sum(float(bar.get("width")) for bar in bars) / 197
    assert Counter((bar[0].text, round(float(bar.get("width")) / unit)) for bar in bars) == Counter(
        (row["job"], int(row["duration"])) for row in gallery.table("job_shop.csv")
    )


def test_a_flow_shop_is_as_short_as_its_best_order(gallery):
    times = [(30, 61), (52, 20), (11, 27), (66, 68), (70, 53)]
    rows = [f"j{job},m{step},{time}" for job, pair in enumerate(times) for step, time in enumerate(pair)]
    gallery.write("job_shop.csv", "\n".join(["job,machine,duration", *rows]))

    def length(order):
        first = second = 0
        for a, b in order:
            first += a
            second = max(first, second) + b
        return second

    assert checked_makespan(gallery) == min(map(length, permutations(times)))


def within_capacity(gallery, file):
    options = {row["class"]: row["options"].split() for row in gallery.table(file)}
    limits = [
        (row["option"], int(row["at most"]), int(row["out of"])) for row in gallery.table("car_options.csv")
    ]
    return lambda cars: all(
        sum(option in options[car] for car in cars[-window:]) <= most for option, most, window in limits
    )


def demand(gallery, file):
    return Counter({row["class"]: int(row["cars"]) for row in gallery.table(file)})


def test_ten_cars_have_six_sequences(gallery):
    fits, wanted = within_capacity(gallery, "cars_10.csv"), demand(gallery, "cars_10.csv")
    lines = [[]]
    for _ in range(10):
        lines = [[*line, car] for line in lines for car in wanted - Counter(line) if fits([*line, car])]
    printed = gallery.run("cars")
    assert [line.split()[1:] for line in printed[:-1]] == sorted(lines)
    assert (printed[0], printed[-1]) == ("Line: 1 2 6 3 5 4 4 5 3 6", "Sequences: 6")


def test_200_cars(gallery):
    cars = gallery.run("cars", 1)[0].split()[1:]
    fits = within_capacity(gallery, "cars_200.csv")
    assert Counter(cars) == demand(gallery, "cars_200.csv")
    assert all(fits(cars[: end + 1]) for end in range(200))


def test_too_many_cars_with_an_option(gallery):
    gallery.write("cars_200.csv", "class,cars,options\na,3,spoiler\nb,7,\n")
    assert gallery.run("cars", 1) == ["No sequence keeps within the capacities."]


def test_the_crossword_holds_different_words_of_the_list(gallery):
    rows = [line.replace(" ", "") for line in gallery.run("crossword")]
    assert [re.sub("[A-Z]", ".", row) for row in rows] == (
        gallery.data / "crossword_grid.txt"
    ).read_text().split()
    entries = re.findall("[A-Z]{2,}", " ".join([*rows, *map("".join, zip(*rows, strict=True))]))
    assert len(entries) == len(set(entries)) == 14
    assert set(entries) <= set((gallery.data / "crossword_words.txt").read_text().upper().split())


def test_the_crossword_keeps_given_letters(gallery):
    gallery.write("crossword_words.txt", "cat cow dog dig")
    gallery.write("crossword_grid.txt", "..t\r\n.##\r\n.##\r\n")
    assert gallery.run("crossword") == ["C A T", "O # #", "W # #"]
    gallery.write("crossword_grid.txt", "..z\n.##\n.##\n")
    assert gallery.run("crossword") == ["These words cannot fill the grid."]
