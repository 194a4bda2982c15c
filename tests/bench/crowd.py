"""Twenty clients upload and read at once for half a minute, two to each capesize campaign."""

import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

import requests

from tests import cases
from tests.support.production import Stack

from .measuring import Row, scratch_folder, shown
from .steps import one_machine

CLIENTS, SECONDS, BATCH = 20, 30, 40


def on_sqlite():
    with one_machine() as app:
        yield _crowd(app, "SQLite")


def on_postgresql():
    with scratch_folder() as folder, Stack(folder, workers=2) as stack:
        yield _crowd(stack, "PostgreSQL")


def _crowd(app, database):
    survey, api = cases.raw("capesize"), app.api("surveyor")
    readings = survey["campaign"]["readings"]
    opened = (
        api.ok("POST", f"ships/{app.add_ship(survey['ship'])}/campaigns/", json=survey["campaign"])
        for _ in range(CLIENTS // 2)
    )
    campaigns = [f"campaigns/{campaign['id']}/" for campaign in opened]
    deadline = time.monotonic() + SECONDS
    with ThreadPoolExecutor(CLIENTS) as pool:
        shares = [(at, readings[half::2]) for at in campaigns for half in (0, 1)]
        done = list(pool.map(lambda share: _client(app.api("surveyor"), *share, deadline), shares))

    lost = 0
    for (at, _), (acknowledged, _, _) in zip(shares, done, strict=True):
        stored = {_place(reading): reading for reading in api.ok("GET", f"{at}readings/")["readings"]}
        lost += sum(stored.get(place) != reading for place, reading in acknowledged.items())
    unassessed = sum(api.settled(f"{at}assessment/")["state"] != "done" for at in campaigns)
    waits = [wait for _, each, _ in done for wait in each]
    errors = sum(count for _, _, count in done) + unassessed
    measured = f"{len(waits):,} requests, {errors} errors, {lost} readings lost"
    beside = f"median wait {shown(median(waits))}, longest {shown(max(waits))}"
    reached = not errors + lost and max(waits) <= 5
    return Row(f"20 clients on {database}", measured, beside, "no error, no wait above 5 s", reached)


def _client(api, at, readings, deadline):
    """What the server acknowledged by place, how long each request took, and how many failed."""
    acknowledged, waits, errors = {}, [], 0

    def ask(method, path, **options):
        nonlocal errors
        start = time.perf_counter()
        try:
            succeeded = api.request(method, at + path, **options).ok
        except requests.RequestException:
            succeeded = False
        waits.append(time.perf_counter() - start)
        errors += not succeeded
        return succeeded

    for turn in range(10_000):
        if time.monotonic() > deadline:
            break
        start = turn * BATCH % len(readings)
        batch = [reading | {"remark": f"Turn {turn}"} for reading in readings[start : start + BATCH]]
        if ask("POST", "readings/", json={"readings": batch}):
            acknowledged |= {_place(reading): reading for reading in batch}
        ask("GET", "readings/" if turn % 2 else "assessment/")
    return acknowledged, waits, errors


def _place(reading):
    return reading["frame"], reading["side"], reading["zone"], reading.get("part", "web")
