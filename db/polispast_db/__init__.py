"""The database migrations, and the tables and rules that Polispast ships."""
