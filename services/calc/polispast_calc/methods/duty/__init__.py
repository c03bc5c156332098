"""How hard a crane is used: its group, and the life that it has left."""
