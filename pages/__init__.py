"""The web app. Each screen is a folder with a `SCREEN`, and screens never import each other."""
