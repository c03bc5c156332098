"""The hoist: rope, sheaves, drum and drive."""
