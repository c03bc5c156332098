"""The routes of the workbench, a module for each item of its menu."""
