"""The commands that cli.py offers. None of these modules is public."""
