"""From a request as it was typed to the typed input of a calculation."""
