from django.apps import AppConfig


class RulesConfig(AppConfig):
    name = "rules"

    def ready(self) -> None:
        from surveys.signals import changed, notice_written

        from .jobs.mail import queue_notice
        from .services.assessments import queue_on_change
        from .services.history import store_on_change

        changed.connect(store_on_change)
        changed.connect(queue_on_change)
        notice_written.connect(queue_notice)
