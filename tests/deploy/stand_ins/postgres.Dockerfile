# For postgres:16-bookworm, with Debian's Postgres 15: user 999, a volume, SIGINT to stop.
ARG BASE
FROM ${BASE}
RUN groupadd --gid 999 postgres \
    && useradd --system --uid 999 --gid 999 --home-dir /var/lib/postgresql postgres \
    && mkdir -p /etc/postgresql-common/createcluster.d \
    && echo 'create_main_cluster = false' > /etc/postgresql-common/createcluster.d/none.conf \
    && apt-get update \
    && apt-get install -y --no-install-recommends postgresql-15 \
    && install -d -o postgres -g postgres -m 1777 /var/lib/postgresql/data
ENV PATH=$PATH:/usr/lib/postgresql/15/bin PGDATA=/var/lib/postgresql/data LANG=C.UTF-8
VOLUME /var/lib/postgresql/data
COPY postgres-entrypoint.sh /
ENTRYPOINT ["bash", "/postgres-entrypoint.sh"]
STOPSIGNAL SIGINT
CMD ["postgres"]
