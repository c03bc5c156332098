"""A browser without JavaScript: it keeps cookies, reads pages and sends their forms."""

import json
import shlex
from urllib.parse import urlencode

from lxml import html

from polispast_cli.connection import Client

_INPUTS = "//form[@id='inputs']"


class Page:
    def __init__(self, visitor, response):
        self.visitor, self.response, self.status = visitor, response, response.status_code
        self.address = response.url.removeprefix(visitor.url)
        self.tree = html.fromstring(response.text)

    def all(self, xpath):
        return self.tree.xpath(xpath)

    def text(self, class_="", xpath="//main"):
        found = self.tree.find_class(class_) if class_ else self.all(xpath)
        return " ".join(" ".join(" ".join(one.itertext()) for one in found).split())

    def field(self, name):
        return self.tree.get_element_by_id(f"f-{name}")

    def beside(self, name):
        return self.text(xpath=f"//*[@id='about-{name}']")

    def send(self, form, typed=None, button=None, **options):
        """A field that the form lacks cannot be typed in."""
        (form,) = self.all(form)
        offered = form.xpath(f".//*[@name] | //*[@form='{form.get('id')}']")
        assert set(typed or ()) <= {one.get("name") for one in offered}
        values, action = dict(form.form_values()) | (typed or {}), form.action
        if button is not None:
            values |= {button.get("name"): button.get("value")} if button.get("name") else {}
            action = button.get("formaction", action)
        return self.visitor.post(action, values, **options)

    def press(self, label, typed=None, **options):
        """A button, by its text, its value or its name for a screen reader."""
        named = f"normalize-space()='{label}' or @value='{label}' or @aria-label='{label}'"
        button = self.all(f"//button[{named}]")[0]
        owner = button.get("form") and self.tree.get_element_by_id(button.get("form"))
        owner = next(button.iterancestors("form")) if owner is None else owner
        form = self.tree.getroottree().getpath(owner)
        return Page(self.visitor, self.send(form, typed, button, **options))

    def calculate(self, typed=None):
        return Page(self.visitor, self.send(_INPUTS, typed))

    def store(self, **typed):
        return self.send(_INPUTS, typed, self.all(f"{_INPUTS}/footer/button[@formaction]")[-1])

    def hold(self):
        return self.press("Hold this design and edit it")

    def follow(self, text):
        return self.visitor.open(self.all(f"//a[normalize-space()='{text}']/@href")[0])

    @property
    def curl(self):
        return self.all("//pre")[0].text

    @property
    def understood(self):
        """The input, as the API said that it read it."""
        assert self.status == 200, self.text("refusal")
        return json.loads(shlex.split(self.curl)[-1])


class Visitor(Client):
    def open(self, path, query=None):
        return Page(self, self.get(f"{path}?{urlencode(query)}" if query else path))

    def enter(self, key):
        return self.post("/key", {"_key": key, "_next": "/"})
