"""The report service: stored reports, their renderings and the web pages."""
