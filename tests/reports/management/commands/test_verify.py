import json
from datetime import timedelta
from io import StringIO

import pytest
import time_machine
from django.core.management import call_command

from reports.document.blocks import EmbeddedFile
from reports.signing import self_issued_key
from reports.signing.sign import sign_pdf
from surveys.records import json_text
from tests import cases
from tests.reports.document.examples import contents_of, key
from tests.support.live import hullbook
from tests.support.memory import needs_a_memory_cap, said_under_a_cap
from tests.support.reports import html_to_pdf


def signed(change=None, case="bulk-12"):
    contents = contents_of(cases.raw(case))
    result = json.loads(contents.result_text)
    if change:
        change(result)
    return signed_with(contents.survey_text, json.dumps(result))


def signed_with(survey, result):
    texts = {"survey.json": survey, "result.json": result}
    files = [EmbeddedFile(name, text.encode(), name, "Data") for name, text in texts.items()]
    return sign_pdf(html_to_pdf("<title>Report</title>", embedded=files), key())


@pytest.fixture(scope="module")
def good():
    return signed()


@pytest.fixture
def verify(tmp_path):
    def verify(pdf, trusted=None):
        (tmp_path / "r.pdf").write_bytes(pdf)
        (tmp_path / "c.pem").write_text((trusted or key()).certificate_pem)
        said = StringIO()
        try:
            call_command("verify", tmp_path / "r.pdf", "--trust", tmp_path / "c.pem", stdout=said)
        except SystemExit as end:
            return end.code, said.getvalue()
        return 0, said.getvalue()

    return verify


def test_a_good_report_verifies_with_no_database_or_data_folder(good, verify, tmp_path):
    assert verify(good)[0] == 0
    arguments = ("verify", tmp_path / "r.pdf", "--trust", tmp_path / "c.pem")
    run = hullbook(*arguments, env={"HULLBOOK_DATA_DIR": str(tmp_path / "data")})
    assert (run.returncode, run.stderr, (tmp_path / "data").exists()) == (0, "", False)
    assert "SOLAS XII/14: restricted.\n  Hull girder: not compliant." in run.stdout


@pytest.mark.parametrize(
    "spoil",
    [
        lambda pdf: pdf + b"\n",
        lambda pdf: pdf[:-900],
        lambda pdf: pdf.replace(b"1.7", b"1.6", 1),
        lambda _: b"",
    ],
)
def test_a_spoilt_report_fails(good, verify, spoil):
    code, said = verify(spoil(good))
    assert (code, "Signature: DOES NOT HOLD" in said) == (1, True)


def test_an_old_report_is_intact_and_an_altered_old_one_still_fails(good, verify):
    with time_machine.travel(key().certificate.not_valid_after_utc + timedelta(days=1)):
        code, said = verify(good)
        assert (code, "The file is intact" in said, "DOES NOT HOLD" in said) == (0, True, False)
        assert "can no longer be proved that the file was signed while that certificate was valid" in said
        assert "verified, except for the time of its signing" in said
        code, said = verify(good.replace(b"1.7", b"1.6", 1))
        assert (code, "intact" in said) == (1, False)


def test_another_signers_certificate_fails(good, verify):
    assert verify(good, self_issued_key("Example Register"))[0] == 1


def test_a_well_signed_result_that_the_survey_does_not_give_fails(verify):
    code, said = verify(signed(lambda result: result["solas_xii_14"].update(outcome="unrestricted")))
    assert (code, "Signature: holds" in said) == (1, True)
    assert 'solas_xii_14 › outcome: "unrestricted" in the report, "restricted" now' in said


@pytest.mark.parametrize(("shift", "expected"), [(0, 0), (0.01, 1)])
def test_another_engine_may_word_things_otherwise_but_not_calculate_otherwise(verify, shift, expected):
    def older(result):
        result["engine_version"], result["solas_xii_14"]["reasons"] = "0.1", ["Other words."]
        result["annex_2"]["frames"][0]["zones"]["A"]["t_ren"] += shift

    code, said = verify(signed(older))
    assert (code, "from engine 0.1" in said, "A › t_ren" in said) == (expected, True, bool(shift))


@pytest.mark.parametrize("change", [dict.clear, lambda result: result.update(as_of=5)])
def test_a_broken_result_is_named(verify, change):
    code, said = verify(signed(change))
    assert (code, "is not a result" in said) == (1, True)


def test_a_genuine_report_may_be_larger_than_an_upload(good, verify, monkeypatch):
    monkeypatch.setattr(json_text, "MAX_JSON_BYTES", len(contents_of(cases.raw("bulk-12")).survey_text) - 1)
    assert verify(good)[0] == 0


def test_a_result_that_states_a_key_twice_fails(verify):
    """A person may read the first outcome, and a program the last."""
    contents = contents_of(cases.raw("bulk-12"))
    result = '{"solas_xii_14": {"outcome": "unrestricted"},' + contents.result_text[1:]
    code, said = verify(signed_with(contents.survey_text, result))
    assert (code, "stands twice" in said) == (1, True)


@needs_a_memory_cap
@pytest.mark.slow
def test_a_flood_in_a_strangers_pdf_takes_little_memory(tmp_path):
    floods = {
        "the signature must hold first": "[" + "[]," * 20_000_000 + "0]",
        "more than 600,000 lists and objects": "[" + "[[[[0]]]]," * 290_000 + "0]",
    }
    for words, flood in floods.items():
        (tmp_path / words).write_bytes(signed_with("{}", flood))
    outputs = said_under_a_cap(["verify", tmp_path / words] for words in floods)
    for words, said in zip(floods, outputs, strict=True):
        assert words in said
