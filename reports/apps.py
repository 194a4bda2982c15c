from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from surveys.signals import changed, edit_starting

        from .edit_effects import watch_ship
        from .fleet.standing import refresh_on_change
        from .revoking import follow_campaign

        changed.connect(refresh_on_change)
        changed.connect(follow_campaign)
        edit_starting.connect(watch_ship)
