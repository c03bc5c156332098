"""Write the settings file of a new deployment, with fresh secrets. It never replaces one."""

import os
import secrets
import sys

SECRETS = (
    "API_KEYS",
    "ADMIN_KEYS",
    "SERVICE_KEY",
    "POSTGRES_PASSWORD",
    "CATALOG_DB_PASSWORD",
    "REPORT_DB_PASSWORD",
)

HEAD = """\
# docs/deploy.md explains these settings and the others. Keep this file private.

# Only this machine can connect. 0.0.0.0 opens the port to the network, without TLS.
POLISPAST_BIND=127.0.0.1
POLISPAST_PORT=8080

"""

if __name__ == "__main__":
    os.umask(0o077)
    with open(sys.argv[1], "x") as file:
        file.write(HEAD)
        file.writelines(f"POLISPAST_{name}={secrets.token_hex(24)}\n" for name in SECRETS)
