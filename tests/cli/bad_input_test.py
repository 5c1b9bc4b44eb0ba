"""Mistakes end with status 2 and a line that names the file and the cause."""

import shutil

import pytest
from support import FONTS, refusal, run, run_json

SAMPLE = FONTS / "Sample.otf"
COMMANDS = [["info"], ["convert", "-o", "out.ttf"], ["render", "--char", "A", "-o", "out.png"],
            ["inspect", "--char", "A"], ["compare", SAMPLE]]
BAD_FILES = {
    "No such file": None,
    "the file is empty": b"",
    "not a font": b"Dear reader,\nthis is a letter.\n",
    "cut off in its list of tables": SAMPLE.read_bytes()[:40],
    "cut off: it has 5000 bytes": SAMPLE.read_bytes()[:5000],
}


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
@pytest.mark.parametrize("cause", BAD_FILES)
def test_a_bad_file(command, cause, tmp_path):
    if BAD_FILES[cause] is not None:
        (tmp_path / "bad.otf").write_bytes(BAD_FILES[cause])
    message = refusal(*command, "bad.otf", cwd=tmp_path)
    assert message.startswith("fontcurve: bad.otf: ") and cause in message and message.count("\n") == 1
    assert not list(tmp_path.glob("out*"))


@pytest.mark.parametrize("options, cause", [
    (["-o", "out.ttf", "--tolerance", "0"], "--tolerance takes a number"),
    (["-o", "out.ttf", "--tolerance", "nan"], "--tolerance takes a number"),
    (["-o", "out.ttf", "--tolerance", "0,5"], "decimal point"),
    (["-o", "out.ttf", "--jobs", "-1"], "--jobs takes a whole number"),
    (["-o", "out.ttf", "--outlines", "cubic"], "has quadratic outlines"),
    (["-o", "out.ttf", "--face", "1"], "there is no face 1"),
    (["-o", "out.ttf", "--variations", "wght=700"], "not variable"),
    (["-o", "out.ttf", "--afm", "any.afm"], "only with a Type 1"),
    (["-o", "out.ttf", "--frobnicate"], "--frobnicate"),
    (["-o", "out.ttf", "--to", "pdf"], "--to takes ttf, otf"),
    (["-o", "out.pdf"], "no format is named"),
    (["-o", "-", "--to", "ttf", "--json"], "standard output"),
    (["-o", "absent/out.ttf"], "absent/out.ttf: "),
    ([], "no output given"),
])
def test_a_bad_option(options, cause, tmp_path):
    assert cause in refusal("convert", SAMPLE, *options, cwd=tmp_path)
    assert not list(tmp_path.iterdir())


def test_the_input_is_never_overwritten(tmp_path):
    shutil.copy(SAMPLE, tmp_path / "in.otf")
    (tmp_path / "link.ttf").symlink_to("in.otf")
    for output in "in.otf", "link.ttf":
        assert "overwrite an input" in refusal("convert", "in.otf", "-o", output, cwd=tmp_path)
    assert (tmp_path / "in.otf").read_bytes() == SAMPLE.read_bytes()


def test_a_font_without_outlines_can_only_change_container(tmp_path):
    bitmap = FONTS / "edge" / "bitmap.ttf"
    assert "no outlines" in refusal("convert", bitmap, "-o", tmp_path / "out.otf")
    run("convert", bitmap, "-o", tmp_path / "out.woff")
    assert run_json("convert", tmp_path / "out.woff", "-o", tmp_path / "out.ttf")["outlines"] == "none"


@pytest.mark.parametrize("choice, cause", [
    (["--char", "Ж"], "no glyph for U+0416"),
    (["--char", "AB"], "one character"),
    (["--glyph", "absent"], "no glyph named 'absent'"),
    (["--gid", "9999"], "no glyph 9999"),
])
def test_a_glyph_that_the_font_lacks(choice, cause):
    assert cause in refusal("inspect", SAMPLE, *choice)
