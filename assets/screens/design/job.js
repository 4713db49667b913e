// The optimiser's button, its progress and its note.
import { byId, findAll, get, on } from "../../runtime/dom.js";
import { partsDrawn, refreshScreen } from "../../runtime/screen.js";
import { GIVEN_UP_TEXT, JobFollower, showProgress } from "../../shell/job.js";

/** The study that the note is about. @type {string | null} */
let notedStudy = null;
let hadFindFocus = false;

/** @param {string} text */
const showNote = (text) => byId("job-note")?.replaceChildren(text);

const follower = new JobFollower({
  onBegin(_, isStart) {
    if (isStart && document.querySelector("#search [aria-invalid]")) {
      showIdle();
      return false;
    }
    showNote("");
    showWorking({ state: "running" });
    if (hadFindFocus) byId("cancel")?.focus();
    return true;
  },
  onProgress: showWorking,
  onEnd(state, note, job) {
    showIdle(note);
    notedStudy = job.study;
    if (state !== "lost") refreshScreen();
  },
});

function noteFocus() {
  hadFindFocus = document.activeElement === byId("find");
}

/** @param {import("../../shell/job.js").JobStatus} status */
function showWorking(status) {
  byId("search")?.classList.add("working");
  if (byId("job")) showProgress(status, get("#job-text"), get("#job-share"));
}

function showIdle(note = "") {
  const hadFocus = byId("job")?.contains(document.activeElement);
  byId("search")?.classList.remove("working");
  showNote(note);
  if (hadFocus) byId("find")?.focus(); // The button that adds the line takes its place.
}

on("click", "#find", () => {
  noteFocus();
  follower.start("design");
});

on("click", "#cancel", () => {
  if (!follower.job) return;
  follower.cancel();
  showIdle();
});

// The map's link to the full search ends in the id of the button, and presses it.
partsDrawn.listen((_, partIds) => {
  if (location.hash !== "#find" || !partIds.includes("design-status")) return;
  history.replaceState(null, "", `${location.pathname}${location.search}`);
  byId("find")?.click();
});

// Other settings may have another job, or the same one, as after a change of units.
partsDrawn.listen((key, partIds) => {
  const job = follower.job;
  if (job && !byId("job")) {
    follower.stop();
    return;
  }
  if (!partIds.includes("design-status") || job?.study === key) return;
  const state = findAll("#design-status p")[0]?.dataset.state;
  if (state === "running") {
    noteFocus();
    follower.watch("design");
  } else if (job) {
    follower.giveUp();
    showIdle(state ? GIVEN_UP_TEXT : "");
    notedStudy = key;
  } else if (key !== notedStudy) {
    showNote("");
  }
});
