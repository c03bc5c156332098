"""What a request to one of a calculation's pages is about: an address, its form and its answer."""

from dataclasses import dataclass, replace
from typing import cast

from flask import Response, request

from polispast_common.faults import Fault, Faults
from polispast_report.record import Answer
from polispast_report.workbench import api, title_block
from polispast_report.workbench.address import Address
from polispast_report.workbench.api import Json, Refused
from polispast_report.workbench.form import Form
from polispast_report.workbench.rendering import problem_of, see_other

CARRIED = (*title_block.OPTIONS, "_back")
"""The options that go with a design from page to page."""


@dataclass
class Design:
    address: Address
    """With its release named."""
    description: Json
    form: Form
    current_release: str
    is_example: bool
    answer: Answer | None = None
    problem: Json | None = None

    @classmethod
    def read(cls, address: Address) -> "Design":
        path = f"/v1/calculations/{address.calculation}"
        description = current = api.get(path)
        if is_example := not address.texts and not address.release:
            address = address.holding(current["example"])
        if address.release in ("", "current"):
            address = replace(address, release=current["release"])
        elif address.release != current["release"]:
            description = _described_under(path, address.release) or current
        form = Form(description, address.texts, address.options.get("_own", ""))
        texts = {form.aliases.get(path, path): text for path, text in address.texts.items()}
        return cls(replace(address, texts=texts), description, form, current["release"], is_example)

    @classmethod
    def worked_out(cls, address: Address) -> "Design":
        """With a traced answer, or else with the API's complaints beside their fields."""
        design = cls.read(address)
        try:
            design.answer = design.calculate(design.form.input(), trace="true", translations="true")
        except (Refused, Fault, Faults) as error:
            design.problem = problem = problem_of(error)
            whole = [{"field": "", "message": problem["detail"]}]
            design.form.complain(problem.get("errors", whole))
        return design

    @property
    def home(self) -> Address:
        """Of its form, with nothing else asked."""
        return self.address.only(*CARRIED).at("")

    def calculate(self, input: Json, **query: str) -> Answer:
        return cast(Answer, self.ask("", input, **query))

    def ask(self, route: str, body: Json, **query: str) -> Json:
        path = f"/v1/calculations/{self.address.calculation}{route}"
        return api.post(path, body, release=self.address.release, **query)


def requested(id: str, page: str = "") -> Address:
    sent = request.form if request.method == "POST" else request.args
    return Address.read(api.segment(id), sent.items(multi=True)).at(page)


def to_its_address(address: Address, anchor: str = "") -> Response | None:
    """A form has too many fields for an address, so it is posted, and those filled in make one."""
    if request.method == "POST" and address.fits:
        return see_other(f"{address.url}#{anchor}" if anchor else address.url)
    return None


def _described_under(path: str, release: str) -> Json | None:
    """None for a release that is not here: the calculation's own refusal will say so."""
    try:
        return api.get(path, release=release)
    except Refused:
        return None
