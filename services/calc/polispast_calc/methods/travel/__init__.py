"""The travel mechanism of a trolley or a bridge: wheels, drive and buffers."""
