from django.apps import AppConfig
from django.urls import register_converter

from .pages.converters import ImoConverter, KeyConverter

register_converter(ImoConverter, "imo")
register_converter(KeyConverter, "key")


class SurveysConfig(AppConfig):
    name = "surveys"

    def ready(self) -> None:
        from .services.people import security

        security.connect()
