"""The bill of materials of a whole report, for an ERP system or a spreadsheet."""

from polispast_report.bill.sheets import bill_sheet
from polispast_report.bill.structure import bill_json

__all__ = ["bill_json", "bill_sheet"]
