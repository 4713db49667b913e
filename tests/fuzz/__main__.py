"""python -m tests.fuzz SECONDS SEED FOLDER [FILE...]

Drops damaged copies of the samples, or of the files given, and keeps in FOLDER one that shows each
failure. A drop that takes over five seconds is a failure too.
"""

import os
import random
import sys
import tempfile
import time
import traceback
import warnings
from pathlib import Path

from app import registry
from tests.fuzz.mutations import mutated
from tests.fuzz.samples import samples
from tests.fuzz.trial import drop

SLOW_S = 5
ALL_SCREENS_SHARE = 0.1  # drawing them takes far longer than reading


def failure_of(name, content, chance):
    started_s = time.process_time()
    try:
        if not drop(name, content) and chance.random() < ALL_SCREENS_SHARE:
            drop(name, content, registry.parts)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        last = [each for each in frames if "site-packages" not in each.filename][-1]
        return f"{type(error).__name__}-{Path(last.filename).stem}-{last.lineno}"
    return f"slow-{name}" if time.process_time() - started_s > SLOW_S else None


def main(seconds, seed, folder, *paths):
    files = {Path(path).name: Path(path).read_bytes() for path in paths} or samples()
    chance, deadline_s = random.Random(seed), time.monotonic() + float(seconds)
    warnings.simplefilter("error", RuntimeWarning)
    Path(folder).mkdir(exist_ok=True)
    failures, count = set(), 0
    while time.monotonic() < deadline_s:
        name, count = chance.choice(sorted(files)), count + 1
        content = mutated(files[name], chance)
        with tempfile.TemporaryDirectory() as store:
            os.environ["GRADELINE_DATA_DIR"] = store
            failure = failure_of(name, content, chance)
        if failure and failure not in failures:
            failures.add(failure)
            (Path(folder) / f"{failure}{Path(name).suffix}").write_bytes(content)
            print(failure, "from", name, flush=True)
    print(f"{count:,} files, {len(failures)} failures")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
