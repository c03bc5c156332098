"""The calculation note as one model, from which every format is written. See `docs/reports.md`."""
