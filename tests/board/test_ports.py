"""dlds run on a serial port, through the real libserialport. The ports are pseudo-terminals."""

import fcntl
import json
import os
import shutil
import struct
import subprocess
import termios
from contextlib import closing
from pathlib import Path

import pytest
from projects import copy_project, edit_record, fake_program, forget_access, proof_words
from support import EXAMPLES, ROOT, Dlds, assert_same_totals
from usb import FT231X, FT2232H, Port

TCGETS2 = 0x802C542A


def line_settings(port):
    """The control flags and the two speeds."""
    return struct.unpack("8xI24xII", fcntl.ioctl(port.theirs, TCGETS2, bytes(44)))


def test_a_run_through_a_link_such_as_those_in_by_id(dlds, rejected, usb):
    (port,) = usb.plug("1a86:7523")
    (dlds.folder / "by-id").symlink_to(os.path.relpath(port.device, dlds.folder))
    with port.wired_to(rejected):
        result = dlds.json("run", rejected, "--port", "by-id", env=usb.env)
    assert_same_totals(result, dlds.json("check", *proof_words(rejected)))
    assert not result["simulated"]
    flags, *speeds = line_settings(port)
    assert speeds == [1_000_000, 1_000_000]
    assert flags & (termios.CSIZE | termios.CSTOPB | termios.CRTSCTS) == termios.CS8


@pytest.mark.parametrize("recorded", [True, False], ids=["recorded", "from the built-in board"])
def test_the_board_is_found_and_no_other_port_is_touched(dlds, rejected, usb, recorded):
    project = copy_project(rejected, dlds.folder)
    if not recorded:
        forget_access(project)
    others = usb.plug(FT231X) + usb.plug("1234:6010", (0, 1))
    uart, programming = usb.plug(FT2232H, (1, 0))
    others.append(programming)
    before = [line_settings(port) for port in others]
    with uart.wired_to(rejected):
        result = dlds("run", project, "--json", status=1, env=usb.env)
    assert json.loads(result.stdout)["compared"]
    assert f"using {uart.device} (0403:6010, Adapter, S3)" in result.stderr
    assert not any(port.heard() for port in others)
    assert [line_settings(port) for port in others] == before


def test_with_no_board_the_other_ports_are_listed(dlds, rejected, usb):
    assert "no USB serial port here" in dlds("run", rejected, status=3, env=usb.env).stderr
    ports = usb.plug(FT231X) + usb.plug(FT2232H, (0,))
    for words in ([], ["--port", "absent"], ["--port", dlds.write("plain", "text")]):
        errors = dlds("run", rejected, *words, status=3, env=usb.env).stderr
        assert all(f"{port.device} (0403:" in errors for port in ports)
    assert "not a serial port" in errors
    assert not any(port.heard() for port in ports)


def test_a_ulx3s_is_found_by_its_own_chip(dlds, usb):
    dlds("generate", EXAMPLES / "paper-2.dot", "--board", "ulx3s-85f", "-o", "p")
    (other,), (port,) = usb.plug(FT2232H, (1,)), usb.plug(FT231X)
    assert "the board is silent" in dlds("run", "p", status=3, env=usb.env).stderr
    assert port.heard()
    assert not other.heard()


def test_a_board_without_an_id_needs_a_port(dlds, rejected, usb):
    project = copy_project(rejected, dlds.folder)
    (port,) = usb.plug(FT2232H, (1,))
    edit_record(project, usb_id=None)
    assert "give --port" in dlds("run", project, status=2, env=usb.env).stderr
    edit_record(project, usb_id="403")
    assert "damaged" in dlds("run", project, status=2, env=usb.env).stderr
    assert not port.heard()


def test_of_several_boards_none_is_guessed(dlds, rejected, usb):
    ports = usb.plug(FT2232H, (1,)) + usb.plug(FT2232H, (1,))
    errors = dlds("run", rejected, status=2, stdin="1\n", env=usb.env).stderr
    assert all(f"--port {port.device} " in errors for port in ports)
    assert not any(port.heard() for port in ports)


def test_where_interfaces_cannot_be_told_apart_none_is_guessed(tmp_path, rejected, usb):
    ports = usb.plug(FT2232H, (0, 1))
    errors = Dlds(ROOT / "build/posix/dlds", tmp_path)(
        "run", rejected, status=2, env=usb.env
    ).stderr
    assert all(f"--port {port.device} " in errors for port in ports)


@pytest.mark.parametrize(
    ("answer", "status"), [("2\n", 1), ("3\n", 2), ("0\n", 2), ("\n", 2), ("1x\n", 2), ("\4", 2)]
)
def test_at_a_terminal_it_asks(dlds, rejected, usb, answer, status):
    ports = usb.plug(FT2232H, (1,)) + usb.plug(FT2232H, (1,))
    first, second = sorted(ports, key=lambda port: int(Path(port.device).name))
    with closing(Port()) as terminal, second.wired_to(rejected):
        settings = termios.tcgetattr(terminal.theirs)
        settings[3] |= termios.ICANON
        termios.tcsetattr(terminal.theirs, termios.TCSANOW, settings)
        os.write(terminal.ours, answer.encode())
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), terminal.theirs)
        result = subprocess.run(
            [dlds.program, "run", rejected], env=os.environ | usb.env, **streams
        )
        shown = b"".join(iter(lambda: terminal.heard(0.1), b"")).decode()
    assert result.returncode == status, shown
    assert f"2  {second.device} " in shown
    assert not first.heard()


def unprivileged(dlds):
    """Root may open any port, so it gives up those powers."""
    if os.geteuid():
        return dlds
    powers = "-dac_override,-sys_admin"
    dropped = f"{shutil.which('setpriv')} --bounding-set {powers} --inh-caps {powers}"
    command = f'exec {dropped} "{dlds.program}" "$@"'
    return Dlds(Path(fake_program(dlds.folder, "dlds", command)) / "dlds", dlds.folder)


@pytest.mark.parametrize("hold", ["lock", "exclusive"])
def test_a_busy_port_is_explained_and_left_as_it_is(dlds, rejected, usb, hold):
    (port,) = usb.plug(FT2232H, (1,))
    if hold == "lock":
        fcntl.flock(port.theirs, fcntl.LOCK_EX)
    else:
        fcntl.ioctl(port.theirs, termios.TIOCEXCL)
    before = termios.tcgetattr(port.theirs)
    errors = unprivileged(dlds)("run", rejected, status=3, env=usb.env).stderr
    assert f"sudo fuser -v {port.device}" in errors
    assert termios.tcgetattr(port.theirs) == before
    assert not port.heard()


def test_a_run_holds_the_lock(dlds, rejected, usb):
    (port,) = usb.plug(FT2232H, (1,))
    with subprocess.Popen([dlds.program, "run", rejected], env=os.environ | usb.env) as process:
        assert port.heard(60)
        with pytest.raises(BlockingIOError):
            fcntl.flock(port.theirs, fcntl.LOCK_EX | fcntl.LOCK_NB)
        process.kill()


def test_missing_permission_names_the_ports_own_group(dlds, rejected, usb):
    (port,) = usb.plug(FT2232H, (1,))
    device = Path(port.device)
    if not os.geteuid():
        shutil.chown(device, group="uucp")
    for mode, joining_helps in ((0o060, True), (0o000, False)):
        device.chmod(mode)
        errors = unprivileged(dlds)("run", rejected, status=3, env=usb.env).stderr
        assert f"sudo setfacl -m u:$USER:rw {device}" in errors
        assert (f"sudo usermod -aG {device.group()} $USER" in errors) == joining_helps


def test_the_speed_is_read_back(dlds, rejected, usb):
    (port,) = usb.plug(FT2232H, (1,))
    errors = dlds("run", rejected, status=3, env=usb.env | {"PORT_SPEED": "921600"}).stderr
    assert "set to 1000000 baud, and runs at 921600" in errors
    assert not port.heard()
    with port.wired_to(rejected):
        assert dlds.json("run", rejected, env=usb.env | {"PORT_SPEED": "1001600"})["compared"]


def test_product_strings_tell_boards_with_one_chip_apart(dlds, usb):
    dlds("generate", EXAMPLES / "paper-2.dot", "--board", "alhambra2", "-o", "p")
    (other,) = usb.plug(FT2232H, (1,), "Dual RS232-HS")
    assert "found no alhambra2" in dlds("run", "p", status=3, env=usb.env).stderr
    (port,) = usb.plug(FT2232H, (1,), "Alhambra II v1.0A")
    errors = dlds("run", "p", status=3, env=usb.env).stderr
    assert "the board is silent" in errors
    assert "the second" not in errors
    assert port.heard()
    assert not other.heard()


def test_a_port_that_iceprog_took_away_is_explained(dlds, usb):
    dlds("generate", EXAMPLES / "paper-2.dot", "--board", "upduino3", "-o", "p")
    assert "plug it in again" in dlds("run", "p", status=3, env=usb.env).stderr
