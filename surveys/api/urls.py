from django.urls import path

from . import campaigns, entries, people, ship_changes, ships
from .base import route
from .schema.views import get_schema

urlpatterns = [
    path("schema/", route(get=get_schema), name="api-schema"),
    path("me/", route(get=people.get_caller), name="api-me"),
    path("organisations/", route(get=people.list_organisations), name="api-organisations"),
    path("ships/", route(get=ships.list_ships, post=ships.add_ship), name="api-ships"),
    path(
        "ships/<imo:imo>/",
        route(get=ships.get_ship, put=ships.replace_ship, delete=ship_changes.delete_ship),
        name="api-ship",
    ),
    path("ships/<imo:imo>/imo/", route(post=ship_changes.correct_imo_number), name="api-ship-imo"),
    path("ships/<imo:imo>/archive/", route(post=ship_changes.archive_ship), name="api-ship-archive"),
    path("ships/<imo:imo>/restore/", route(post=ship_changes.restore_ship), name="api-ship-restore"),
    path("ships/<imo:imo>/sale/", route(post=ship_changes.sell_ship), name="api-ship-sale"),
    path(
        "ships/<imo:imo>/transfer/",
        route(post=ship_changes.make_transfer_code, delete=ship_changes.withdraw_transfer_code),
        name="api-ship-transfer",
    ),
    path("transfers/", route(post=ship_changes.take_over_ship), name="api-transfers"),
    path(
        "ships/<imo:imo>/campaigns/",
        route(get=campaigns.list_ship_campaigns, post=campaigns.open_campaign),
        name="api-ship-campaigns",
    ),
    path("campaigns/", route(get=campaigns.list_campaigns), name="api-campaigns"),
    path(
        "campaigns/<key:pk>/",
        route(get=campaigns.get_campaign, patch=campaigns.change_campaign, delete=campaigns.discard_campaign),
        name="api-campaign",
    ),
    path(
        "campaigns/<key:pk>/readings/",
        route(get=entries.get_readings, post=entries.add_readings, put=entries.replace_readings),
        name="api-readings",
    ),
    path(
        "campaigns/<key:pk>/forms/",
        route(get=entries.get_forms, post=entries.add_forms, put=entries.replace_forms),
        name="api-forms",
    ),
    path(
        "campaigns/<key:pk>/repairs/",
        route(get=entries.get_repairs, post=entries.add_repairs, put=entries.replace_repairs),
        name="api-repairs",
    ),
    path("campaigns/<key:pk>/submit/", route(post=campaigns.submit), name="api-submit"),
    path("campaigns/<key:pk>/return/", route(post=campaigns.send_back), name="api-return"),
]
