#!/usr/bin/python3
"""Stands between dlds and a simulated board, in the place of obj/board, and spoils a pass.

$FAULT is JSON: the fault's name, and its arguments. The checksums stay valid, so the link cannot
notice; tests/board/bad_line.py has the faults that it can.
"""

import json
import os
import re
import signal
import sys

sys.path.insert(0, os.environ["BOARD_TESTS"])
from model import RANGE, READ, Model, checked, frame

name, *arguments = json.loads(os.environ["FAULT"])
signal.signal(signal.SIGINT, signal.SIG_IGN)
model = Model(f"{sys.argv[0]}.real", *sys.argv[1:])
awaited, arrived = [], b""  # the address and the length of each reply, and their bytes so far


def send(request):
    if 0x7E not in request:
        return model.send(request)
    plain = request[request.index(0x7E) + 1 :]
    plain = re.sub(b"(?s)\x7d(.)", lambda pair: bytes([pair[1][0] ^ 0x20]), plain)
    operation, address = plain[0] & 15, int.from_bytes(plain[1:4], "big")
    length = (int.from_bytes(plain[4:6], "big") - address) % 0x10000 + 1
    awaited.append((address if operation == READ else None, 3 + length * (operation <= READ)))
    if operation == RANGE and name == "rewrite":
        payload = plain[8:-2].replace(*map(bytes.fromhex, arguments), 1)
        request = frame(plain[0], address, payload=payload)
    if operation == RANGE and name == "interrupt" and address == 0x40000:
        os.kill(os.getppid(), signal.SIGINT)
    return model.send(request)


def whole_replies():
    global arrived
    while awaited and len(arrived) >= awaited[0][1]:
        address, length = awaited.pop(0)
        reply, arrived = bytearray(arrived[: length - 2]), arrived[length:]
        if name == "misreport" and address == arguments[0] and length > 4:
            reply[1 + arguments[1]] ^= arguments[2]
        yield checked(bytes(reply))


for line in sys.stdin:
    verb, *words = line.split()
    if verb == "send":
        send(bytes.fromhex(words[0]))
    elif verb == "baud":
        model.change_rate(words[0])
    else:
        arrived += model.receive(*words)
        print(b"".join(whole_replies()).hex(), flush=True)
