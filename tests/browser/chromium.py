import os
import shutil

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

# For tests, not benchmarks. A new tab joins the process of those already open, and finds the
# scripts compiled there. No tab lives long enough to repay the slowest of the optimisers.
THRIFTY = [
    "--process-per-site",
    "--js-flags=--no-flush-bytecode --no-script-streaming --no-turbofan",
    "--disable-gpu",
]


def chromium_path():
    names = (os.environ.get("GRADELINE_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)
