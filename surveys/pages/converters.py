"""Parts of addresses. What cannot be an IMO number or a key never reaches a query."""

from django.urls.converters import IntConverter, StringConverter


class ImoConverter(StringConverter):
    regex = "[0-9]{7}"


class KeyConverter(IntConverter):
    regex = "[0-9]{1,18}"
