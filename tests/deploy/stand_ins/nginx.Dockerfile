# For nginx:1.30: user 101, curl, templates filled in at start, SIGQUIT to stop.
ARG BASE
FROM ${BASE}
RUN groupadd --gid 101 nginx && useradd --system --uid 101 --gid 101 nginx \
    && apt-get update \
    && apt-get install -y --no-install-recommends nginx curl gettext-base
COPY nginx-entrypoint.sh /
ENTRYPOINT ["sh", "/nginx-entrypoint.sh"]
STOPSIGNAL SIGQUIT
