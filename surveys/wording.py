"""Dates, numbers and keys as people read them. Nothing here knows Django."""

from datetime import date

#: Stands where a value is absent.
NOTHING = "–"


def written(day: date) -> str:
    """20 Dec 2026."""
    return f"{day.day} {day:%b %Y}"


def day_text(value: date | str | None) -> str:
    """The same on one line, from a date, a moment or ISO text."""
    if not value:
        return NOTHING
    day = date.fromisoformat(value[:10]) if isinstance(value, str) else value
    return written(day).replace(" ", "\u00a0")


def number_text(value: float | str | None, places: int | None = None) -> str:
    """With thousands grouped; to `places` decimals, or else as it was given."""
    if value is None or isinstance(value, str):
        return value or NOTHING
    return with_minus(f"{value:,.12g}" if places is None else f"{value:,.{places}f}")


def with_minus(figure: str) -> str:
    """With a minus sign in place of the hyphen."""
    return figure.replace("-", "−")


def spaced(key: str) -> str:
    """A key or code of the survey file, such as as_new, in words."""
    return key.replace("_", " ")


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves names and symbols further on as they are."""
    return text[:1].upper() + text[1:]
