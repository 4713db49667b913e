// Keeps the address, the stored study and the screen in step, with pages/runtime/routes.py.
// One request is out at a time, so no edit is lost and no reply can overtake a newer one.
import { notifyDashOfAddress, urlPrefix } from "./compat.js";
import { sleep } from "./dom.js";
import { describeFailure, jsonOf, post } from "./http.js";
import { clearMessage, showError, showNotice } from "./messages.js";
import { addPieces, keepPieces, unpack } from "./pieces.js";
import * as screen from "./screen.js";
import { Signal } from "./signal.js";

const ONE_GESTURE_MS = 1500; // Changes this close together are one step of Back.
const IDLE_MS = 250; // Parts out of view, and the rest of a draft, wait until the user has paused for this long.
const MAX_EDITS_PER_REQUEST = 100;

/**
 * How the tab came to a study: by its address, by an edit, by more of the same gesture, by saving,
 * or by an edit that opens another study.
 * @typedef {"opened" | "edited" | "continued" | "saved" | "replaced"} Arrival
 */

/** @type {Signal<[key: string, how: Arrival]>} */
export const studyReached = new Signal();
/** @type {Signal<[byId: Record<string, Props>, answeredEdits: Edit[]]>} */
export const controlsReceived = new Signal();
/** @type {Signal<[reply: ScreenReply | StudyReply]>} */
export const replyReceived = new Signal();
/** @type {Signal<[isSaving: boolean]>} */
export const savingChanged = new Signal();

/** @type {Record<string, Timing | undefined>} */
let timings = {};
/** @type {string | null} */
let key = null;
/** What the controls show for that key. @type {StudyReply["properties"]} */
let controlProperties = {};
/** @type {Edit[]} */
let queue = [];
/** The edits of the request that is out, or null if none is. @type {Edit[] | null} */
let sentEdits = null;
/** The queue waits for a pause in typing until this time. */
let sendNotBefore = 0;
/** The address has changed, so the next request starts from it. */
let mustOpenAddress = false;
let hasOpeningFailed = false;
/** The key that was open, if a link on the screen changed the address. @type {string | null} */
let keyLeftBehind = null;
/** @type {{ edit?: Edit, at: number }} */
let lastHistoryStep = { at: 0 };
let lastProblem = "";
/** These are of the last edits, or null if those had no answer. @type {StudyReply["field_errors"] | null} */
let fieldErrors = {};
let isWorking = false;
/** This is aborted as soon as there is anything more urgent to do. */
let idleWork = new AbortController();
/** A drag may pause, but it is not over until the button is let go. */
let isPointerDown = false;

const keyInAddress = () => new URLSearchParams(location.search).get("study");

/** Opens the study in the address. Call it once. @param {typeof timings} timingsByControl */
export function startStudy(timingsByControl) {
  timings = timingsByControl;
  window.addEventListener("popstate", () => openAddress());
  openAddress();
}

/** @param {string} control */
export const timingOf = (control) => timings[control] ?? "at-once";

/** @param {string} control @param {unknown} value @param {{ pauseMs?: number, gesture?: number }} options */
export function edit(control, value, { pauseMs = 0, gesture } = {}) {
  clearMessage();
  const change = { control, value, gesture };
  if (continues(change, queue.at(-1))) queue.pop();
  queue.push(change);
  sendNotBefore = performance.now() + pauseMs;
  work();
}

/** For a button, which does nothing if it is pressed again too soon. @param {string} control @param {unknown} value */
export function editOnce(control, value) {
  const last = queue.at(-1) ?? sentEdits?.at(-1);
  if (last?.control !== control || JSON.stringify(last.value) !== JSON.stringify(value)) edit(control, value);
}

/**
 * Makes an edit that shows its own error, and resolves to that error once the screen is drawn.
 * @param {string} control @param {unknown} value @param {number} [gesture]
 */
export async function tryEdit(control, value, gesture) {
  edit(control, value, { gesture });
  await savedKey();
  if (!fieldErrors) return lastProblem;
  return fieldErrors[control] ?? "";
}

/** Resolves to the study's key once every edit has been answered. */
export async function savedKey() {
  while (sentEdits || mustOpenAddress || queue.length) await sleep(20);
  return key;
}

/** Resolves to what went wrong with the edits made so far, once they have been answered. */
export async function problemOfEdits() {
  await savedKey();
  return lastProblem;
}

/** @param {string} control */
export const isQueued = (control) => queue.some((queued) => queued.control === control);
export const hasPendingEdits = () => queue.length > 0 || Boolean(sentEdits?.length);
export const wasLastEditAnswered = () => fieldErrors !== null;

/** Sends the queue without waiting for a pause in typing. */
export function flushEdits() {
  sendNotBefore = 0;
  if (queue.length) work();
}

export function openAddress({ isByLink = false } = {}) {
  clearMessage();
  keyLeftBehind = isByLink ? key : null;
  queue = [];
  mustOpenAddress = true;
  lastHistoryStep = { at: 0 };
  work();
}

/** Catches up when the server answers again. */
export function resume() {
  if (hasOpeningFailed && !sentEdits && !queue.length) openAddress();
  else screen.refreshScreen();
}

/** Whether an edit is more of the same gesture as an earlier one. @param {Edit} change @param {Edit} [earlier] */
function continues(change, earlier) {
  if (change.gesture) return change.gesture === earlier?.gesture;
  return timingOf(change.control) !== "at-once" && change.control === earlier?.control;
}

screen.screenChanged.listen(work);

/** @param {PointerEvent} event */
function notePointer(event) {
  isPointerDown = event.type !== "pointercancel" && (event.buttons & 1) === 1;
}

// A move tells of a release that the page did not see, such as one in a list or a menu.
for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerup", "pointercancel"])) {
  window.addEventListener(type, notePointer, { capture: true, passive: true });
}

async function work() {
  idleWork.abort();
  if (isWorking) return;
  isWorking = true;
  try {
    let hasMore = true;
    while (hasMore) hasMore = await doMostUrgentWork();
  } finally {
    isWorking = false;
  }
}

/** Resolves to whether there was anything to do. */
async function doMostUrgentWork() {
  const waitMs = sendNotBefore - performance.now();
  if (mustOpenAddress || (queue.length && waitMs <= 0)) {
    await sendEdits().finally(() => { sentEdits = null; });
    return true;
  }
  if (queue.length) {
    await waitWhileIdle(waitMs);
    return true;
  }
  const stale = key ? screen.staleParts(key) : [];
  const visible = stale.filter(screen.isInView);
  const unfinished = [...new Set([...stale, ...screen.draftParts()])];
  if (visible.length) {
    await fetchParts(visible, !screen.isCompleted(key));
  } else if (unfinished.length && (await waitWhileIdle(IDLE_MS)) && !isPointerDown) {
    await fetchParts(unfinished, false, idleWork.signal);
  }
  return unfinished.length > 0;
}

/** Resolves to false if other work cuts the wait short. @param {number} ms @returns {Promise<boolean>} */
function waitWhileIdle(ms) {
  idleWork = new AbortController();
  return new Promise((resolve) => {
    setTimeout(resolve, ms, true);
    idleWork.signal.onabort = () => resolve(false);
  });
}

async function sendEdits() {
  if (mustOpenAddress) key = keyInAddress();
  mustOpenAddress = false;
  const edits = queue.splice(0, MAX_EDITS_PER_REQUEST);
  sentEdits = edits;
  const asked = screen.snapshot(screen.drawableParts().filter(screen.isInView), true);
  const reply = await postEdits(asked.view, edits);
  hasOpeningFailed = !reply && (hasOpeningFailed || !edits.length);
  if (!reply) {
    controlsReceived.emit(unpack(controlProperties), []);
    return;
  }
  if (mustOpenAddress) return;

  const lastEdit = edits.at(-1);
  const hasChanged = reply.study !== key || !lastEdit;
  key = reply.study;
  controlProperties = reply.properties;
  await screen.drawParts(asked, key, reply, () => {
    if (mustOpenAddress) return;
    // A link that was not found stays in the address until the user moves on.
    if (reply.found && hasChanged && reply.study !== keyInAddress()) putInAddress(reply, lastEdit);
    if (!lastEdit) studyReached.emit(reply.study, "opened");
    controlsReceived.emit({ ...unpack(controlProperties), study: { data: key } }, edits);
  });
}

/** Shows the reply's message. Resolves to null if the request fails. @param {View} view @param {Edit[]} edits */
async function postEdits(view, edits) {
  /** @type {StudyRequest} */
  const body = { ...screenRequest(view), edits, left: keyLeftBehind };
  keyLeftBehind = null;
  savingChanged.emit(true);
  const response = await post("_study", body);
  const reply = /** @type {StudyReply | null} */ (await jsonOf(response));
  savingChanged.emit(false);
  fieldErrors = reply ? reply.field_errors : null;
  if (reply) {
    accept(reply);
    lastProblem = reply.problem;
    if (reply.problem) showError([reply.problem, reply.message].filter(Boolean).join("\n"), reply.follow_up);
    else if (reply.message) showNotice(reply.message, reply.follow_up);
  } else {
    lastProblem = await describeFailure(response, edits.length ? "this change was not saved" : undefined);
    const isShownByDialog = edits.length > 0 && document.querySelector("dialog[open] form[aria-busy]");
    if (!isShownByDialog) showError(lastProblem);
  }
  return reply;
}

/** @param {string[]} ids @param {boolean} draft @param {AbortSignal} [signal] */
async function fetchParts(ids, draft, signal) {
  const asked = screen.snapshot(ids, draft);
  const response = await post("_screen", screenRequest(asked.view), signal);
  const reply = /** @type {ScreenReply | null} */ (await jsonOf(response));
  if (signal?.aborted) return;
  if (reply) accept(reply);
  const problem = reply ? reply.problem : await describeFailure(response);
  if (problem) showError(problem);
  if (!signal?.aborted) await screen.drawParts(asked, key, reply ?? { parts: {}, drafts: [] });
}

/** @param {View} view @returns {ScreenRequest} */
function screenRequest(view) {
  return { ...view, study: key, held: keepPieces([controlProperties, screen.packedParts()]) };
}

/** @param {ScreenReply} reply */
function accept(reply) {
  addPieces(reply.pieces);
  replyReceived.emit(reply);
}

/** @param {StudyReply} reply @param {Edit} [lastEdit] */
function putInAddress(reply, lastEdit) {
  const path = reply.next_path ? urlPrefix() + reply.next_path.slice(1) : location.pathname;
  const isAnotherScreen = path !== location.pathname;
  const address = `${path}?study=${reply.study}${isAnotherScreen ? "" : location.hash}`;
  const how = lastEdit ? arrivalBy(lastEdit, reply) : "opened";
  if (how === "edited" || how === "replaced") history.pushState(null, "", address);
  else history.replaceState(null, "", address);
  if (isAnotherScreen) notifyDashOfAddress();
  if (lastEdit) studyReached.emit(reply.study, how);
  lastHistoryStep = { edit: lastEdit, at: performance.now() };
}

/** @param {Edit} change @param {StudyReply} reply @returns {Arrival} */
function arrivalBy(change, reply) {
  if (reply.is_save) return "saved";
  if (reply.is_another_study) return "replaced";
  const isSoon = performance.now() - lastHistoryStep.at < ONE_GESTURE_MS;
  return continues(change, lastHistoryStep.edit) && (change.gesture || isSoon) ? "continued" : "edited";
}
