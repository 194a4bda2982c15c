"""Format dates, numbers and codes for people to read. This module does not import Django."""

from datetime import date

#: This dash is shown where a value is absent.
NOTHING = "–"
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def format_date(day: date) -> str:
    """Return a date written as "20 Dec 2026"."""
    return f"{day.day} {_MONTHS[day.month - 1]} {day.year}"


def day_text(value: date | str | None) -> str:
    """Return a date, a time or ISO text as a date that does not break across lines."""
    if not value:
        return NOTHING
    day = date.fromisoformat(value[:10]) if isinstance(value, str) else value
    return format_date(day).replace(" ", "\u00a0")


def number_text(value: float | str | None, places: int | None = None) -> str:
    """Return a number with its thousands grouped, rounded to `places` decimals if that is given."""
    if value is None or isinstance(value, str):
        return value or NOTHING
    return with_minus(f"{value:,.12g}" if places is None else f"{value:,.{places}f}")


def with_minus(figure: str) -> str:
    """Replace the hyphen of a negative number with a minus sign."""
    return figure.replace("-", "−")


def spaced(key: str) -> str:
    """Return a code such as "as_new" with spaces in place of its underscores."""
    return key.replace("_", " ")


def capitalised(text: str) -> str:
    """Capitalise the first letter and, unlike `str.capitalize`, leave the other letters as they are."""
    return text[:1].upper() + text[1:]
