from collections.abc import Callable
from functools import wraps

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse, JsonResponse

from surveys.errors import WrongState
from surveys.pages.common import Request
from surveys.records import InvalidInput


def errors_as_json(view: Callable[[Request, int], HttpResponse]) -> Callable[[Request, int], HttpResponse]:
    """Decorate a grid's view to answer a refusal as JSON, so that the page keeps what the user has typed."""

    @wraps(view)
    def call(request: Request, pk: int) -> HttpResponse:
        try:
            return view(request, pk)
        except PermissionDenied as error:
            return JsonResponse({"refusal": str(error)}, status=403)
        except WrongState as error:
            return JsonResponse({"refusal": str(error)}, status=409)
        except InvalidInput as error:
            return JsonResponse({"refusal": str(error.faults[0])}, status=400)

    return call
