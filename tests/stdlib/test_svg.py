import subprocess
import sys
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


def test_any_name_and_any_character_give_well_formed_xml(prolog, tmp_path):
    path = tmp_path / "picture.svg"
    shapes = """[text(1, 1, A, ['a"<b'=x, '1 '=y, fill=red, fill=blue, x=5])]"""
    assert prolog.holds(
        f"use_module(library(svg)), atom_codes(A, [0xD800]), write_svg('{path}', 9, 9, {shapes})"
    )
    text = ElementTree.parse(path).getroot()[1]
    assert text.attrib == {"x": "1", "y": "1", "a_x22__x3C_b": "x", "_x31__x20_": "y", "fill": "red"}


def test_a_write_that_fails_half_way_leaves_the_old_file(tmp_path):
    (tmp_path / "picture.svg").write_text("old")
    script = """
import resource, sys, clp
prolog = clp.Prolog()
prolog.once("use_module(library(svg)), write_svg('/dev/null', 9, 9, [])")
resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))
prolog.once("write_svg(File, 9, 9, [])", File=sys.argv[1])
"""
    done = subprocess.run(
        [sys.executable, "-c", script, tmp_path / "picture.svg"], capture_output=True, text=True
    )
    assert "File too large" in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_link_and_the_file_s_permissions_stay(prolog, tmp_path):
    (tmp_path / "real.svg").touch(0o600)
    (tmp_path / "link.svg").symlink_to("real.svg")
    assert prolog.holds(f"use_module(library(svg)), write_svg('{tmp_path}/link.svg', 9, 9, [])")
    assert (tmp_path / "real.svg").read_text().startswith("<svg")
    assert (tmp_path / "real.svg").stat().st_mode & 0o777 == 0o600
