// Starting, following and cancelling a search, through the route /_job of pages/server/jobs.py.
// A job belongs to the settings that it was started with, and goes on if the user leaves the screen.
import { sleep } from "../runtime/dom.js";
import { post } from "../runtime/http.js";
import { refreshScreen } from "../runtime/screen.js";
import { savedKey } from "../runtime/study.js";

const POLL_MS = 300;
const RETRY_MS = 1000;
/** @type {Record<string, string | undefined>} */
const PROGRESS_TEXTS = { waiting: "Waiting for other searches to finish…", running: "Searching…" };
/** @type {Record<string, string | undefined>} */
const ENDING_TEXTS = { idle: "Someone else cancelled this search.", lost: "The server could not do the search." };
export const GIVEN_UP_TEXT = "The settings changed, so that search was given up.";

/** @typedef {"design" | "find" | "improve"} JobKind */
/** @typedef {{ state: string, share?: number, revision?: number }} JobStatus */
/** @typedef {{ kind: JobKind, study: string | null, wasStartedHere: boolean, request?: Promise<JobStatus> }} Job */
/**
 * What a screen does as a job goes on. `onBegin` may return false, to follow nothing after all.
 * `onEnd` is called only if the job ends by itself while it is followed.
 * @typedef {{
 *   onBegin: (job: Job, isStart: boolean) => boolean | void,
 *   onProgress: (status: JobStatus, job: Job) => void,
 *   onEnd: (state: string, note: string, job: Job) => void,
 * }} JobHandlers
 */

/** A new start waits for this, or it might be cancelled in place of the old job. @type {Promise<void>} */
let cancellation = Promise.resolve();

/** Follows one job at a time. */
export class JobFollower {
  /** @type {Job | null} */
  job = null;

  /** @param {JobHandlers} handlers */
  constructor(handlers) {
    this.handlers = handlers;
  }

  /** Does nothing if a job is followed already. @param {JobKind} kind */
  start(kind) {
    if (!this.job) this.#follow(kind, "start", true);
  }

  /** Follows the job of the study as it now is, which is known to be running or done. @param {JobKind} kind */
  watch(kind) {
    this.#follow(kind, "status", this.job?.wasStartedHere ?? false);
  }

  /** The job itself goes on. */
  stop() {
    this.job = null;
  }

  /** Stops following the job, cancels it, and then draws the screen again. */
  cancel() {
    const job = this.job;
    this.stop();
    if (!job) return;
    // It waits for the job's last request, or it might overtake the start.
    cancellation = Promise.all([job.request, cancellation])
      .then(() => requestJob("cancel", job))
      .then(refreshScreen);
  }

  /** For a job whose settings have changed. One that was started elsewhere may still be wanted there. */
  giveUp() {
    if (this.job?.wasStartedHere) this.cancel();
    else this.stop();
  }

  /** @param {JobKind} kind @param {"start" | "status"} firstAction @param {boolean} wasStartedHere */
  async #follow(kind, firstAction, wasStartedHere) {
    /** @type {Job} */
    const job = { kind, study: await savedKey(), wasStartedHere };
    this.job = job;
    if (this.handlers.onBegin(job, firstAction === "start") === false) this.stop();
    await cancellation;
    const endState = await this.#pollUntilEnd(job, firstAction);
    if (this.job !== job) return;
    this.stop();
    this.handlers.onEnd(endState, ENDING_TEXTS[endState] ?? "", job);
  }

  /** Also stops if the job is no longer followed. @param {Job} job @param {"start" | "status"} firstAction */
  async #pollUntilEnd(job, firstAction) {
    let action = firstAction;
    while (this.job === job) {
      job.request = requestJob(action, job);
      const status = await job.request;
      if (this.job !== job || !(status.state in PROGRESS_TEXTS)) return status.state;
      this.handlers.onProgress(status, job);
      action = status.state === "waiting" ? "start" : "status";
      await sleep(status.state === "waiting" ? RETRY_MS : POLL_MS);
    }
    return "";
  }
}

/** @param {JobStatus} status @param {Element} label @param {Element} bar A `progress` element whose `max` is 1. */
export function showProgress({ state, share }, label, bar) {
  const text = PROGRESS_TEXTS[state] ?? "";
  if (label.textContent !== text) label.textContent = text;
  if (share) bar.setAttribute("value", String(share));
  else bar.removeAttribute("value");
}

/** @param {"start" | "status" | "cancel"} action @param {Job} job @returns {Promise<JobStatus>} */
async function requestJob(action, { kind, study }) {
  const response = await post("_job", { action, kind, study });
  return response?.ok ? response.json() : { state: "lost" };
}
