import lxml.html
import pytest

from surveys.pages.help.manual import manual_page, page_names
from tests.support.forms import text_of


@pytest.mark.parametrize(
    ("party", "title"), [("surveyor", "surveyors"), ("owner", "owners"), ("firm", "firms")]
)
def test_help_opens_the_guide_for_the_users_party(world, client, party, title):
    client.force_login(getattr(world, party))
    response = client.get("/help/", follow=True)
    assert response.context["page"].title.endswith(title)
    assert "Glossary" in text_of(response)


def test_every_link_in_the_manual_leads_to_a_page_a_heading_or_a_file(world, client):
    client.force_login(world.owner)
    pages = {manual_page(name).get_absolute_url(): manual_page(name).html for name in page_names()}
    for address, html in pages.items():
        assert " style=" not in html
        for _, _, link, _ in lxml.html.fromstring(html).iterlinks():
            path, _, anchor = link.partition("#")
            if path.startswith("/help/files/"):
                assert client.get(path).getvalue()
            elif "://" not in link:
                assert not anchor or f'id="{anchor}"' in pages[path or address], f"{link} on {address}"


@pytest.mark.parametrize("address", ["/help/none/", "/help/files/../pyproject.toml", "/help/../README/"])
def test_nothing_outside_the_manual_is_served(world, client, address):
    client.force_login(world.owner)
    assert client.get(address, follow=True).status_code == 404
