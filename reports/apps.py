from django.apps import AppConfig
from django.db.models.signals import post_migrate


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from rules.services.history import status_stored
        from surveys.signals import changed, edit_starting

        from .fleet.edit_effects import watch_ship
        from .fleet.periods import store_periods
        from .fleet.upgrade import refresh_after_migrate
        from .issuing.revoking import follow_campaign

        status_stored.connect(store_periods)
        post_migrate.connect(refresh_after_migrate, sender=self)
        changed.connect(follow_campaign)
        edit_starting.connect(watch_ship)
