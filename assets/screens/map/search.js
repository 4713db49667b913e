// The button of a search for routes, and its progress. Its result goes into the study by itself.
import { commitInput } from "../../runtime/controls.js";
import { byId, findAll, get, on } from "../../runtime/dom.js";
import { currentQuery, partsDrawn, refreshScreen, setQuery } from "../../runtime/screen.js";
import { editOnce, savedKey } from "../../runtime/study.js";
import { GIVEN_UP_TEXT, JobFollower, showProgress } from "../../shell/job.js";
import { followRoutes } from "./view.js";

/** Under this key the tab keeps the name of the job that it waits for, through a reload too. */
const AWAITED = "awaited-search";

let drawnRevision = 0;
/** The name of the job that the note is about. */
let notedJob = "";
/** A job that was cancelled here may still be drawn as running, and must not be followed again. */
let cancelledJob = "";
/** The control that is to have the focus once it is drawn, since the one that had it goes. */
let nextFocus = "";

/** What pages/map/search_status.py says of the drawn study's job. */
function drawnJob() {
  const { kind, job = "", state = "" } = findAll("#search-status [data-job]")[0]?.dataset ?? {};
  return kind === "find" || kind === "improve" ? { kind: /** @type {"find" | "improve"} */ (kind), name: job, state } : null;
}

const awaitedJob = () => sessionStorage.getItem(AWAITED) ?? "";

const follower = new JobFollower({
  onBegin({ kind }, isStart) {
    if (isStart && document.querySelector("#search-form [aria-invalid]")) return false;
    if (isStart && kind === "find") followRoutes();
    const hadFocus = byId("search-status")?.contains(document.activeElement);
    sessionStorage.setItem(AWAITED, drawnJob()?.name ?? "");
    [drawnRevision, cancelledJob] = [-1, ""];
    byId("search-note")?.replaceChildren();
    showWorking({ state: "running" });
    if (hadFocus) byId("cancel-search")?.focus();
    return true;
  },
  onProgress(status) {
    showWorking(status);
    if ((status.revision ?? 0) === drawnRevision) return;
    drawnRevision = status.revision ?? 0;
    setQuery({ awaited: awaitedJob() });
  },
  onEnd(state, note, job) {
    if (state === "done") {
      takeResult(job.kind);
      return;
    }
    showIdle(note);
    if (state !== "lost") refreshScreen();
  },
});

/** @param {import("../../shell/job.js").JobStatus} status */
function showWorking(status) {
  byId("search-panel")?.classList.add("working");
  if (byId("search-job")) showProgress(status, get("#search-job-text"), get("#search-share"));
}

function showIdle(note = "") {
  const hadFocus = byId("search-job")?.contains(document.activeElement);
  sessionStorage.removeItem(AWAITED);
  if (currentQuery().awaited) setQuery({ awaited: "" });
  notedJob = drawnJob()?.name ?? "";
  byId("search-panel")?.classList.remove("working");
  byId("search-note")?.replaceChildren(note);
  if (hadFocus) findAll("#search-status :is(button, a)")[0]?.focus({ preventScroll: true });
}

/** If the settings have just changed, the result is no longer theirs. @param {string} kind */
async function takeResult(kind) {
  const name = awaitedJob();
  sessionStorage.removeItem(AWAITED);
  await savedKey();
  if (drawnJob()?.name === name) editOnce("take-search", kind);
  await savedKey();
  if (!follower.job) showIdle();
}

async function start() {
  await commitInput();
  const job = drawnJob();
  if (job && byId("start-search")?.matches(":enabled")) follower.start(job.kind);
}

on("click", "#start-search, [data-edit=relax-search]", start);

on("click", "#cancel-search", () => {
  cancelledJob = awaitedJob();
  follower.cancel();
  showIdle();
});

on("click", "[data-edit=map-task]", ({ dataset }) => {
  nextFocus = dataset.value === '""' ? "#map-board" : "#search-form :is(button, input)";
});
on("click", "[data-edit=add-found-route], [data-edit=take-improvement]", () => { nextFocus = "#map-board"; });

partsDrawn.listen(() => {
  const control = nextFocus ? findAll(nextFocus)[0] : null;
  if (!control?.checkVisibility()) return;
  control.focus({ preventScroll: true });
  nextFocus = "";
});

// Other settings may have another job, or the same one, as after a change of units.
partsDrawn.listen((key, partIds) => {
  const [job, followed] = [drawnJob(), follower.job];
  if (!job || !byId("search-panel")?.checkVisibility()) {
    follower.stop(); // The job goes on, and is still awaited.
    byId("search-panel")?.classList.remove("working");
    return;
  }
  if (!partIds.includes("search-status") || followed?.study === key) return;
  const isRunning = job.state === "running" && job.name !== cancelledJob;
  if (job.state !== "running") cancelledJob = "";
  if (followed && job.name !== awaitedJob()) {
    follower.giveUp();
    showIdle(GIVEN_UP_TEXT);
  } else if (!followed && (isRunning || (job.state === "done" && job.name === awaitedJob()))) {
    follower.watch(job.kind);
  } else if (job.name !== notedJob) {
    byId("search-note")?.replaceChildren();
  }
});
