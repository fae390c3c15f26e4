import re
from collections import Counter
from math import dist, log10


def corners(row):
    return [round(100 * float(row[name])) for name in ("x1", "y1", "x2", "y2")]


def centres(plan, kind, step):
    return [
        (x, y)
        for left, top, right, bottom in (corners(row) for row in plan if row["kind"] == kind)
        for x in range(left + step // 2, right, step)
        for y in range(top + step // 2, bottom, step)
    ]


def reaches(walls, site, point):
    """All walls of the plan are upright or level, so a ray meets one where its box does and its line does."""
    loss = 40 + 20 * log10(max(1, dist(site, point) / 100))
    (a, b), (c, d) = site, point
    left, right, top, bottom = min(a, c), max(a, c), min(b, d), max(b, d)
    for x1, y1, x2, y2, wall_loss in walls:
        if x1 <= right and x2 >= left and y1 <= bottom and y2 >= top:
            sides = ((c - a) * (y1 - b) - (d - b) * (x1 - a)) * ((c - a) * (y2 - b) - (d - b) * (x2 - a))
            loss += wall_loss * (sides <= 0)
            if loss > 70:
                return False
    return loss <= 70


def can_cover(cells, count):
    if not cells or not count:
        return not cells
    return any(can_cover([cell for cell in cells if site not in cell], count - 1) for site in cells[0])


def test_the_senders_reach_every_point_and_no_fewer_can(gallery):
    title, *lines = gallery.run("senders")
    plan = gallery.table("floor_plan.csv")
    walls = [(*corners(row), float(row["loss"])) for row in plan if row["kind"] == "wall"]
    points, sites = centres(plan, "room", 50), centres(plan, "mount", 100)
    senders = [
        tuple(round(100 * float(metres)) for metres in re.findall(r"= (\S+) m", line)) for line in lines
    ]
    assert (
        title
        == f"Senders needed: {len(senders)}, for {len(points)} test points and {len(sites)} mounting sites"
    )
    assert set(senders) <= set(sites)
    cells = {frozenset(site for site in sites if reaches(walls, site, point)) for point in points}
    assert all(cell & set(senders) for cell in cells)
    hardest = [cell for cell in cells if not any(other < cell for other in cells)]
    assert not can_cover(sorted(hardest, key=len), len(senders) - 1)

    tiles = Counter(rect.get("fill") for rect in gallery.picture("senders.svg", "rect")[1:])
    assert sorted(tiles.values()) == sorted(int(line.split()[-2]) for line in lines)
    assert "R&D" in [text.text for text in gallery.picture("senders.svg", "text")]


def test_a_slanting_wall_needs_a_sender_on_each_side(gallery):
    plan = "kind,name,x1,y1,x2,y2,loss\nroom,hall,4,4,0,0,\nmount,duct,0,0,4,1,\n"
    gallery.write("floor_plan.csv", plan)
    assert gallery.run("senders")[0].startswith("Senders needed: 1,")
    gallery.write("floor_plan.csv", plan + "wall,lead,1.9,0,3.1,4,50\n")
    assert gallery.run("senders")[0].startswith("Senders needed: 2,")
    gallery.write("floor_plan.csv", plan + "wall,lead,0,3,4,3,50\n")
    assert gallery.refusal("senders") == "No mounting site reaches x = 0.25 m, y = 3.25 m (hall).\n"
    gallery.write("floor_plan.csv", plan + "wall,lead,0,3,4,3,\n")
    assert "row 4: a wall needs a loss" in gallery.refusal("senders")
