"""Stands in for a project's obj/board, and spoils the bytes between the bridge and the board.

Usage: bad_line.py MODEL CLOCK_HZ BAUD. $LINE is a JSON object, with any of these keys.

    lost, late, repeated, damaged   the chance of that for each byte, in either direction
    above                           those chances hold only above this rate,
    after                           and only once this many bytes have been sent
    seed
    skew                            the host's rate is off by this fraction
    frame                           [n, what happens to the nth frame of the stream]
"""

import json
import os
import random
import sys
import time
from math import ceil

from model import RANGE, Model

CHANCES = ("lost", "late", "repeated", "damaged")


class Line:
    def __init__(self, program, clock_hz, baud):
        self.faults = json.loads(os.environ["LINE"])
        self.random = random.Random(self.faults.get("seed"))
        self.start = lambda: Model(program, clock_hz, self.skewed(int(baud)))
        self.model, self.baud = self.start(), int(baud)
        self.clock_hz, self.delay = int(clock_hz), 0
        self.sent, self.frames = 0, []
        self.held = {"out": b"", "in": b""}

    def skewed(self, baud):
        return round(baud * (1 + self.faults.get("skew", 0)))

    def spoil(self, data, way):
        """A late byte holds up all that follow it, until the next bytes go that way."""
        data, self.held[way] = self.held[way] + data, b""
        chances = [self.faults.get(name, 0) for name in CHANCES]
        spared = self.baud <= self.faults.get("above", 0) or self.sent < self.faults.get("after", 0)
        if spared or not any(chances):
            return data
        spoilt, total = bytearray(), sum(chances)
        for at, byte in enumerate(data):
            if self.random.random() >= total:
                spoilt.append(byte)
                continue
            (fault,) = self.random.choices(CHANCES, chances)
            if fault == "late":
                self.held[way] = data[at:]
                break
            other = self.random.choice([byte ^ 1 << self.random.randrange(8), 0x7E, 0x7D, 0])
            spoilt.extend({"lost": [], "repeated": [byte, byte], "damaged": [other]}[fault])
        return bytes(spoilt)

    def spoil_frame(self, frame):
        self.frames.append(frame)
        number, fault = self.faults.get("frame", (None, None))
        if len(self.frames) - 1 != number:
            return frame
        if fault == "pause":
            time.sleep(1)
        if fault == "restart":
            self.model.process.communicate()
            self.model = self.start()
            self.model.change_rate(self.baud)
        middle = len(frame) // 2
        return {
            "lose": b"",
            "damage": frame[:middle] + bytes([frame[middle] ^ 1]) + frame[middle + 1 :],
            "shorten": frame[:middle] + frame[middle + 1 :],
            "repeat": frame + frame,
            "repeat the first": self.frames[0] + frame,
        }.get(fault, frame)

    def serve(self):
        for line in sys.stdin:
            command, *words = line.split()
            if command == "baud":
                self.baud = int(words[0])
                self.model.change_rate(self.skewed(self.baud))
            elif command == "send":
                data = bytes.fromhex(words[0])
                length = len(data)
                self.sent += length
                if data[0] == 0x7E and data[1] & 15 == RANGE:
                    data = self.spoil_frame(data)
                data = self.spoil(data, "out")
                self.model.send(data)
                self.delay += max(0, len(data) / self.skewed(self.baud) - length / self.baud)
            else:  # more bytes, or slower ones, need more time than the bridge has reckoned with
                clocks, self.delay = int(words[1]) + ceil(10 * self.delay * self.clock_hz), 0
                print(self.spoil(self.model.receive(words[0], clocks), "in").hex(), flush=True)


if __name__ == "__main__":
    Line(*sys.argv[1:]).serve()
