from playwright.sync_api import expect

from tests import cases
from tests.support.browser import assert_usable
from tests.support.world import new_imo


def step(page, link, button, **fields):
    page.get_by_role("link", name="Class and owner").click()
    page.get_by_role("link", name=link).click()
    for label, value in fields.items():
        page.get_by_label(label).fill(value)
    page.get_by_role("button", name=button).click()


def test_a_ship_is_corrected_archived_transferred_and_deleted(visit, demo):
    ship = cases.raw("bulk-01")["ship"] | {"imo": new_imo(), "name": "Invented Voyager"}
    owner = demo.access["owner"]["organisation"]
    demo.api("surveyor").ok("POST", "ships/", json=ship | {"owner": owner})
    page, imo = visit("surveyor", f"/ships/{ship['imo']}/class/"), new_imo()
    assert_usable(page)

    step(page, "Correct the IMO number", "Correct the number", **{"Correct IMO number": f"IMO {imo}"})
    expect(page.get_by_text(f"The number {ship['imo']} is free again")).to_be_visible()
    step(page, "Archive the ship", "Archive the ship", Reason="Laid up")
    expect(page.get_by_text("This ship was archived")).to_be_visible()
    step(page, "Restore the ship", "Restore the ship", Reason="Trading again")
    step(page, "Transfer the ship", "Make the code")
    code = page.locator("code.secret").inner_text()

    gaining = visit("other_surveyor", "/fleet/")
    gaining.get_by_role("link", name="Take over a ship").click()
    gaining.get_by_label("Transfer code").fill(code)
    gaining.locator("[name=owner]").select_option(demo.access["other_owner"]["organisation"])
    assert_usable(gaining)
    gaining.get_by_role("button", name="Take the ship into our class").click()
    expect(gaining.get_by_text("Invented Voyager is now in your class")).to_be_visible()
    assert page.goto(f"/ships/{imo}/").status == 404

    step(gaining, "Delete the ship", "Delete the ship")
    expect(gaining.get_by_text("Invented Voyager is deleted")).to_be_visible()
