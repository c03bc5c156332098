"""What the catalog's routes share."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from flask import current_app

from polispast_catalog.catalog import Catalog
from polispast_common.keys import require_admin

_P = ParamSpec("_P")
_T = TypeVar("_T")


def catalog() -> Catalog:
    found: Catalog = current_app.extensions["catalog"]
    return found


def admin_only(view: Callable[_P, _T]) -> Callable[_P, _T]:
    """Ask for the admin key before anything of the request is read."""

    @wraps(view)
    def guarded(*args: _P.args, **kwargs: _P.kwargs) -> _T:
        require_admin()
        return view(*args, **kwargs)

    return guarded
