"""Run by Alembic, inside the transaction that `bot.storage.versions` opened."""

from alembic import context

from bot.storage.schema import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,  # for its naming convention
    transactional_ddl=True,
)
context.run_migrations()
