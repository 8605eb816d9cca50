"""On a terminal, and only there, long formulas and long lists are folded."""

import contextlib
import os
import pty
import subprocess


def on_a_terminal(dlds, *words):
    ours, theirs = pty.openpty()
    subprocess.run([dlds.program, *words], cwd=dlds.folder, stdout=theirs, check=True)
    os.close(theirs)
    shown = b""
    with contextlib.suppress(OSError):  # Linux ends a terminal with EIO
        while piece := os.read(ours, 1 << 16):
            shown += piece
    os.close(ours)
    return shown.decode().splitlines()


def test_a_long_conclusion_is_folded(dlds):
    dlds("example", "fibonacci", 30, "-o", "proof.nd")
    whole = dlds.json("check", "proof.nd")["conclusion"]
    assert f"  conclusion: {whole}\n" in dlds("check", "proof.nd").stdout
    line = on_a_terminal(dlds, "check", "proof.nd")[1]
    assert line.startswith(f"  conclusion: {whole[:60]}... ") and line.endswith("give --json)")


def test_a_long_list_of_assumptions_is_folded(dlds):
    dlds("example", "fibonacci", 30, "--open", "-o", "proof.nd")
    words = ["check", "proof.nd", "--allow-open"]
    whole, shown = dlds(*words).stdout.splitlines(), on_a_terminal(dlds, *words)
    assert whole[4] == "  this rests on 30 assumptions:" and len(whole) == 35
    assert shown == [*whole[:13], "    and 22 more; to see all, pipe it to less, or give --json"]
