from surveys.models import Campaign, NamedAllowance
from tests.support.thickness import form, row, thickness_campaign

from .table import FIRM_EDITORS, INSIDERS, OWNER, SOCIETY, SURVEYORS, USERS, Row, nothing

GAUGERS = SURVEYORS | FIRM_EDITORS
ANY_SURVEYOR = SURVEYORS | {"other_surveyor"}
PAGES = ("thickness", "thickness-rows", "thickness-areas", "thickness-extent", "thickness-coatings")
NO_COATINGS = {"form-TOTAL_FORMS": 0, "form-INITIAL_FORMS": 0}


def with_forms(world):
    return [thickness_campaign(world, form(row(15, id="a"))).pk]


def renewal(world, pk):
    return {"revision": Campaign.objects.get(pk=pk).revision, "action": "renewal", "row": "a"}


def allowance(world):
    society = world.surveyor.organisation
    return [NamedAllowance.objects.create(society=society, name="Deck", allowance_percent=20).pk]


ROWS = [
    Row("api-forms", with_forms, INSIDERS),
    *(Row("api-forms", with_forms, GAUGERS, method=m, data={"forms": []}) for m in ("POST", "PUT")),
    *(Row(name, with_forms, INSIDERS) for name in PAGES),
    Row("thickness-rows", with_forms, SURVEYORS, method="POST", status=302, data=renewal),
    # The body is no JSON, so those who may edit get as far as a 400.
    Row("thickness-save", with_forms, GAUGERS, method="POST", status=400),
    Row("thickness-untie", with_forms, SURVEYORS, method="POST", status=302, data={"area": "a"}),
    Row(
        "thickness-extent",
        with_forms,
        SURVEYORS,
        method="POST",
        status=302,
        data={"sections_reason": "Later"},
    ),
    Row("thickness-coatings", with_forms, SURVEYORS, method="POST", status=302, data=NO_COATINGS),
    Row("thickness-findings", with_forms, INSIDERS),
    # Nothing is selected, so those who may record repairs get the page again.
    Row("thickness-findings", with_forms, SURVEYORS, method="POST"),
    Row("thickness-trends", with_forms, SOCIETY | OWNER),
    Row("allowances", nothing, ANY_SURVEYOR, see=USERS),
    Row(
        "allowances",
        nothing,
        ANY_SURVEYOR,
        see=USERS,
        method="POST",
        status=302,
        data={"name": "Deck", "allowance_percent": "20"},
    ),
    Row("allowance-remove", allowance, SURVEYORS, see=SOCIETY, method="POST", status=302),
]
