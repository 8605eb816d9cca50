"""A Verilated board, and a second host for it that is written from docs/protocol.md."""

import binascii
import json
import subprocess

IDENTIFY, READ, WRITE, RANGE, START, STOP, RATE = range(7)
RUNNING, FAILED, WHOLE, ACCEPTED = 1, 2, 4, 8


def checked(body):
    return body + binascii.crc_hqx(body, 0xFFFF).to_bytes(2, "big")


def frame(command, address=0, length=1, payload=None):
    last = (address + (len(payload) if payload else length) - 1) % 0x10000
    body = checked(bytes([command]) + address.to_bytes(3, "big") + last.to_bytes(2, "big"))
    body += checked(payload) if payload else b""
    return b"\x7e" + body.replace(b"\x7d", b"\x7d\x5d").replace(b"\x7e", b"\x7d\x5e")


class Model:
    """The program that sim/board_main.cpp makes."""

    def __init__(self, program, clock_hz, baud):
        self.byte_clocks = 10 * int(clock_hz) // int(baud) + 1
        self.process = subprocess.Popen(
            [program, str(clock_hz), str(baud)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            bufsize=1,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def ask(self, line):
        print(line, file=self.process.stdin)
        return self.process.stdout.readline()

    def send(self, data):
        if data:
            print("send", data.hex(), file=self.process.stdin)

    def receive(self, count, clocks):
        return bytes.fromhex(self.ask(f"receive {count} {clocks}"))

    def change_rate(self, baud):
        print("baud", baud, file=self.process.stdin)

    def exchange(self, request, count):
        self.send(request)
        return self.receive(count, (len(request) + count + 20) * self.byte_clocks)


class Board(Model):
    """The model in a project's directory, and the protocol's operations."""

    def __init__(self, project, baud_error=0.0):
        self.record = json.loads((project / "board.json").read_text())
        baud = round(self.record["baud"] * (1 + baud_error))
        super().__init__(project / "obj/board", self.record["clock_hz"], baud)

    def request(self, operation, address=0, length=0, payload=None):
        command = 0x70 | operation
        reply = self.exchange(frame(command, address, length or 1, payload), length + 3)
        assert len(reply) == length + 3
        assert reply == checked(bytes([command]) + reply[1:-2])
        return reply[1:-2]

    def range_bytes(self, first, count):
        core = self.record["core"]
        length = (core["first_bits"] + core["count_bits"] + 7) // 8
        return (first << core["count_bits"] | count).to_bytes(length, "big")

    def results(self):
        """The status, and the assignments so far."""
        data = self.request(READ, 0, 16)
        return data[0], int.from_bytes(data[8:], "little")

    def wait(self, clocks=1000):
        assert self.receive(1, clocks) == b""

    def leds(self):
        return int(self.ask("leds"))
