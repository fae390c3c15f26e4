from xml.etree import ElementTree


def test_shapes_are_evaluated_and_text_is_escaped(prolog, tmp_path):
    path = tmp_path / "picture.svg"
    shapes = r"""[[circle(1+2, 1/3, 4, [stroke_width=2, id='"<', title='a&b'])], text(0, 0, 'é<\x1\>', [])]"""
    assert prolog.holds(f"use_module(library(svg)), write_svg('{path}', 10, 2*10, {shapes})")
    root = ElementTree.parse(path).getroot()
    _, circle, text = root
    assert root.get("viewBox") == "0 0 10 20"
    assert circle.attrib == {"cx": "3", "cy": "0.33", "r": "4", "stroke-width": "2", "id": '"<'}
    assert (circle[0].text, text.text) == ("a&b", "é< >")


def test_a_bad_shape_writes_nothing(prolog, tmp_path):
    path = tmp_path / "picture.svg"
    goal = f"use_module(library(svg)), write_svg('{path}', 9, 9, [blob(1)])"
    assert prolog.error(goal) == "type_error(svg_shape,blob(1))"
    assert not path.exists()
