import re
from itertools import product

DAYS = ["mon", "tue", "wed", "thu", "fri"]
WEIGHTS = {"weak": 1, "medium": 3, "strong": 9}


def checked_penalty(gallery):
    text = "\n".join(gallery.run("timetable"))
    courses = {row["course"]: row for row in gallery.table("timetable/courses.csv")}
    kinds = {row["room"]: row["kind"] for row in gallery.table("timetable/rooms.csv")}
    people = {name: {row["teacher"], *row["groups"].split()} for name, row in courses.items()}
    hours, busy = {}, []
    for day, start, end, room, name in re.findall(
        r"^(\w+) +(\d+)-(\d+)  +(.+?)  +(.+?)  ", text, re.MULTILINE
    ):
        assert 8 <= int(start) == int(end) - int(courses[name]["hours"]) < int(end) <= 18
        assert kinds[room] == courses[name]["room"]
        hours[name] = {24 * DAYS.index(day) + hour for hour in range(int(start), int(end))}
        busy += product({room, *people[name]}, hours[name])
    assert hours.keys() == courses.keys()
    assert len(busy) == len(set(busy))

    def about(who):
        return [name for name in courses if who in {"all", name, *people[name]}]

    def violations(row):
        if row["rule"] in ("within", "avoid"):
            daily = range(int(row["from"] or 0), int(row["to"] or 24))
            window = {24 * DAYS.index(day) + hour for day in row["days"].split() or DAYS for hour in daily}
            wrong = set.difference if row["rule"] == "within" else set.intersection
            return sum(bool(wrong(hours[name], window)) for name in about(row["who"]))
        holds = {
            "no_clash": lambda a, b: not a & b,
            "different_days": lambda a, b: min(a) // 24 != min(b) // 24,
            "day_between": lambda a, b: abs(min(a) // 24 - min(b) // 24) > 1,
            "back_to_back": lambda a, b: max(a) + 1 == min(b),
        }[row["rule"]]
        pairs = product(about(row["who"]), about(row["other"]))
        return len({frozenset((a, b)) for a, b in pairs if a != b and not holds(hours[a], hours[b])})

    rules = gallery.table("timetable/rules.csv")
    assert not any(violations(row) for row in rules if row["strength"] == "hard")
    penalty = sum(WEIGHTS.get(row["strength"], 0) * violations(row) for row in rules)
    assert f"Penalty {penalty}," in text
    assert sum(map(int, re.findall(r"^  (\d+)  ", text, re.MULTILINE))) == penalty
    return penalty


def test_the_department_gets_a_timetable_that_breaks_few_wishes(gallery):
    assert len(gallery.table("timetable/courses.csv")) >= 80
    assert checked_penalty(gallery) <= 40


def small_department(gallery, *rules):
    courses = [
        "course,teacher,groups,room,hours",
        "Art,Ann,g1,hall,2",
        "Bio,Ann,g2,hall,2",
        "Chem,Cy,g2,lab,3",
    ]
    gallery.write("timetable/courses.csv", "\n".join(courses))
    gallery.write("timetable/rules.csv", "\n".join(["rule,who,other,days,from,to,strength", *rules]))


def test_a_wish_between_a_teacher_s_own_courses_counts_once(gallery):
    small_department(gallery, "within,Ann,,tue,,,hard", "different_days,Ann,Ann,,,,medium")
    assert checked_penalty(gallery) == 3


def test_hard_rules_in_conflict_are_listed(gallery):
    small_department(gallery, "avoid,Cy,,fri,,,hard", "within,Ann,,mon,9,12,hard")
    assert gallery.refusal("timetable").splitlines() == [
        "No timetable obeys the hard rules.",
        "  in conflict:  Art within mon 9-12 (for Ann)",
        "  in conflict:  Bio within mon 9-12 (for Ann)",
        "  in conflict:  Ann has one course at a time",
    ]


def test_a_rule_about_nobody_is_named(gallery):
    small_department(gallery, "avoid,Anne,,fri,,,hard")
    assert 'rules.csv, row 2: "Anne" is no course, teacher or group' in gallery.refusal("timetable")
