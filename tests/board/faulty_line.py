"""Stands in for a project's obj/board, and spoils what passes between dlds and the real model.

Usage: faulty_line.py MODEL CLOCK_HZ BAUD, with the fault's name and a number in $FAULT.
"""

import os
import random
import signal
import sys

from model import READ, Model, checked


class Line:
    """A sound line. Each fault overrides a method or two."""

    def __init__(self, number):
        self.number = number
        self.random = random.Random(number)
        self.requests = 0
        self.model = Model(*sys.argv[1:])

    def outward(self, request):
        return request

    def inward(self, data):
        return data

    def rewrite(self, data):
        """Changes the data of a READ's reply, and keeps its checksum right."""
        return data

    def serve(self):
        for line in sys.stdin:
            command, *words = line.split()
            if command == "send":
                self.requests += 1
                request = self.outward(bytes.fromhex(words[0]))
                self.model.send(request)
                continue
            self.wanted = int(words[0])
            data = self.model.receive(*words)
            if len(data) == self.wanted > 3 and data[0] & 15 == READ and data == checked(data[:-2]):
                data = checked(data[:1] + self.rewrite(bytearray(data[1:-2])))
            print(self.inward(data)[: self.wanted].hex(), flush=True)


class Silence(Line):
    """From the given request on."""

    def outward(self, request):
        return request if self.requests < self.number else b""


class Babble(Line):
    def inward(self, data):
        return self.random.randbytes(self.wanted)


class Loopback(Line):
    def outward(self, request):
        self.echo = request
        return b""

    def inward(self, data):
        data, self.echo = self.echo, b""
        return data


class Noise(Line):
    """Drops, adds and alters bytes in both directions, at a rate that the seed picks."""

    def inward(self, data):
        rate = (0.002, 0.005, 0.01, 0.05)[self.number % 4]
        spoilt = bytearray()
        for byte in data:
            if self.random.random() > rate:
                spoilt.append(byte)
            else:
                other = self.random.choice([self.random.randrange(256), 0x7E, 0x7D, byte ^ 1])
                spoilt.extend(self.random.choice([[], [other], [other, byte]]))
        return spoilt

    outward = inward


class DropFromRequest(Line):
    def outward(self, request):
        return request[:-1] if self.requests == self.number else request


class CorruptRequest(Line):
    def outward(self, request):
        wrong = request[:-3] + bytes([request[-3] ^ 4]) + request[-2:]
        return wrong if self.requests == self.number else request


class DropFromReply(Line):
    def inward(self, data):
        return data[:1] + data[2:] if self.requests == self.number else data


class CorruptReply(Line):
    def inward(self, data):
        wrong = data and self.requests == self.number
        return data[:1] + bytes([data[1] ^ 2]) + data[2:] if wrong else data


class StaleReply(Line):
    """An intact reply to an earlier request comes in place of each new one of that length."""

    first = None

    def inward(self, data):
        if len(data) > 50:
            self.first = self.first or data
            return self.first
        return data


class Restart(Line):
    def outward(self, request):
        if self.requests == self.number:
            self.model.process.communicate()
            self.model = Model(*sys.argv[1:])
        return request


class Crash(Line):
    def outward(self, request):
        if self.requests == self.number:
            sys.exit(1)
        return request


class Interrupt(Line):
    """The user presses Ctrl-C."""

    def outward(self, request):
        if self.requests == self.number:
            os.kill(os.getppid(), signal.SIGINT)
        return request


class Miscount(Line):
    """The circuit gets the low bit at an address of its results wrong."""

    def rewrite(self, data):
        if len(data) > 50:
            data[self.number] ^= 1
        return data


class Whitewash(Line):
    """The circuit overlooks every failure."""

    def rewrite(self, data):
        return bytes([12]) + data[1:16] + bytes(len(data) - 16)


class Zeros(Line):
    def rewrite(self, data):
        return bytes(len(data))


class Stuck(Line):
    def rewrite(self, data):
        data[0] |= 1
        return data


class LaterVersion(Line):
    def inward(self, data):
        return checked(data[:5] + bytes([2]) + data[6:-2]) if data else data


if __name__ == "__main__":
    name, number = os.environ["FAULT"].split()
    globals()[name](int(number)).serve()
