import re

import pytest


def extremes(gallery):
    """The least and greatest rent, by trying each year and each size in tenths of a square metre."""
    answers = {row["question"]: row for row in gallery.table("rent/answers.csv")}

    def span(question, default):
        row = answers.get(question)
        return (float(row["answer"]), float(row["up to"] or row["answer"])) if row else default

    def allowed(row):
        if row["question"] == "rooms":
            return span("rooms", (0, 9))[0] <= int(row["answer"]) <= span("rooms", (0, 9))[1]
        return answers.get(row["question"], {"answer": ""})["answer"] in ("", "don't know", row["answer"])

    deviations = list(filter(allowed, gallery.table("rent/deviations.csv")))
    (small, large), (early, late) = span("size", (20, 161)), span("built", (1880, 2025))
    sizes = [
        tenth / 10 - less for tenth in range(round(small * 10), round(large * 10) + 1) for less in (0, 1e-9)
    ]
    rents = []
    for entry in gallery.table("rent/rates.csv"):
        start, stop, first, last, rate = map(float, entry.values())
        fitting = [size for size in sizes if start <= size < stop and size >= small]
        if not fitting or first > late or last < early:
            continue
        column = "old" if first < 1966 else "newer"
        for pick, imprecision, fixed in ((min, 0.92, 35), (max, 1.09, 48)):
            percent = sum(
                pick(float(row[column]) for row in deviations if row["question"] == question)
                for question in {row["question"] for row in deviations}
            )
            rents.append(pick(fitting) * rate * (1 + max(-60, min(60, percent)) / 100) * imprecision + fixed)
    return [min(rents), max(rents)]


@pytest.mark.parametrize(
    "answers",
    [
        None,
        "",
        "size,80,\nbuilt,1965,\nrooms,2,\ndistrict,Laim,\nlift,no,",
        "size,69.5,70\nbuilt,1960,1970\nbasement flat,yes,\nno hot water,yes,\nbalcony,,",
    ],
)
def test_the_range_is_the_narrowest_that_holds_every_rent(gallery, answers):
    if answers is not None:
        gallery.write("rent/answers.csv", "question,answer,up to\n" + answers)
    printed = [float(number) for number in re.findall(r"[\d.]+", gallery.run("rent")[-1])]
    assert printed == pytest.approx(extremes(gallery), abs=0.0051)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("size,90,80", "a range needs two numbers, the lesser first"),
        ("size,big,", "size must be a number from 20 to 161"),
        ("lift,maybe,", "lift must be one of yes, no"),
        ("pool,yes,", 'the survey does not ask about "pool"'),
    ],
)
def test_a_bad_answer_is_named(gallery, answer, cause):
    gallery.write("rent/answers.csv", f"question,answer,up to\n\n{answer}\n")
    assert f"answers.csv, row 3: {cause}" in gallery.refusal("rent")
