"""The `POLISPAST_*` variables that the services read."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from ipaddress import ip_address

_LOG_LEVELS = ("debug", "info", "warning", "error")
_NO_LIMIT_MB = 2**20


class SettingsError(Exception):
    """A setting with which nothing can start. The text is for the administrator."""


@dataclass(frozen=True)
class Settings:
    database_url: str = field(default="", repr=False)
    catalog_url: str = ""
    calc_url: str = ""
    api_keys: tuple[str, ...] = field(default=(), repr=False)
    admin_keys: tuple[str, ...] = field(default=(), repr=False)
    service_key: str = field(default="", repr=False)
    max_body_mb: int = 32
    log_level: str = "info"
    memory_mb: int = 1024

    @classmethod
    def from_env(cls, environ: Mapping[str, str] = os.environ) -> "Settings":
        def text(name: str) -> str:
            return environ.get(f"POLISPAST_{name}", "").strip()

        log_level = text("LOG_LEVEL").lower() or cls.log_level
        if log_level not in _LOG_LEVELS:
            raise SettingsError(f"POLISPAST_LOG_LEVEL must be one of {', '.join(_LOG_LEVELS)}.")
        max_body_mb = text("MAX_BODY_MB") or str(cls.max_body_mb)
        if not max_body_mb.isdecimal() or not int(max_body_mb):
            raise SettingsError("POLISPAST_MAX_BODY_MB must be a whole number above zero.")
        return cls(
            database_url=text("DATABASE_URL"),
            catalog_url=text("CATALOG_URL").rstrip("/"),
            calc_url=text("CALC_URL").rstrip("/"),
            api_keys=_keys("API_KEYS", text("API_KEYS")),
            admin_keys=_keys("ADMIN_KEYS", text("ADMIN_KEYS")),
            service_key=text("SERVICE_KEY"),
            max_body_mb=int(max_body_mb),
            log_level=log_level,
            memory_mb=_megabytes(text("MEMORY")) if text("MEMORY") else cls.memory_mb,
        )

    def check_bind(self, host: str) -> None:
        if not self.api_keys and not is_loopback(host):
            raise SettingsError(
                f"Listening on {host} needs a key: set POLISPAST_API_KEYS, or listen on 127.0.0.1."
            )


def is_loopback(host: str) -> bool:
    if host.lower().removesuffix(".") == "localhost":
        return True
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return False


def _megabytes(size: str) -> int:
    """Of a size as Docker takes it."""
    if found := re.fullmatch(r"(\d+(?:\.\d+)?) ?([kmgt]?)i?b?", size.lower()):
        megabytes = float(found[1]) * 1024.0 ** ("", "k", "m", "g", "t").index(found[2]) / 2**20
        if megabytes >= 1:
            return int(megabytes)
        if not megabytes:
            return _NO_LIMIT_MB
    raise SettingsError("POLISPAST_MEMORY must be a size, such as 1g or 1536m.")


def _keys(name: str, listed: str) -> tuple[str, ...]:
    keys = tuple(filter(None, map(str.strip, listed.split(","))))
    if not all(key.isascii() and key.isprintable() and " " not in key for key in keys):
        raise SettingsError(
            f"POLISPAST_{name} must be keys separated by commas, in ASCII and without spaces."
        )
    return keys
