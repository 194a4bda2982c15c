import pytest

from surveys.records import MAX_JSON_BYTES, InvalidInput, load_json


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_encodings_read_alike(encoding):
    assert load_json('{"name": "ΑΘΗΝΑ"}'.encode(encoding)) == {"name": "ΑΘΗΝΑ"}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b" ", "empty"),
        (b'{\n"a": 1,,}', "line 2, column 8"),
        ('{\n"name": "SÃO"}'.encode("cp1252"), "Line 2 is not UTF-8"),
        (b'{"span_m": 8, "span_m": 9}', '"span_m" stands twice'),
        (b"[" * 33 + b"]" * 33, "nested more than 32"),
        (b"[" * 100_000, "nested more than 32"),
        (b"[" + b"0," * 1_500_000 + b"0]", "more than 1,500,000 values"),
        (b" " * (MAX_JSON_BYTES + 1), "larger than 20 MiB"),
    ],
    ids=range(8),
)
def test_what_cannot_be_read_says_why(content, words):
    with pytest.raises(InvalidInput, match=words):
        load_json(content)


def test_the_deepest_allowed_nesting_is_read():
    assert load_json(b"[" * 32 + b"]" * 32)
