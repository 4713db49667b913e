"""The transport between the browser and the server. It names no screen."""
