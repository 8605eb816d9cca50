"""A file as people save it gives the same result as a clean one."""

import pytest

DOT = '// preuve\ndigraph {\n  a [label = "é -> B"]\n  a -> B\n  "é" -> B\n}\n'
XML = """<?xml version="1.0" encoding="UTF-8"?>
<dlds version="1" root="b">
  <node id="a" formula="é -> B"/> <node id="b" formula="B"/> <node id="e" formula="é"/>
  <edge from="a" to="b"/> <edge from="e" to="b"/>
</dlds>
"""
LIST = "# facts\n\n  é   % the first\né imp B // the second\n"
FORMS = {
    **{
        f"{encoding}{' with a mark' * len(mark)}": lambda t, e=encoding, m=mark: (m + t).encode(e)
        for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
        for mark in ("", "\ufeff")
    },
    "latin-1": lambda text: text.encode("latin-1"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: "\n \n" + text.replace("\n", " \n\n"),
    "no final newline": str.rstrip,
    "tabs": lambda text: text.replace(" ", "\t"),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "zero-width spaces": lambda text: text.replace("B", "B\u200b"),
    "end-of-file mark": lambda text: text + "\x1a",
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(dlds, form):
    dlds.write("list", FORMS[form](LIST))
    for text in (DOT, XML):
        dlds.write("proof", FORMS[form](text))
        result = dlds.json("check", "proof", "--assume", "list")
        assert (result["verdict"], result["assumptions"]) == ("accepted", ["é -> B", "é"])


def test_xml_in_the_encoding_that_it_declares(dlds):
    dlds.write("proof", XML.replace("UTF-8", "ISO-8859-7").replace("é", "φ").encode("iso-8859-7"))
    assert dlds.json("check", "proof")["open"] == ["φ -> B", "φ"]
    dlds.write("proof", XML.replace("UTF-8", "unheard-of").encode("latin-1"))
    assert "the encoding unheard-of" in dlds("check", "proof", status=2).stderr


def test_a_bad_list_is_refused_with_its_line(dlds):
    dlds.write("list", "A\r\n\r\nA, B\r\n")
    result = dlds("check", "-", "--assume", "list", stdin=DOT, status=2)
    assert 'list:3: bad formula "A, B"' in result.stderr
    assert (
        "absent: cannot read"
        in dlds("check", "-", "--assume", "absent", stdin=DOT, status=2).stderr
    )


def test_utf_8_with_a_stray_byte_is_not_read_as_latin_1(dlds):
    path = dlds.write("mixed", 'digraph { é -> "é ⊃ é" }\n'.encode() + "// é".encode("latin-1"))
    assert "mixed:2: the file looks like UTF-8" in dlds("check", path, status=2).stderr
    path = dlds.write("latin", 'digraph { "É" -> "É\u00a0-> É\u00a0" }'.encode("latin-1"))
    assert dlds.json("check", path)["conclusion"] == "É -> É"
