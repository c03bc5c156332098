"""What hangs from the drum: reeving, rope and sheaves."""
