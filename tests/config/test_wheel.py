"""The package as it is installed elsewhere: built as a wheel, with no checkout to lean on."""

import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
import requests

from tests import cases
from tests.support.live import ROOT, LiveApp, hullbook


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The `hullbook` command of a new environment. It borrows this one's dependencies."""
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    venv.create(folder / "env", symlinks=True)
    python = folder / "env/bin/python"
    install = [sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", "--no-index"]
    subprocess.run([*install, *folder.glob("*.whl")], check=True, capture_output=True)
    # A folder named in a .pth file comes after the wheel, and its own .pth files are not followed.
    packages = Path(sysconfig.get_path("purelib", vars={"base": str(folder / "env")}))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return [str(folder / "env/bin/hullbook")]


@pytest.mark.needs("pdfsig")
def test_the_wheel_takes_a_capesize_to_a_signed_report_and_keeps_it_over_a_restart(installed, tmp_path):
    survey, pdf, certificate = cases.raw("capesize"), tmp_path / "report.pdf", tmp_path / "society.pem"
    with LiveApp("demo", tmp_path / "data", command=installed) as app:
        assert "Log in" in requests.get(app.url).text
        assert requests.get(f"{app.url}/static/css/page.css").ok
        api = app.api("surveyor")
        campaign = api.ok("POST", f"ships/{app.add_ship(survey['ship'])}/campaigns/", json=survey["campaign"])
        at = f"campaigns/{campaign['id']}/"
        api.ok("POST", f"{at}submit/")
        api.settled(f"{at}assessment/")
        api.ok("POST", f"{at}accept/", json={"workmanship_confirmed": True})
        report = f"reports/{api.ok('POST', f'{at}reports/')['id']}/"
        certificate.write_bytes(requests.get(api.settled(report)["certificate_url"]).content)
    with app:
        pdf.write_bytes(api.get(f"{report}pdf/").content)

    verdict = subprocess.run(["pdfsig", pdf], capture_output=True, text=True).stdout
    assert "Signature is Valid" in verdict
    assert "Total document signed" in verdict
    assert hullbook("verify", pdf, "--trust", certificate, command=installed).returncode == 0
