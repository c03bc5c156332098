# `make up` writes .env and starts this. docs/deploy.md explains the settings.

x-container: &container
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  # No outside DNS: while `catalog` is down, a company's host of that name must not get its requests.
  dns: [127.0.0.1]
  logging:
    driver: json-file
    options: {max-size: 20m, max-file: "5"}

x-checked: &checked
  interval: 3s
  timeout: 10s
  retries: 5
  start_period: 120s

x-service: &service
  <<: *container
  image: polispast:${POLISPAST_TAG:-local}
  mem_limit: ${POLISPAST_MEMORY:-1g}
  tmpfs: ["/tmp:mode=1777,size=256m"]
  healthcheck:
    <<: *checked
    # The slim image has no curl, and starting Python every few seconds would cost more.
    test:
      - CMD
      - bash
      - -c
      - >-
        exec 3<>/dev/tcp/127.0.0.1/8000 && printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3
        && [[ $$(cat <&3) == HTTP/1.?\ 200* ]]

x-settings: &settings
  POLISPAST_API_KEYS: ${POLISPAST_API_KEYS:?run make up, which writes .env}
  POLISPAST_ADMIN_KEYS: ${POLISPAST_ADMIN_KEYS:-}
  POLISPAST_SERVICE_KEY: ${POLISPAST_SERVICE_KEY:?run make up, which writes .env}
  POLISPAST_MAX_BODY_MB: ${POLISPAST_MAX_BODY_MB:-32}
  POLISPAST_LOG_LEVEL: ${POLISPAST_LOG_LEVEL:-info}
  POLISPAST_WORKERS: ${POLISPAST_WORKERS:-2}

services:
  postgres:
    <<: *container
    image: ${POLISPAST_POSTGRES_IMAGE:-postgres:16-bookworm}
    user: "999:999"  # the image's own `postgres`
    mem_limit: 1g
    shm_size: 128m
    tmpfs: ["/tmp:mode=1777", "/run/postgresql:uid=999,gid=999"]
    environment:
      POSTGRES_DB: polispast
      POSTGRES_PASSWORD: ${POLISPAST_POSTGRES_PASSWORD:?run make up, which writes .env}
      # The embedded database's locale, so that both sort and search alike.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C.UTF-8
    volumes: ["data:/var/lib/postgresql/data"]
    networks: [database]
    healthcheck:
      <<: *checked
      # Over TCP: while the image makes a new database, a temporary server answers on the socket.
      test: [CMD, pg_isready, --quiet, --host=127.0.0.1, --username=postgres]

  migrate:
    <<: *service
    build:
      context: .
      dockerfile: deploy/Dockerfile
      args:
        PYTHON_IMAGE: ${POLISPAST_PYTHON_IMAGE:-python:3.11-slim-bookworm}
    command: [polispast, migrate]
    restart: "no"
    healthcheck: {disable: true}
    environment:
      POLISPAST_DATABASE_URL: postgresql://postgres:${POLISPAST_POSTGRES_PASSWORD}@postgres/polispast
      POLISPAST_CATALOG_DB_PASSWORD: ${POLISPAST_CATALOG_DB_PASSWORD:?run make up, which writes .env}
      POLISPAST_REPORT_DB_PASSWORD: ${POLISPAST_REPORT_DB_PASSWORD:?run make up, which writes .env}
    networks: [database]
    depends_on:
      postgres: {condition: service_healthy}

  catalog:
    <<: *service
    command: [gunicorn, "polispast_catalog.app:create_app()"]
    environment:
      <<: *settings
      POLISPAST_DATABASE_URL: postgresql://polispast_catalog:${POLISPAST_CATALOG_DB_PASSWORD}@postgres/polispast
    networks: [services, database]
    depends_on:
      migrate: {condition: service_completed_successfully}

  calc:
    <<: *service
    command: [gunicorn, "polispast_calc.app:create_app()"]
    deploy:
      replicas: ${POLISPAST_CALC_REPLICAS:-2}
    environment:
      <<: *settings
      POLISPAST_CATALOG_URL: http://catalog:8000
    networks: [services]
    depends_on:
      catalog: {condition: service_healthy}

  gateway:
    <<: *container
    image: polispast-gateway:${POLISPAST_TAG:-local}
    build:
      context: deploy/gateway
      args:
        NGINX_IMAGE: ${POLISPAST_NGINX_IMAGE:-nginx:1.30}
    mem_limit: 768m
    # Request bodies wait here, so that one can be sent again to another replica.
    tmpfs: ["/tmp:mode=1777,size=512m"]
    environment:
      POLISPAST_MAX_BODY_MB: ${POLISPAST_MAX_BODY_MB:-32}
      POLISPAST_LARGE_UPLOADS: ${POLISPAST_LARGE_UPLOADS:-12}
      POLISPAST_RATE_PER_S: ${POLISPAST_RATE_PER_S:-1000}
      POLISPAST_RATE_BURST: ${POLISPAST_RATE_BURST:-2000}
    ports: ["${POLISPAST_BIND:-127.0.0.1}:${POLISPAST_PORT:-8080}:8080"]
    networks: [public, services]
    healthcheck:
      <<: *checked
      test: [CMD, curl, --silent, --fail, "http://127.0.0.1:8081/gateway-healthz"]
    depends_on:
      calc: {condition: service_healthy}

  report:
    <<: *service
    command: [gunicorn, "polispast_report.app:create_app()"]
    environment:
      <<: *settings
      POLISPAST_DATABASE_URL: postgresql://polispast_report:${POLISPAST_REPORT_DB_PASSWORD}@postgres/polispast
      POLISPAST_CATALOG_URL: http://catalog:8000
      POLISPAST_MEMORY: ${POLISPAST_MEMORY:-1g}
      POLISPAST_CALC_URL: http://gateway:8081
    networks: [services, database]
    depends_on:
      migrate: {condition: service_completed_successfully}
      gateway: {condition: service_started}

networks:
  public:
  services: {internal: true}
  database: {internal: true}

volumes:
  data:
