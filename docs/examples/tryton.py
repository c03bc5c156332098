"""Carries a stored report's bill into Tryton, as products and multi-level bills of materials.

    python tryton.py REPORT_ID sqlite:///DATABASE

It prints the key of each product that it adds. An `item_key` always names the same item, and an
assembly's the same contents, so nothing in the ERP is ever edited: what it lacks is added.
"""

import math
import os
import sys

import requests
from proteus import Model, config

UNITS = {"H87": "u", "MTR": "m", "KGM": "kg"}


def fetch_bill(report_id):
    response = requests.get(
        f"{os.environ['POLISPAST_URL']}/v1/reports/{report_id}/bom.json",
        headers={"Authorization": f"Bearer {os.environ['POLISPAST_KEY']}"},
        timeout=120,
    )
    bill = response.json()
    if not response.ok:
        sys.exit(bill["detail"])
    if bill["verdict"] != "pass":
        sys.exit("The design fails its checks, so nothing is loaded.")
    if not all(item["item_key"] for item in bill["items"]):
        sys.exit("This report has no item keys. Store its design again, as a new revision.")
    if bill["not_checked"]:
        print("Checks that were not made:", *bill["not_checked"], file=sys.stderr)
    return bill


def load_assembly(bill, assembly, parents=1):
    """A line's quantity is that of the whole machine, and a bill's is for one assembly."""
    place = assembly["calculation_index"], assembly["path"]
    count = parents * assembly["quantity"]
    inputs = [
        (load_item(item), item["quantity"] / count)
        for item in bill["items"]
        if (item["calculation_index"], item["parent"]) == place
    ] + [
        (load_assembly(bill, inner, count), inner["quantity"])
        for inner in bill["assemblies"]
        if (inner["calculation_index"], inner["parent"]) == place
    ]
    return product(assembly, assembly["name"], "H87", inputs)


def load_item(item):
    inputs = []
    if item["blank"] and item["blank"]["mass_kg"] and item["material_key"]:
        stock = product({"item_key": item["material_key"]}, item["material"], "KGM")
        inputs = [(stock, item["blank"]["mass_kg"])]
    return product(item, item["item_name"], item["unit_code"], inputs)


def product(item, name, unit_code, inputs=()):
    """Found by the company's code or by the key, and added if there is none."""
    key, code = item["item_key"], item.get("item_code") or item["item_key"]
    Product = Model.get("product.product")
    if found := Product.find([("code", "=", code)]) or Product.find([("code", "=", key)]):
        (one,) = found
    else:
        (unit,) = Model.get("product.uom").find([("symbol", "=", UNITS[unit_code])])
        template = Model.get("product.template")(name=name, code=code, type="goods")
        template.default_uom, template.producible = unit, bool(inputs) or item.get("kind") == "made"
        template.products[0].description = item.get("order")
        template.save()
        (one,) = template.products
        print(key)
    if inputs and one.producible and not one.boms:
        add_bom(one, inputs)
    return one


def add_bom(made, inputs):
    bom = Model.get("production.bom")(name=made.name)
    bom.outputs.new(product=made, quantity=1)
    for part, quantity in inputs:
        scale = 10**part.default_uom.digits  # Tryton takes no more digits than the unit has
        bom.inputs.new(product=part, quantity=math.ceil(round(quantity * scale, 6)) / scale)
    bom.save()
    made.boms.new(bom=bom)
    made.save()


if __name__ == "__main__":
    report_id, database = sys.argv[1:]
    bill = fetch_bill(report_id)
    config.set_trytond(database)
    for assembly in bill["assemblies"]:
        if assembly["parent"] is None:
            load_assembly(bill, assembly)
