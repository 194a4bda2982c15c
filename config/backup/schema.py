"""Rebuild models and tables from a list of migrations, so that an older backup can be restored."""

from collections.abc import Iterable
from typing import Any

from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from surveys.progress import working

Migration = tuple[str, str]
#: This maps labels to models that are rebuilt from the migrations, and have fields but no methods.
Models = dict[str, Any]


def applied_migrations() -> list[Migration]:
    return sorted(MigrationLoader(connection).applied_migrations or ())


def models_at(migrations: Iterable[Migration], of: str) -> Models:
    """Return the models after these migrations. `of` says "backup" or "database" in an error message."""
    loader, wanted = MigrationLoader(None), set(migrations)
    squashed = {key for each in loader.disk_migrations.values() for key in each.replaces}
    if unknown := wanted - loader.disk_migrations.keys() - squashed:
        raise CommandError(
            f"The {of} is of a later release, which has the migration {'.'.join(min(unknown))}. "
            "Update Hullbook first."
        )
    state = loader.project_state(sorted(wanted & loader.graph.nodes.keys()))
    return {model._meta.label: model for model in state.apps.get_models(include_auto_created=True)}


def upgrade() -> None:
    """Apply this release's migrations, and print their names if the database is not a new one."""
    executor = MigrationExecutor(connection)
    if not executor.loader.applied_migrations:
        with working("Creating the database"):
            call_command("migrate", interactive=False, verbosity=0)
        return
    is_upgrade = executor.migration_plan(executor.loader.graph.leaf_nodes())
    call_command("migrate", interactive=False, verbosity=1 if is_upgrade else 0)


def migrate_to(migrations: Iterable[Migration]) -> None:
    """Migrate an empty database forwards or backwards, until exactly these migrations are applied."""
    wanted = set(migrations)
    for backwards in (True, False):
        executor = MigrationExecutor(connection)
        applied = executor.loader.applied_migrations or {}
        steps = applied.keys() - wanted if backwards else wanted - applied.keys()
        every = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
        plan = [(each, backwards) for each, _ in every if (each.app_label, each.name) in steps]
        if plan:
            executor.migrate(None, plan[::-1] if backwards else plan)
