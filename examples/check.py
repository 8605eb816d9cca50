#!/usr/bin/env python3
"""Checks a proof with libdlds, and exits as `dlds check -q` does. Usage: check.py FILE [CLAIM]"""

import ctypes
import os
import subprocess
import sys

LIBRARY = "libdlds.so.1"
UNUSABLE = 2


def load() -> ctypes.CDLL:
    try:
        dlds = ctypes.CDLL(LIBRARY)
    except OSError:  # it is not where the loader looks, so ask pkg-config
        folder = subprocess.check_output(["pkg-config", "--variable=libdir", "dlds"], text=True)
        dlds = ctypes.CDLL(os.path.join(folder.strip().replace("\\", ""), LIBRARY))
    handle, text = ctypes.c_void_p, ctypes.c_char_p
    dlds.dlds_new.restype = handle
    dlds.dlds_claim.argtypes = dlds.dlds_read_file.argtypes = [handle, text]
    dlds.dlds_check.argtypes = dlds.dlds_delete.argtypes = [handle]
    dlds.dlds_message.argtypes = dlds.dlds_warnings.argtypes = [handle]
    dlds.dlds_message.restype = dlds.dlds_warnings.restype = text
    return dlds


def main(words: list[str]) -> int:
    if len(words) not in (1, 2):
        print("usage: check.py FILE [CLAIM]", file=sys.stderr)
        return UNUSABLE
    try:
        dlds = load()
    except (OSError, subprocess.CalledProcessError) as problem:
        print(f"cannot load {LIBRARY}: {problem}", file=sys.stderr)
        return UNUSABLE
    proof = dlds.dlds_new()
    if len(words) == 2:
        dlds.dlds_claim(proof, os.fsencode(words[1]))
    dlds.dlds_read_file(proof, os.fsencode(words[0]))
    status: int = dlds.dlds_check(proof)  # a failure above shows here
    sys.stderr.buffer.write(dlds.dlds_warnings(proof))
    if status:
        sys.stderr.buffer.write(dlds.dlds_message(proof) + b"\n")
    dlds.dlds_delete(proof)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
