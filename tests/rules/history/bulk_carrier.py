"""The invented ship of `sample`, twelve years old, so that a quarter of hold 2 is enough to gauge.

Its renewal limits are 1 March 2024 and 2029, and its intermediate limit is 1 June 2027.
In hold 2, a zone C web is renewed at 9 mm and coated at 9.75 mm. A new web is 12 mm thick, in zone A 13.5 mm.
"""

from tests.rules.engine import sample
from tests.rules.engine.sample import reading, renewal, repair, webs

SHIP = sample.ship(keel_laid="2013-04-01", delivered="2014-03-01", renewal_survey_due="2029-03-01")
ALL = ("21", "22", "23", "24")
RENEWED, NEXT_INTERMEDIATE, NEXT_RENEWAL = "2024-02-20", "2027-06-01", "2029-03-01"
UNRESTRICTED = ("unrestricted", NEXT_INTERMEDIATE)

THIN_D = webs(D=8.5)
NEW_D = renewal("D", 12)
CRACK = reading("B", defect="crack")
WELDED = repair("defect", zone="B")
BRACKETS = repair("tripping_brackets", thickness_mm=12)


def gauged(*frames, but=()):
    """Return readings as built of hold 1 and of these frames, with `but` in place of those at its places."""
    readings = [*sample.gauged(SHIP, "11", *frames), *but]
    return list(
        {(each["frame"], each["side"], each["zone"], each["part"]): each for each in readings}.values()
    )
