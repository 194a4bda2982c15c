from django.apps import AppConfig
from django.db.models.signals import post_migrate


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from rules.services.history import status_stored
        from surveys.signals import changed, edit_starting

        from .fleet.edit_effects import on_edit_starting
        from .fleet.periods import store_periods
        from .fleet.upgrade import refresh_after_migrate
        from .issuing.revoking import on_campaign_changed

        status_stored.connect(store_periods)
        post_migrate.connect(refresh_after_migrate, sender=self)
        changed.connect(on_campaign_changed)
        edit_starting.connect(on_edit_starting)
