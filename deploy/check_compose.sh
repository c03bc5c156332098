#!/bin/sh
# docker-compose 1.x reads a field of images that Docker 26 removed. It would stop a container and
# then fail to make it again, so it is turned away before anything is stopped.
compose=$("$@" version --short 2>/dev/null) || {
    echo "Docker Compose is not installed. Install Compose v2." >&2
    exit 1
}
engine=$(docker version --format '{{.Server.Version}}' 2>/dev/null)
case "$compose" in
1.*)
    if [ "${engine%%.*}" -ge 26 ] 2>/dev/null; then
        echo "docker-compose $compose cannot replace containers on Docker $engine. Install Compose v2." >&2
        exit 1
    fi
esac
