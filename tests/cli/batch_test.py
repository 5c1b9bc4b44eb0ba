"""Many files, folders and collections."""

import json
import os
import pty
import shutil
import subprocess

import pytest
from fontTools.ttLib import TTCollection, TTFont
from geometry import assert_sanitary
from support import FONTS, PROGRAM, ROOT, built_with, refusal, run, run_json, system_font

SHARED = FONTS / "edge" / "shared.otc"


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


@pytest.fixture
def library(tmp_path):
    (tmp_path / "in" / "déjà vu").mkdir(parents=True)
    shutil.copy(FONTS / "Sample.otf", tmp_path / "in" / "one.otf")
    shutil.copy(FONTS / "edge" / "curves.otf", tmp_path / "in" / "no extension")
    shutil.copy(FONTS / "Sample.ttf", tmp_path / "in" / "déjà vu" / "twø.v2.ttf")
    (tmp_path / "in" / "README").write_text("Not a font.\n")
    return tmp_path


def test_a_folder_is_mirrored(library):
    done = run("convert", "in", "--recursive", "-o", "out", "--to", "ttf", cwd=library)
    assert files_in(library / "out") == ["déjà vu/twø.v2.ttf", "no extension.ttf", "one.ttf"]
    assert b"3 converted, 0 skipped, 0 failed; passed over 1 file that is not a font" in done.stdout
    run("convert", "in/one.otf", "-o", "alone.ttf", cwd=library)
    assert (library / "alone.ttf").read_bytes() == (library / "out" / "one.ttf").read_bytes()


def test_a_folder_within_needs_recursive(library):
    assert b"--recursive" in run("convert", "in", "-o", "out", "--to", "ttf", cwd=library).stderr
    assert files_in(library / "out") == ["no extension.ttf", "one.ttf"]


def test_a_bad_file_is_reported_and_the_rest_go_on(library):
    (library / "in" / "bad.otf").write_bytes((FONTS / "Sample.otf").read_bytes()[:999])
    done = run("convert", "in", "-r", "-o", "out", "--to", "otf", "--json", status=2, cwd=library)
    assert b"in/bad.otf: the file is cut off" in done.stderr and b"3 converted, 0 skipped, 1 failed" in done.stderr
    assert [json.loads(line)["output"] for line in done.stdout.splitlines()] == [
        "out/déjà vu/twø.v2.otf", "out/no extension.otf", "out/one.otf"]


def test_two_inputs_with_one_output_are_refused_before_any_work(tmp_path):
    message = refusal("convert", FONTS / "edge" / "kern.ttf", FONTS / "Sample.otf", FONTS / "Sample.ttf",
                      "-o", tmp_path / "out", "--to", "woff")
    assert "Sample.otf and " in message and "would both be written to" in message
    assert not list(tmp_path.iterdir())


def test_skip_existing_resumes(library):
    (library / "out").mkdir()
    (library / "out" / "one.ttf").write_bytes(b"kept")
    done = run("convert", "in", "-r", "-o", "out", "--to", "ttf", "--skip-existing", cwd=library)
    assert b"2 converted, 1 skipped" in done.stdout and (library / "out" / "one.ttf").read_bytes() == b"kept"


def test_a_collection_converts_whole_and_still_shares_its_outlines(tmp_path):
    assert run_json("convert", SHARED, "-o", tmp_path / "out.ttc")["faces"] == 2
    assert_sanitary(tmp_path / "out.ttc")
    one, other = TTCollection(tmp_path / "out.ttc").fonts
    assert one.reader.tables["glyf"].offset == other.reader.tables["glyf"].offset
    assert [one.reader["name"], other.reader["name"]] == [font.reader["name"] for font in TTCollection(SHARED)]


def test_a_folder_receives_every_face_and_a_file_name_lists_them(tmp_path):
    names = [font["name"].getDebugName(6) for font in TTCollection(SHARED)]
    run("convert", SHARED, "-o", f"{tmp_path}/out/", "--to", "ttf")
    assert files_in(tmp_path / "out") == sorted(f"{name}.ttf" for name in names)
    run("convert", SHARED, "--face", 1, "-o", tmp_path / "second.ttf")
    assert (tmp_path / "second.ttf").read_bytes() == (tmp_path / "out" / f"{names[1]}.ttf").read_bytes()
    assert f"0: {names[0]}\n  1: {names[1]}" in refusal("convert", SHARED, "-o", tmp_path / "out.ttf")


def test_fonts_are_joined_into_a_collection(tmp_path):
    run("convert", FONTS / "Sample.ttf", SHARED, "-o", tmp_path / "all.otc")
    assert_sanitary(tmp_path / "all.otc")
    assert ["CFF " in font for font in TTCollection(tmp_path / "all.otc")] == [True] * 3
    assert "need a folder" in refusal("convert", FONTS / "Sample.ttf", SHARED, "-o", tmp_path / "all.otf")
    refusal("convert", FONTS / "Sample.ttf", tmp_path / "absent.ttf", "-o", tmp_path / "part.otc")
    assert not (tmp_path / "part.otc").exists()


def test_every_named_instance_gets_a_file(tmp_path):
    run("convert", FONTS / "SampleVariable.otf", "--instance", "all", "-o", tmp_path / "out", "--to", "ttf")
    weights = {path.stem.split("-")[1]: TTFont(path)["OS/2"].usWeightClass for path in (tmp_path / "out").iterdir()}
    assert weights == {"Light": 300, "Regular": 400, "Medium": 500, "Bold": 700, "ExtraBold": 800}


def test_instances_keep_their_kind_unless_a_format_is_named(tmp_path):
    run("convert", FONTS / "SampleVariable.otf", "--instance", "all", "-o", tmp_path / "out")
    assert {TTFont(path).sfntVersion for path in (tmp_path / "out").glob("*.otf")} == {"OTTO"}


def test_long_work_shows_a_bar_on_a_terminal(tmp_path):
    terminal, far_end = pty.openpty()
    command = [PROGRAM, "convert", system_font("NotoSerifCJK-Regular.ttc"), "--face=0", "-o", tmp_path / "out.ttf"]
    with subprocess.Popen(command, stderr=far_end) as process:
        os.close(far_end)
        seen = b""
        while b"/65535" not in seen:
            seen += os.read(terminal, 200)
        process.kill()
    os.close(terminal)
    assert b"\rConverting [" in seen


@pytest.mark.skipif(not built_with("brotli"), reason="needs Brotli")
def test_the_manuals_recipe_for_several_machines(tmp_path):
    """The other machine is a folder, reached by a stand-in for ssh that opens no connection.

    Like sshd, it gives the command a login's environment, not the caller's: parallel starts its jobs there with $SHELL.
    """
    recipe = next(block for block in (ROOT / "docs" / "convert.md").read_text().split("```") if "--sshlogin" in block)
    for folder in "bin", "here/fonts", "there":
        (tmp_path / folder).mkdir(parents=True)
    for name in "Sample.otf", "SampleVariable.otf":
        shutil.copyfile(FONTS / name, tmp_path / "here" / "fonts" / name)
    (tmp_path / "here" / "machines").write_text("2/builder\n")
    ssh = tmp_path / "bin" / "ssh"
    ssh.write_text(f"""#!/bin/sh
        while [ "$1" != builder ]; do shift; done
        shift; [ "$1" != -- ] || shift
        cd '{tmp_path}/there' && exec env -i HOME="$PWD" PATH="$PATH" SHELL=/bin/sh sh -c "$*"
        """)
    ssh.chmod(0o755)
    environment = {"HOME": str(tmp_path), "PATH": f"{ssh.parent}:{PROGRAM.parent}:{os.environ['PATH']}"}
    subprocess.run(["bash", "-ec", recipe.removeprefix("sh")], cwd=tmp_path / "here", env=environment, check=True)
    assert files_in(tmp_path / "here" / "spread") == ["fonts/Sample.woff2", "fonts/SampleVariable.woff2"]
    assert "spread/fonts/Sample.woff2" in files_in(tmp_path / "there")
