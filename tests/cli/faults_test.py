"""What happens to an output when writing goes wrong."""

import os
import resource
import signal
import stat
import subprocess
import time

import pytest
from support import FONTS, PROGRAM, refusal, run

SAMPLE = FONTS / "Sample.otf"
WRITERS = [["convert", SAMPLE, "--to", "ttf"], ["render", SAMPLE, "--text", "Full disk", "--size", 300]]


@pytest.mark.parametrize("command, name", zip(WRITERS, ["old.ttf", "old.png"]))
def test_a_write_that_fails_midway_leaves_the_old_file_and_no_other(command, name, tmp_path):
    (tmp_path / name).write_bytes(b"old")
    message = refusal(*command, "-o", tmp_path / name,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
    assert f"{name}: cannot write: File too large" in message
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [(name, b"old")]


def test_a_device_is_written_directly():
    assert "No space left on device" in refusal(*WRITERS[0], "-o", "/dev/full")
    run(*WRITERS[0], "-o", "/dev/null")
    assert stat.S_ISCHR(os.stat("/dev/null").st_mode) and stat.S_ISCHR(os.stat("/dev/full").st_mode)


@pytest.mark.parametrize("command", [[*writer, "-o", "-"] for writer in WRITERS] + [["info", SAMPLE]])
def test_a_closed_pipe_is_an_error(command):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([PROGRAM, *map(str, command)], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert done.returncode == 2 and b"standard output: cannot write: Broken pipe" in done.stderr


def heed_interrupts():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def is_writing_in(process, folder):
    try:
        return any(os.readlink(entry).startswith(str(folder)) and entry.stat().st_size
                   for entry in os.scandir(f"/proc/{process.pid}/fd"))
    except FileNotFoundError:
        return False


@pytest.mark.parametrize("blow", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_in_mid_write_leaves_the_old_file(blow, tmp_path):
    (tmp_path / "old.png").write_bytes(b"old")
    command = [PROGRAM, "render", SAMPLE, "--char", "@", "--size", "25000", "-o", tmp_path / "old.png"]
    with subprocess.Popen(command, preexec_fn=heed_interrupts) as process:
        while not is_writing_in(process, tmp_path):
            assert process.poll() is None
            time.sleep(0.002)
        process.send_signal(blow)
    assert process.returncode == -blow and (tmp_path / "old.png").read_bytes() == b"old"
    assert blow == signal.SIGKILL or os.listdir(tmp_path) == ["old.png"]


@pytest.mark.parametrize("command", [["convert", "in", "--to", "ttf"], ["render", "in/0.otf", "--all", "--size", "9"]])
def test_an_interrupt_among_many_files_leaves_no_temporary_one(command, tmp_path):
    (tmp_path / "in").mkdir()
    for number in range(60):
        (tmp_path / "in" / f"{number}.otf").symlink_to(SAMPLE)
    command = [*command, "-o", "out/", "--jobs", "4"]
    run(*command, cwd=tmp_path)
    names = sorted(os.listdir(tmp_path / "out"))
    for _ in range(10):
        before = (tmp_path / "out").stat().st_mtime_ns
        with subprocess.Popen([PROGRAM, *command, "-q"], cwd=tmp_path, preexec_fn=heed_interrupts) as process:
            while (tmp_path / "out").stat().st_mtime_ns == before and process.poll() is None:
                pass
            process.send_signal(signal.SIGINT)
        assert sorted(os.listdir(tmp_path / "out")) == names


def test_a_link_is_followed_and_permissions_are_kept(tmp_path):
    (tmp_path / "real").write_bytes(b"old")
    (tmp_path / "real").chmod(0o640)
    (tmp_path / "link.ttf").symlink_to("real")
    run("convert", SAMPLE, "-o", tmp_path / "link.ttf")
    assert (tmp_path / "link.ttf").is_symlink() and (tmp_path / "real").read_bytes()[:4] == b"\0\1\0\0"
    assert stat.S_IMODE((tmp_path / "real").stat().st_mode) == 0o640


def test_a_new_file_follows_the_umask(tmp_path):
    run("convert", SAMPLE, "-o", tmp_path / "new.ttf", umask=0o027)
    assert stat.S_IMODE((tmp_path / "new.ttf").stat().st_mode) == 0o640
