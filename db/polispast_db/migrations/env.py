"""Run by Alembic, on the connection and in the transaction that `migrate` opened."""

from alembic import context

context.configure(
    connection=context.config.attributes["connection"], version_table="polispast_version"
)
with context.begin_transaction():
    context.run_migrations()
