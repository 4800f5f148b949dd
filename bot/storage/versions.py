"""Brings a database to the schema of this version, or refuses one from a newer version."""

import pkgutil

from sqlalchemy import Connection, inspect, text

import migrations.versions
from bot.settings import SetupError


def known_revisions() -> list[str]:
    """Read from the files' names, since importing Alembic would slow every start."""
    modules = pkgutil.iter_modules(migrations.versions.__path__)
    return sorted(module.name.partition("_")[0] for module in modules)


def migrate(db: Connection) -> None:
    revisions, current = known_revisions(), _current_revision(db)
    if current is not None and current not in revisions:
        raise SetupError(
            f"The database is from a newer aprbot (schema {current}, and this one knows up to "
            f"{revisions[-1]}). It was left untouched: upgrade aprbot, or restore a backup."
        )
    if db.dialect.name == "sqlite":
        db.exec_driver_sql("PRAGMA journal_mode = WAL")
    if current != revisions[-1]:
        _upgrade(db)


def _current_revision(db: Connection) -> str | None:
    if not inspect(db).has_table("alembic_version"):
        return None
    revision: str | None = db.scalar(text("SELECT version_num FROM alembic_version"))
    return revision


def _upgrade(db: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    # Of processes that start together, one migrates. The others wait, then find nothing to do.
    if db.dialect.name == "sqlite":
        db.exec_driver_sql("BEGIN IMMEDIATE")
    else:
        db.exec_driver_sql("SELECT pg_advisory_xact_lock(0, 0)")
    config = Config(attributes={"connection": db})
    config.set_main_option("script_location", "migrations:.")
    command.upgrade(config, "head")
    db.commit()
