"""An alignment: its profile, curves, limits, stations, tunnels and ground."""
