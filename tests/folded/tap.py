#!/usr/bin/python3
"""Stands between dlds and a simulated board, in the place of obj/board.

It changes the bytes of the image that $DAMAGE names, as JSON pairs of an offset and a value, and
gives their frames valid checksums. It appends what it passes on to $IMAGE, and interrupts dlds, as
Ctrl-C would, after $POLLS requests that follow the start of the sweep.
"""

import binascii
import json
import os
import re
import signal
import subprocess
import sys

WRITE, RANGE, IMAGE_ADDRESS = 2, 3, 0x80000


def checked(data):
    data = bytes(data) + binascii.crc_hqx(data, 0xFFFF).to_bytes(2, "big")
    return re.sub(b"[\x7d\x7e]", lambda byte: bytes([0x7D, byte[0][0] ^ 0x20]), data)


def damaged(frame):
    start, payload = int.from_bytes(frame[1:4], "big") - IMAGE_ADDRESS, bytearray(frame[8:-2])
    for offset, value in json.loads(os.environ.get("DAMAGE", "[]")):
        if 0 <= offset - start < len(payload):
            payload[offset - start] = value
    with open(os.environ.get("IMAGE", os.devnull), "ab") as image:
        image.write(payload)
    return b"\x7e" + checked(frame[:6]) + checked(payload)


def main():
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    model = [f"{sys.argv[0]}.real", *sys.argv[1:]]
    polls = None
    with subprocess.Popen(model, stdin=subprocess.PIPE, text=True) as board:
        for line in sys.stdin:
            if line.startswith("send"):
                sent = bytes.fromhex(line.split()[1])[1:]
                frame = re.sub(b"(?s)\x7d(.)", lambda pair: bytes([pair[1][0] ^ 0x20]), sent)
                if frame[0] & 15 == WRITE:
                    line = f"send {damaged(frame).hex()}\n"
                polls = 0 if frame[0] & 15 == RANGE else None if polls is None else polls + 1
                if str(polls) == os.environ.get("POLLS"):
                    os.kill(os.getppid(), signal.SIGINT)
            print(line, end="", file=board.stdin, flush=True)


main()
