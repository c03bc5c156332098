"""Releases: their history, their content, their differences, and which one is current."""

from typing import Any

from flask import Response, request

from polispast_catalog.catalog import CURRENT, SHIPPED
from polispast_catalog.description import release_history
from polispast_catalog.routes import schemas
from polispast_catalog.routes.context import admin_only, catalog
from polispast_catalog.store import Cause
from polispast_common.keys import key_fingerprint
from polispast_common.openapi import NOT_FOUND, Blueprint, header
from polispast_common.problems import MEDIA_TYPE
from polispast_common.web import json_response, read_query

blueprint = Blueprint(
    "Catalog releases",
    __name__,
    url_prefix="/v1/catalog/releases",
    description="A release is the whole catalog, frozen and named by the hash of its content.",
)

_ETAG = {"ETag": header("The release's id, in quotes.")}
_CONDITIONAL: dict[str, Any] = {
    "parameters": [{"name": "If-None-Match", "in": "header", "schema": {"type": "string"}}],
    "responses": {304: {"description": "The ETag is the same."}},
}
_IF_UNCHANGED: dict[str, Any] = {
    "parameters": [{"name": "If-Match", "in": "header", "schema": {"type": "string"}}],
    "responses": NOT_FOUND
    | {
        412: {
            "description": "The current release is not the one that If-Match names.",
            "content": {MEDIA_TYPE: {"schema": "Problem"}},
        }
    },
}


@blueprint.route("")
@blueprint.doc(operationId="listReleases")
@blueprint.arguments(schemas.PageQuery, location="query")
@blueprint.response(200, schemas.ReleaseList)
def list_releases(query: dict[str, Any]) -> Response:
    """The history, newest release first"""
    activations = catalog().history()
    releases = release_history(activations)
    items = releases[query["offset"] :][: query["limit"]]
    return json_response(
        {"current": activations[-1].release, "items": items, "total": len(releases)}
    )


@blueprint.route("/current")
@blueprint.doc(operationId="getCurrentRelease", **_CONDITIONAL)
@blueprint.response(200, schemas.WholeRelease, headers=_ETAG)
def get_current() -> Response:
    """The whole current release"""
    return _whole(CURRENT, "no-cache")


@blueprint.route("/shipped")
@blueprint.doc(operationId="getShippedRelease", **_CONDITIONAL)
@blueprint.response(200, schemas.WholeRelease, headers=_ETAG)
def get_shipped() -> Response:
    """The whole release that this version ships, without any company's rows"""
    return _whole(SHIPPED, "no-cache")


@blueprint.route("/<release>")
@blueprint.doc(operationId="getRelease", **_CONDITIONAL)
@blueprint.response(200, schemas.WholeRelease, headers=_ETAG)
def get_release(release: str) -> Response:
    """A whole release"""
    is_alias = release.strip().lower() in (CURRENT, SHIPPED)
    return _whole(release, "no-cache" if is_alias else "private, max-age=31536000, immutable")


@blueprint.route("/current", methods=["PUT"])
@blueprint.doc(operationId="activateRelease", **_IF_UNCHANGED)
@admin_only
@blueprint.arguments(schemas.ActivationRequest)
@blueprint.response(200, schemas.Activated)
def activate(body: dict[str, Any]) -> Response:
    """Activate a release, or roll back to one

    It needs an admin key.
    """
    read_query()
    cause = Cause("activate", None, key_fingerprint(), body["reason"])
    replacing = request.if_match if "If-Match" in request.headers else None
    previous, release = catalog().activate(body["release"], cause, replacing)
    return json_response({"release": release, "previous": previous})


@blueprint.route("/<release>/diff/<other>")
@blueprint.doc(operationId="diffReleases")
@blueprint.arguments(schemas.DifferenceQuery, location="query")
@blueprint.response(200, schemas.ReleaseDifference)
def difference(query: dict[str, Any], release: str, other: str) -> Response:
    """What changes from one release to another"""
    release, other = catalog().resolve(release), catalog().resolve(other)
    differences = catalog().differences(release, other)
    tables = {name: found.document(query["limit"]) for name, found in differences.items()}
    counts = {n: sum(t[n] for t in tables.values()) for n in ("added", "changed", "removed")}
    return json_response({"release": release, "other": other, **counts, "tables": tables})


def _whole(wanted: str, caching: str) -> Response:
    read_query()
    release = catalog().resolve(wanted)
    headers = {"ETag": f'"{release}"', "Cache-Control": caching}
    if request.if_none_match.contains_weak(release):
        return Response(status=304, headers=headers)
    return json_response(catalog().release_json(release), headers=headers)
