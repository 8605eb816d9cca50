import pytest
from support import case_words, expected_cases, naive_check, random_derivation, to_dot


@pytest.mark.parametrize("case", expected_cases())
def test_cases(dlds, case):
    result = dlds.json("check", *case_words(case))
    for key in case.keys() - {"file", "assume"}:
        assert (sorted(result[key]) if key == "open" else result[key]) == (
            sorted(case[key]) if key == "open" else case[key]
        )


def test_random_derivations_agree_with_a_naive_checker(dlds):
    verdicts = []
    for seed in range(60):
        root = random_derivation(seed, faulty=seed % 2)
        expected = naive_check(root)
        result = dlds.json("check", "-", stdin=to_dot(root))
        result["open"].sort()
        for key in expected.keys() - {"open_formulas"}:
            assert result[key] == expected[key], (seed, key)
        verdicts.append(result["verdict"])
    assert min(map(verdicts.count, ("accepted", "rejected"))) > 10
