# The POSTGRES_* variables act only on an empty volume. There, a temporary server answers on the
# socket alone; afterwards other containers need a password, and this one's own users none.
set -eu
chmod 700 "$PGDATA"
if [ ! -s "$PGDATA/PG_VERSION" ]; then
    initdb --username=postgres --pwfile=<(echo "${POSTGRES_PASSWORD:?}") ${POSTGRES_INITDB_ARGS:-}
    echo "host all all all scram-sha-256" >> "$PGDATA/pg_hba.conf"
    echo "listen_addresses = '*'" >> "$PGDATA/postgresql.conf"
    pg_ctl start -o "-c listen_addresses=''"
    createdb "$POSTGRES_DB"
    pg_ctl stop --mode=fast
fi
exec "$@"
