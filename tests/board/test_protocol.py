"""The board's end of the protocol, and its LEDs, through the pins of the Verilated top level."""

import random
import re
import subprocess

import pytest
from model import (
    ACCEPTED,
    FAILED,
    IDENTIFY,
    RANGE,
    READ,
    RUNNING,
    START,
    STOP,
    WHOLE,
    WRITE,
    Board,
    checked,
    frame,
)
from support import ROOT

LED_REJECTED, LED_ACCEPTED, LED_RUNNING = 1, 2, 4
ROUTES = 28656


def settle(board):
    board.wait(ROUTES + 1000)


def test_the_documented_request_gets_the_identity(accepted):
    manual = (ROOT / "docs/protocol.md").read_text()
    request = bytes.fromhex(re.search(r"^7E 10 .*", manual, re.MULTILINE)[0])
    with Board(accepted) as board:
        digest = bytes.fromhex(board.record["digest"])[::-1]
        assert board.exchange(request, 30) == checked(b"\x10dlds\x01\0\0\0" + digest)


def test_the_sweep_starts_at_power_up(accepted, rejected):
    with Board(accepted) as board:
        assert board.leds() == LED_RUNNING
        settle(board)
        assert board.leds() == LED_ACCEPTED
        assert board.results() == (WHOLE | ACCEPTED, ROUTES)
    with Board(rejected) as board:
        board.wait()
        assert board.leds() == LED_REJECTED
        assert board.results() == (WHOLE | FAILED, 376)


@pytest.mark.parametrize(("first", "count"), [(0, ROUTES - 1), (1, ROUTES), (0, 0), (0x7D, 0x7E)])
def test_a_range_never_lights_accepted(accepted, first, count):
    with Board(accepted) as board:
        settle(board)
        board.request(RANGE, payload=board.range_bytes(first, count))
        settle(board)
        status, done = board.results()
        assert (status & ~FAILED, done) == (0, count)
        assert not board.leds() & LED_ACCEPTED


def test_a_stopped_sweep_is_not_accepted_and_can_start_again(accepted):
    with Board(accepted) as board:
        board.request(STOP)
        status, done = board.results()
        settle(board)
        assert board.results() == (WHOLE, done)
        assert 0 < done < ROUTES
        assert board.leds() == 0
        board.request(START)
        assert board.results()[0] == WHOLE | RUNNING
        settle(board)
        assert board.results() == (WHOLE | ACCEPTED, ROUTES)


def test_a_damaged_request_gets_no_reply_and_starts_nothing(rejected):
    with Board(rejected) as board:
        request = frame(RANGE, payload=board.range_bytes(3, 5))
        for at in range(len(request)):
            board.request(IDENTIFY, 0, 1)
            before, after = request[:at], request[at + 1 :]
            flipped = [bytes([request[at] ^ 1 << bit]) for bit in range(8)]
            for middle in [*flipped, b"", b"\x7e\x7e\x00"]:
                board.request(WRITE, payload=b"\x7d\x7e")
                assert board.exchange(before + middle + after, 3) == b""
                assert board.results() == (WHOLE | FAILED, 376)
        assert board.exchange(request, 3) == checked(bytes([RANGE]))
        assert board.results()[1] == 5


def test_the_link_recovers_from_any_noise(rejected):
    rng = random.Random(1)
    with Board(rejected) as board:
        board.wait()
        for _ in range(100):
            noise = rng.choices([0x7D, 0x7E, 0, 0xFF, *rng.randbytes(12)], k=rng.randrange(30))
            board.send(bytes(noise))
            board.wait(len(noise) * board.byte_clocks)
            assert board.results() == (WHOLE | FAILED, 376)


def test_a_new_request_cuts_a_reply_short(rejected):
    with Board(rejected) as board:
        assert len(board.exchange(frame(READ, 0, 60), 5)) == 5
        late = board.exchange(frame(IDENTIFY, 0, 4), 100)
        assert late.endswith(checked(b"\0dlds"))
        assert len(late) < 12


@pytest.mark.parametrize("error", [-0.015, 0.025])
def test_the_uart_has_margin_beyond_its_own_error(rejected, error):
    with Board(rejected, baud_error=error) as board:
        assert board.request(IDENTIFY, 0, 16)[:4] == b"dlds"


def test_the_top_level_is_lint_clean(accepted):
    subprocess.run(["make", "-s", "lint-board"], cwd=accepted, check=True)
