from django.apps import AppConfig


class RulesConfig(AppConfig):
    name = "rules"

    def ready(self) -> None:
        from surveys.signals import changed

        from .services.assessments import queue_on_change

        changed.connect(queue_on_change)
