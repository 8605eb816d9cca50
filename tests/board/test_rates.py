"""The board's end of a change of rate, and the host's on a serial port."""

import fcntl
import json
import os
import signal
import struct
import subprocess
from pathlib import Path

import pytest
from fast import CLOCK_HZ, RATES, chain
from model import IDENTIFY, RATE, WRITE, Board, checked, frame
from usb import FT2232H

TCGETS2 = 0x802C542A


def is_heard(board):
    return board.exchange(frame(IDENTIFY, 0, 4), 7) == checked(b"\0dlds")


@pytest.mark.parametrize("baud", [1_500_000, 2_000_000, 2_345_678, 2_900_000, 3_000_000])
def test_any_rate_is_made_and_zeros_at_it_do_not_end_it(fast, baud):
    with Board(fast) as board:
        assert board.request(IDENTIFY, 5, 1) == b"\3"
        board.request(RATE, round(16 * CLOCK_HZ / baud))
        board.change_rate(baud)
        board.exchange(bytes(50), 1)
        assert is_heard(board)


@pytest.mark.parametrize("skew", [-0.02, 0.02])
def test_each_short_bit_has_a_margin_of_two_percent(fast, skew):
    with Board(fast) as board:
        for period in range(96, 192):
            board.change_rate(RATES[0])
            board.exchange(b"\0\xff\xff", 1)
            board.request(RATE, period)
            board.change_rate(round(16 * CLOCK_HZ / period * (1 + skew)))
            board.request(WRITE, payload=bytes(range(256)))
            assert board.request(IDENTIFY, 0, 64)[48:52] == b"dlds"


@pytest.mark.parametrize("period", [0, 1, 31, 96, 144, 192, 500, 0xFFFFFF])
def test_a_host_at_the_starting_rate_reaches_a_board_whatever_its_rate(fast, period):
    """A host that knows nothing of rates repeats its request, whose zeros are the call."""
    with Board(fast) as board:
        board.request(RATE, period)
        board.wait(100)
        assert [is_heard(board) for _ in range(2)] == [False, True]


def test_a_damaged_request_changes_no_rate(fast):
    with Board(fast) as board:
        assert board.exchange(frame(RATE, 96)[:-1] + b"\xaa", 3) == b""
        assert is_heard(board)


def test_a_spatial_design_keeps_its_rate(rejected):
    with Board(rejected) as board:
        assert board.request(IDENTIFY, 5, 1) == b"\0"
        board.request(RATE, 96)
        assert is_heard(board)


def relayed(port, board, on_rate):
    """The board answers on the port, at whatever rate the port has been set to."""

    def exchange(request):
        (baud,) = struct.unpack("40xI", fcntl.ioctl(port.theirs, TCGETS2, bytes(44)))
        on_rate(baud)
        board.change_rate(baud)
        return board.exchange(request, len(request) + 100)

    return port.answered_by(exchange)


@pytest.mark.release
def test_on_a_port_a_killed_host_leaves_a_board_that_the_next_one_reaches(dlds, fast, usb):
    driver, log = dlds.folder / "driver.so", dlds.folder / "flags"
    source = Path(__file__).with_name("serial_driver.c")
    subprocess.run(["gcc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", driver, source], check=True)
    env = usb.env | {"LD_PRELOAD": f"{usb.env['LD_PRELOAD']}:{driver}"}
    words = ["run", fast, dlds.write("p.nd", chain(30)), "--json"]
    _, port = usb.plug(FT2232H, (0, 1))
    with Board(fast) as board:
        with (
            subprocess.Popen([dlds.program, *words], env=os.environ | env) as killed,
            relayed(port, board, lambda baud: baud > RATES[0] and killed.kill()),
        ):
            assert killed.wait() == -signal.SIGKILL
        assert is_heard(board)  # at the raised rate, where the relay has left our end

        rates = []
        with relayed(port, board, rates.append):
            result = json.loads(dlds(*words, env=env | {"FLAGS_LOG": str(log)}).stdout)
        assert (result["verdict"], result["simulated"], result["retries"]) == ("accepted", False, 0)
        assert result["link_ms"] > 0
        assert result["baud"] == max(rates) == RATES[-1]
        assert rates[0] == rates[-1] == RATES[0]
        assert is_heard(board)  # at the starting rate
    assert log.read_text() == "1 ms\n16 ms\n"
