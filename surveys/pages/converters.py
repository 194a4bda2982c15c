"""Define URL converters, so that a malformed IMO number or primary key gives 404 without any SQL."""

from django.urls.converters import IntConverter, StringConverter


class ImoConverter(StringConverter):
    regex = "[0-9]{7}"


class KeyConverter(IntConverter):
    regex = "[0-9]{1,18}"
