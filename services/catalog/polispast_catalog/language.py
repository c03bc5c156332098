"""The translations of this service."""

from pathlib import Path

from polispast_common.messages import Translator

TRANSLATOR = Translator(Path(__file__).with_name("locale"))
