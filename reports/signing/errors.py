class SigningError(Exception):
    """A key, certificate or PDF cannot be used. The message may be shown to users, and holds no secret."""


class TimestampError(SigningError):
    """The time-stamp service failed. Unlike other signing errors, a later try may succeed."""
