"""Define the errors that services raise, besides `InvalidInput` and Django's `PermissionDenied`."""


class WrongState(Exception):
    """The ship's or campaign's present state forbids the action. The message says what must happen first."""


class ChangedMeanwhile(WrongState):
    """Someone else has changed the ship or campaign since the caller read it."""


class Unavailable(Exception):
    """An outside service, such as the file storage, has failed. Users get status 503 and the message."""
