"""Turn plain functions into API routes. The `operation` decorator describes each one for the schema:

    @operation("Read a ship", response=ShipReply)
    def get_ship(call: Call, imo: str) -> HttpResponse:
        return ship_reply(ship_for(call.user, imo))

    path("ships/<imo:imo>/", route(get=get_ship), name="api-ship")

`route` adds the token, the rate limit, the body's limits and `Idempotency-Key`. It turns `Http404`,
`PermissionDenied`, `WrongState` and `InvalidInput` into problems, so a route only lets them through.
"""

from .calls import Call
from .lists import offset_page, page_of, paged
from .operations import QueryParameters, operation
from .replies import reply
from .routes import route

__all__ = ["Call", "QueryParameters", "offset_page", "operation", "page_of", "paged", "reply", "route"]
