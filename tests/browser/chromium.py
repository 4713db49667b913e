import os
import shutil

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def chromium_path():
    names = (os.environ.get("GRADELINE_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)
