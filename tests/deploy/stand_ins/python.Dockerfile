# For python:3.11-slim-bookworm: `python` and `pip`, no compiler, no curl.
# Unlike it, pip installs only from /wheels.
ARG BASE
FROM ${BASE}
RUN apt-get update \
    && apt-get install -y --no-install-recommends python3 python3-venv python-is-python3 netbase tzdata \
    && printf '[global]\nno-index = true\nfind-links = /wheels\n' > /etc/pip.conf
ENV LANG=C.UTF-8
COPY wheels /wheels
