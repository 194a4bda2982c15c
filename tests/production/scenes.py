"""A survey's course through the API of a running app."""

from tests import cases
from tests.support.world import new_imo

CASE = cases.raw("bulk-01")
READINGS = CASE["campaign"]["readings"]
SHEET = {"file": ("readings.csv", f"frame,side,zone,thickness\n{READINGS[0]['frame']},P,A,9.6")}


class Survey:
    """A new ship with a draft campaign, whose assessment has been queued."""

    def __init__(self, api):
        self.api, self.imo = api, new_imo()
        api.ok("POST", "ships/", json=CASE["ship"] | {"imo": self.imo, "owner": "owner"})
        opened = api.request("POST", f"ships/{self.imo}/campaigns/", json=CASE["campaign"])
        assert opened.status_code == 201, opened.text
        self.id, self.request_id = opened.json()["id"], opened.headers["X-Request-ID"]

    def ask(self, method, route, **options):
        return self.api.ok(method, f"campaigns/{self.id}/{route}/", **options)

    def assessed(self):
        return self.api.settled(f"campaigns/{self.id}/assessment/")

    def assert_assessed_as_the_case(self):
        assessment = self.assessed()
        assert assessment["state"] == "done", assessment["error"]
        assert statuses(assessment["result"]) == statuses(cases.expected("bulk-01"))
        assert len(self.ask("GET", "readings")["readings"]) == len(READINGS)

    def submit(self):
        self.assessed()
        self.ask("POST", "submit")
        return self

    def try_to_accept(self):
        return self.api.post(f"campaigns/{self.id}/accept/", json={"workmanship_confirmed": True})

    def accept(self):
        assert self.submit().try_to_accept().ok
        return self

    def request_report(self):
        self.report_id = self.ask("POST", "reports")["id"]
        return self

    def report(self):
        return self.api.settled(f"reports/{self.report_id}/")

    def pdf(self):
        return self.api.get(f"reports/{self.report_id}/pdf/")


def statuses(result):
    return {(each["frame"], each["side"]): each["status"] for each in result["annex_2"]["frames"]}


def log_in(app, browser, password):
    """`browser` is a session of requests. Gives the page at which it arrives."""
    address = f"{app.url}/accounts/login/"
    browser.trust_env = False
    browser.get(address)
    typed = {"login": "surveyor", "password": password, "csrfmiddlewaretoken": browser.cookies["csrftoken"]}
    return browser.post(address, typed)
