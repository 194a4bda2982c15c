from django.apps import AppConfig
from django.db.models.signals import post_delete
from django.urls import register_converter

from .pages.converters import ImoConverter, KeyConverter

register_converter(ImoConverter, "imo")
register_converter(KeyConverter, "key")


class SurveysConfig(AppConfig):
    name = "surveys"

    def ready(self) -> None:
        from .services.files import mark_file_unused
        from .services.people import security

        security.connect()
        post_delete.connect(mark_file_unused, sender=self.get_model("Attachment"))
