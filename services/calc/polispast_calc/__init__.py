"""The calculation service: the engine, the methods and their routes."""
