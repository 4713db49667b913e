"""An alignment: its profile, curves, limits, stations, tunnels, bridges and ground."""
