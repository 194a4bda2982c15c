"""Why a business step refuses, besides `InvalidInput` and Django's `PermissionDenied`."""


class WrongState(Exception):
    """The step is not possible as things stand. The message says what must happen first."""


class ChangedMeanwhile(WrongState):
    """The caller worked from a revision that someone has since replaced."""
