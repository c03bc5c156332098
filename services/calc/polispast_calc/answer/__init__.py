"""From a finished sheet to the JSON of the answer."""
