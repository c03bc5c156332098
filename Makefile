PYTHON ?= python3
BIN := .venv/bin
COMPOSE ?= $(shell docker compose version >/dev/null 2>&1 && echo docker compose || echo docker-compose)
BACKUP ?= polispast.dump
LOCK := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
	--no-header --no-annotate

.PHONY: run install-dev lint test test-browser test-client test-erp test-deploy bench reference freeze lock \
	up pull down backup restore stale

run: .venv/installed
	exec $(BIN)/polispast serve $(ARGS)

install-dev: .venv/installed-dev

lint: install-dev
	$(BIN)/pip check
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

test: lint
	$(BIN)/pytest -n 2 -m "not browser and not client and not erp and not deploy"

test-browser: install-dev
	$(BIN)/pytest -m browser

test-client: install-dev
	$(BIN)/pytest -m client tests/api

test-erp: .venv/installed-erp
	$(BIN)/pytest -m erp tests/api

test-deploy: install-dev
	$(BIN)/pytest -m deploy tests/deploy

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks $(ARGS)

reference: install-dev
	$(BIN)/python docs/write_reference.py
	$(BIN)/python docs/write_sources.py

# Just before a release: see tests/api/released/README.md.
freeze: install-dev
	$(BIN)/python -m tests.api.freeze $(ARGS)

# Pins what pyproject.toml asks for. `make lock ARGS=--upgrade` moves to newer versions.
lock: install-dev
	$(LOCK) $(ARGS) --extra dev -o requirements-dev.txt
	$(LOCK) --constraints requirements-dev.txt -o requirements.txt
	$(LOCK) $(ARGS) --constraints requirements-dev.txt --extra bench -o requirements-bench.txt
	$(LOCK) $(ARGS) --constraints requirements-dev.txt --extra erp -o requirements-erp.txt

.venv/installed: pyproject.toml requirements.txt $(shell $(PYTHON) deploy/install.py --check)
	@echo "Installing Polispast into .venv"
	@$(PYTHON) deploy/install.py
	@touch $@

.venv/installed-dev: .venv/installed requirements-dev.txt
	$(BIN)/pip install --quiet --no-deps -r requirements-dev.txt
	touch $@

.venv/installed-erp: .venv/installed-dev requirements-erp.txt
	$(BIN)/pip install --quiet --no-deps -r requirements-erp.txt
	touch $@

.venv/installed-bench: .venv/installed-dev requirements-bench.txt
	$(BIN)/pip install --quiet --no-deps -r requirements-bench.txt
	touch $@

up: .env
	@sh deploy/check_compose.sh $(COMPOSE)
	$(COMPOSE) build
	$(COMPOSE) up --detach
	$(COMPOSE) exec -T gateway curl --silent --fail --output /dev/null \
		--retry 120 --retry-delay 1 --retry-all-errors http://127.0.0.1:8080/readyz
	@echo "Polispast is ready at http://$$($(COMPOSE) port gateway 8080). Its keys are in .env."

# The base images' security fixes. `make up` alone keeps the images that it has.
pull: .env
	$(COMPOSE) pull postgres
	$(COMPOSE) build --pull

down:
	$(COMPOSE) down

.env:
	$(PYTHON) deploy/new_env.py $@

# A backup that fails must not replace the last good one.
backup:
	umask 077 && $(COMPOSE) exec -T postgres pg_dump -U postgres --format=custom polispast > "$(BACKUP).part"
	mv "$(BACKUP).part" "$(BACKUP)"

# Into an empty volume. On any other it stops at the first thing that exists, and changes nothing.
restore: .env
	test -s "$(BACKUP)"
	@sh deploy/check_compose.sh $(COMPOSE)
	$(COMPOSE) up --detach postgres
	$(COMPOSE) exec -T postgres timeout 120 sh -c 'until pg_isready -q -h 127.0.0.1; do sleep 1; done' </dev/null
	$(COMPOSE) exec -T postgres pg_restore -U postgres --dbname=polispast \
		--single-transaction --no-owner --no-privileges < "$(BACKUP)"
	$(MAKE) up
