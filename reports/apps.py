from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from surveys.signals import changed

        from .fleet.standing import refresh_on_change
        from .revoking import follow_campaign

        changed.connect(refresh_on_change)
        changed.connect(follow_campaign)
