import pytest

from reports.signing import self_issued_key
from reports.signing.sign import sign_pdf


@pytest.fixture(scope="session")
def unsigned():
    from weasyprint import HTML, Attachment

    files = [Attachment(string="Ω" * 500, name="survey.json"), Attachment(string="{}", name="result.json")]
    page = HTML(string="<title>Report</title><p>Restricted</p>")
    return page.write_pdf(pdf_variant="pdf/a-3b", attachments=files)


@pytest.fixture(scope="session")
def key():
    return self_issued_key("Example Register")


@pytest.fixture(scope="session")
def signed(unsigned, key):
    return sign_pdf(unsigned, key)
