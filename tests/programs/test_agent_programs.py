import re
from itertools import accumulate


def test_hamming_numbers(gallery):
    numbers = sorted(2**a * 3**b * 5**c for a in range(48) for b in range(31) for c in range(22))
    assert numbers[5201:5203] == [79164837199872, 79254226206720]
    assert gallery.run("hamming") == [
        "The stream starts " + " ".join(map(str, numbers[:16])),
        f"Number 5202 is {numbers[5201]}",
        f"Number 5203 is {numbers[5202]}",
    ]


def test_the_producer_stays_within_the_buffer(gallery):
    *lines, outcome = gallery.run("producer_consumer")
    events = [line.split() for line in lines]
    stock = list(accumulate(1 if verb == "baked" else -1 for verb, _ in events))
    assert (min(stock), max(stock), stock[-1], len(events)) == (0, 3, 0, 14)
    assert [item for verb, item in events if verb == "baked"] == [
        item for verb, item in events if verb == "sold"
    ]
    assert outcome == f"Outcome: success, with takings of {3 + 12 + 5 + 9 + 4 + 8 + 6}"


def test_the_philosophers_wait_in_a_cycle_unless_forks_are_ordered(gallery):
    greedy, orderly = "\n".join(gallery.run("philosophers")).split("lower_first:")
    waits = dict(re.findall(r"holds fork (\d) and waits for fork (\d)", greedy))
    assert waits == {str(fork): str(fork % 5 + 1) for fork in range(1, 6)}
    assert "deadlock" in greedy
    assert "eats" not in greedy
    assert len(set(re.findall(r"(\w+) eats", orderly))) == 5
    assert orderly.endswith("success")
