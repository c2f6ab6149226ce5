from django.conf import settings
from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from access.second_factors import encrypt_second_factors
from depmath.problems import InputError
from depstudy.backups.backup import write_backup
from depstudy.backups.schema import applied_migrations, require_known


def upgrade_database() -> None:
    _migrate()
    encrypt_second_factors()


def _migrate() -> None:
    """Applies pending migrations, after backing up whatever they could harm."""
    try:
        applied = applied_migrations()
    except OperationalError as error:
        raise InputError(f"The database cannot be reached: {error}") from error
    require_known(applied, "This database")
    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return
    if applied:
        folder = settings.DATA_DIR / "backups"
        folder.mkdir(exist_ok=True)
        path = folder / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.zip"
        write_backup(path)
        print(f"Backed up to {path} before upgrading the database.", flush=True)
    call_command("migrate", verbosity=0, interactive=False)
