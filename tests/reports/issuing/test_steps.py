from reports.issuing import request_report, stored_pdf
from reports.signing.attachments import embedded_files
from reports.signing.check import check_signature
from tests.support.world import run_jobs


def test_an_accepted_campaign_gets_a_signed_report(world, client):
    campaign = world.campaign(state="accepted")
    report = request_report(world.surveyor, campaign)
    assert (report.state, report.number) == ("pending", None)
    run_jobs()
    report.refresh_from_db()
    assert (report.state, report.number) == ("issued", "SOCI-00001")
    pdf = stored_pdf(report)
    assert check_signature(pdf, [report.key.certificate])
    assert embedded_files(pdf)["survey.json"] == campaign.snapshot.survey_text.encode()
    assert client.get(report.verify_url).status_code == 200
