// Starting, following and cancelling the optimiser, through the route /_job.
// A job belongs to the settings that it was started with, and goes on if the user leaves the screen.
import { byId, findAll, get, on, sleep } from "../../runtime/dom.js";
import { post } from "../../runtime/http.js";
import { partsDrawn, refreshScreen } from "../../runtime/screen.js";
import { savedKey } from "../../runtime/study.js";

const POLL_MS = 300;
const RETRY_MS = 1000;
/** @type {Record<string, string | undefined>} */
const PROGRESS_TEXTS = { waiting: "Waiting for other searches to finish…", running: "Searching…" };
/** @type {Record<string, string | undefined>} */
const ENDING_TEXTS = { idle: "Someone else cancelled this search.", lost: "The server could not do the search." };

/** @typedef {{ state: string, share?: number }} JobStatus */
/** @typedef {{ study: string | null, wasStartedHere: boolean, request?: Promise<JobStatus> }} Job */

/** @type {Job | null} */
let followedJob = null;
/** A new start waits for this, or it might be cancelled in place of the old job. @type {Promise<void>} */
let cancellation = Promise.resolve();
/** The study that the note is about. @type {string | null} */
let notedStudy = null;

/** @param {string} text */
const showNote = (text) => byId("job-note")?.replaceChildren(text);

/** @param {"start" | "status" | "cancel"} action @param {string | null} study @returns {Promise<JobStatus>} */
async function requestJob(action, study) {
  const response = await post("_job", { action, study });
  return response?.ok ? response.json() : { state: "lost" };
}

/** @param {JobStatus} status */
function showProgress({ state, share }) {
  const text = PROGRESS_TEXTS[state];
  byId("search")?.classList.toggle("working", text !== undefined);
  if (!byId("job") || !text) return;
  const label = get("#job-text");
  if (label.textContent !== text) label.textContent = text;
  if (share) get("#job-share").setAttribute("value", String(share));
  else get("#job-share").removeAttribute("value");
}

/** @param {"start" | "status"} firstAction @param {boolean} wasStartedHere */
async function follow(firstAction, wasStartedHere) {
  const hadFocus = document.activeElement === byId("find");
  /** @type {Job} */
  const job = { study: await savedKey(), wasStartedHere };
  followedJob = job;
  if (firstAction === "start" && document.querySelector("#search [aria-invalid]")) {
    stopFollowing();
    return;
  }
  showNote("");
  showProgress({ state: "running" });
  if (hadFocus) byId("cancel")?.focus();
  await cancellation;
  const endState = await pollUntilEnd(job, firstAction);
  if (followedJob !== job) return;
  stopFollowing(ENDING_TEXTS[endState]);
  notedStudy = job.study;
  if (endState !== "lost") refreshScreen();
}

/** Also stops if the job is no longer followed. @param {Job} job @param {"start" | "status"} firstAction */
async function pollUntilEnd(job, firstAction) {
  let action = firstAction;
  while (followedJob === job) {
    job.request = requestJob(action, job.study);
    const status = await job.request;
    if (followedJob !== job || !(status.state in PROGRESS_TEXTS)) return status.state;
    showProgress(status);
    action = status.state === "waiting" ? "start" : "status";
    await sleep(status.state === "waiting" ? RETRY_MS : POLL_MS);
  }
  return "";
}

function stopFollowing(note = "") {
  const hadFocus = byId("job")?.contains(document.activeElement);
  followedJob = null;
  showProgress({ state: "idle" });
  showNote(note);
  if (hadFocus) byId("find")?.focus(); // The button that adds the line takes its place.
}

/** @param {Job} job */
function cancel(job) {
  // It waits for the job's last request, or it might overtake the start.
  cancellation = Promise.all([job.request, cancellation])
    .then(() => requestJob("cancel", job.study))
    .then(refreshScreen);
}

on("click", "#find", () => {
  if (!followedJob) follow("start", true);
});

on("click", "#cancel", () => {
  if (!followedJob) return;
  cancel(followedJob);
  stopFollowing();
});

// The map's link to the full search ends in the id of the button, and presses it.
partsDrawn.listen((_, partIds) => {
  if (location.hash !== "#find" || !partIds.includes("design-status")) return;
  history.replaceState(null, "", `${location.pathname}${location.search}`);
  byId("find")?.click();
});

// Other settings may have another job, or the same one, as after a change of units.
partsDrawn.listen((key, partIds) => {
  const job = followedJob;
  if (job && !byId("job")) {
    stopFollowing();
    return;
  }
  if (!partIds.includes("design-status") || job?.study === key) return;
  const state = findAll("#design-status p")[0]?.dataset.state;
  if (state === "running") {
    follow("status", job?.wasStartedHere ?? false);
  } else if (job) {
    stopFollowing(state ? "The settings changed, so that search was given up." : "");
    notedStudy = key;
    if (job.wasStartedHere) cancel(job);
  } else if (key !== notedStudy) {
    showNote("");
  }
});
