"""Share links and reminders."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "shares",
        sa.Column("token", sa.String, primary_key=True),
        sa.Column("person", sa.BigInteger, nullable=False, index=True),
        sa.Column("inputs", sa.Text, nullable=False),
        sa.Column("created_at", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "reminders",
        sa.Column("person", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("scenario", sa.String, primary_key=True),
        sa.Column("due_at", sa.BigInteger, nullable=False, index=True),
        sa.Column("every_months", sa.Integer),
        sa.Column("closed_on", sa.Date, nullable=False),
        sa.Column("closing_assumed", sa.Boolean, nullable=False),
    )
