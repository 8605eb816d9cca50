"""A large numbered file is read in pieces, and has to give what it gives through a pipe."""

import pytest

STEPS = 30_000
HEAD = "dlds proof 1\natom 1 A\nimp 2 1 1\nstep 1 1\n"
CHAIN = "".join(f"step {n + 1} 1 {n}\n" for n in range(1, STEPS))
ROOT = f"step {STEPS + 1} 2 {STEPS}\nend {STEPS + 1}\n"
FORMS = {
    "plain": (HEAD + CHAIN + ROOT, 0),
    "CRLF at the end": (HEAD + CHAIN + ROOT.replace("\n", "\r\n"), 0),
    "no last line end": (HEAD + CHAIN + ROOT.strip(), 0),
    "a long comment": (HEAD + "#" * 300_000 + "\n" + CHAIN + ROOT, 0),
    "blank lines": (HEAD + CHAIN + "\n" * 300_000 + ROOT, 0),
    "steps left over": (HEAD + CHAIN + "step 99999 2 5\nend 99999\n", 0),
    "a wrong step": (HEAD + CHAIN + ROOT.replace(" 2 ", " 2 1 "), 1),
    "cut short": (HEAD + CHAIN, 2),
    "cut within its end": (HEAD + CHAIN + ROOT[:-2], 2),
    "text after a gap": (HEAD + CHAIN + ROOT + "\n" * 300_000 + "é\n", 2),
    "a zero byte": (HEAD + CHAIN + ROOT + "\0\n", 2),
    "a last word": (HEAD + CHAIN + ROOT + "x", 2),
}


@pytest.mark.parametrize("form", FORMS)
def test_pieces_change_nothing(dlds, form):
    text, status = FORMS[form]
    dlds.write("<stdin>", text)
    piped = dlds("check", "-", "--json", stdin=text, status=status)
    read = dlds("check", "<stdin>", "--json", status=status)
    assert (read.stdout, read.stderr) == (piped.stdout, piped.stderr)
