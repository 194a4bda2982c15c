"""veraPDF checks each kind of report against PDF/A-3b. It is slow to start, so one call takes them all."""

import json
import subprocess

import pytest
from django.urls import reverse

from reports.document.render import render
from reports.signing.sign import sign_pdf
from tests import cases
from tests.reports.signing.certificates import make_key
from tests.reports.signing.timestamp_service import rsa_key, timestamp_service
from tests.support.thickness import expected, modern_survey

from .examples import contents_of, key


def documents(world, client):
    """Yield each kind of PDF by its name."""
    yield "bulk-carrier", sign_pdf(render(contents_of(cases.raw("bulk-01"))), key())
    with timestamp_service() as service:
        tanker, signer = render(contents_of(cases.raw("tanker-03"))), make_key("RSA", private_key=rsa_key())
        yield "tanker-with-a-time-stamp", sign_pdf(tanker, signer, timestamp_url=service.url)
    combination = contents_of(cases.raw("bulk-12"), name="Νηογνώμων 船级社 สมาคม شركة 😀 \U000f0041")
    yield "combination-carrier-in-many-scripts", sign_pdf(render(combination), key())
    survey = modern_survey()
    survey["campaign"]["forms"] = expected("official")["forms"]
    yield "thickness-report", sign_pdf(render(contents_of(survey)), key())
    yield "preview", render(contents_of(survey, draft=True))
    client.force_login(world.surveyor)
    yield "specification", client.get(reverse("specification-pdf", args=[world.campaign().pk])).getvalue()


@pytest.mark.needs("verapdf")
def test_verapdf_passes_each_kind_of_report(world, client, tmp_path):
    for name, pdf in documents(world, client):
        (tmp_path / f"{name}.pdf").write_bytes(pdf)
    files = sorted(tmp_path.glob("*.pdf"))
    done = subprocess.run(["verapdf", "--flavour", "3b", "--format", "json", *files], capture_output=True)
    broken = {
        job["itemDetails"]["name"]: [rule["description"] for rule in result["details"]["ruleSummaries"]]
        for job in json.loads(done.stdout)["report"]["jobs"]
        for result in job["validationResult"]
    }
    assert broken == {str(path): [] for path in files}
    assert done.returncode == 0
