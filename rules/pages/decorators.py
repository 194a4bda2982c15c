from collections.abc import Callable
from functools import wraps

from django.core.exceptions import PermissionDenied
from django.http import HttpResponseBase, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from surveys.errors import WrongState
from surveys.models import Campaign
from surveys.pages.common import Request
from surveys.records import InvalidInput
from surveys.selectors import campaign_for

CampaignView = Callable[[Request, Campaign], HttpResponseBase]


def campaign_view(*methods: str) -> Callable[[CampaignView], Callable[[Request, int], HttpResponseBase]]:
    """Give a view the campaign that its address names, and allow only these HTTP methods.

    A campaign that the user may not see is a 404. The reply is never cached, because a result can change.
    """

    def decorate(view: CampaignView) -> Callable[[Request, int], HttpResponseBase]:
        @require_http_methods([*methods, "HEAD"] if "GET" in methods else methods)
        @never_cache
        @wraps(view)
        def call(request: Request, pk: int) -> HttpResponseBase:
            return view(request, campaign_for(request.user, pk))

        return call

    return decorate


def errors_as_json(view: CampaignView) -> CampaignView:
    """Decorate a grid's view to answer a refusal as JSON, so that the page keeps what the user has typed."""

    @wraps(view)
    def call(request: Request, campaign: Campaign) -> HttpResponseBase:
        try:
            return view(request, campaign)
        except PermissionDenied as error:
            return JsonResponse({"refusal": str(error)}, status=403)
        except WrongState as error:
            return JsonResponse({"refusal": str(error)}, status=409)
        except InvalidInput as error:
            return JsonResponse({"refusal": str(error.faults[0])}, status=400)

    return call
