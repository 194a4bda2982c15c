from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from surveys.signals import changed

        from .revoking import follow_campaign

        changed.connect(follow_campaign)
