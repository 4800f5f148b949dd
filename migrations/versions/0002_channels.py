"""Telegram's inbox and outbox, and the terminal's buttons."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    serial = sa.BigInteger().with_variant(sa.Integer, "sqlite")
    op.create_table(
        "inbox",
        sa.Column("id", serial, primary_key=True),
        sa.Column("bot", sa.BigInteger, nullable=False),
        sa.Column("update_id", sa.BigInteger, nullable=False),
        sa.Column("received_at", sa.BigInteger, nullable=False, index=True),
        sa.Column("chat", sa.BigInteger),
        sa.Column("body", sa.Text),
        sa.UniqueConstraint("bot", "update_id"),
    )
    waiting = sa.text("chat IS NOT NULL")
    op.create_index(
        "ix_inbox_waiting", "inbox", ["chat", "id"], sqlite_where=waiting, postgresql_where=waiting
    )
    op.create_table(
        "outbox",
        sa.Column("id", serial, primary_key=True),
        sa.Column("chat", sa.BigInteger, nullable=False, index=True),
        sa.Column("method", sa.String, nullable=False),
        sa.Column("parameters", sa.JSON, nullable=False),
        sa.Column("file_name", sa.String),
        sa.Column("file", sa.LargeBinary),
    )
    op.create_table(
        "terminal_buttons",
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("label", sa.String, nullable=False),
        sa.Column("data", sa.String),
        sa.Column("copy", sa.String),
    )
