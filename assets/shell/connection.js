// Polls the server between edits, to learn of a colleague's save, a lost connection or an expired
// sign-in.
import { onDashNavigation } from "../runtime/compat.js";
import { updateControl } from "../runtime/controls.js";
import { findAll } from "../runtime/dom.js";
import { contactLost, describeFailure, jsonOf, post } from "../runtime/http.js";
import { showError, showNotice, shownMessage } from "../runtime/messages.js";
import { isScreenOfAddress, refreshScreen } from "../runtime/screen.js";
import { replyReceived, resume, savedKey } from "../runtime/study.js";

const POLL_MS = 4000;
const RETRY_MS = 2000;
const SLOW_SCREEN_MS = 1000;

/** Each message of the present outage, with what replaces it afterwards. @type {Map<string, string>} */
const outageMessages = new Map();
let isStudyNamed = false;
/** The user has been told that the screen at this path could not be opened. */
let reportedPath = "";
let timer = 0;

/** @param {number} ms */
function pollIn(ms) {
  clearTimeout(timer);
  timer = setTimeout(poll, ms);
}

async function poll() {
  pollIn(outageMessages.size ? RETRY_MS : POLL_MS);
  const isScreenLive = document.querySelector("main .live") !== null;
  const isScreenLate = !isScreenOfAddress();
  if (document.hidden || !(isStudyNamed || isScreenLive || isScreenLate || outageMessages.size)) return;
  const key = await savedKey();
  const response = await post("_standing", { study: key });
  if (!response?.ok) {
    // Dash says nothing if it cannot fetch a screen.
    if (!isScreenLate || reportedPath === location.pathname) return;
    reportedPath = location.pathname;
    showError(await describeFailure(response));
    return;
  }
  const status = /** @type {Props | null} */ (await jsonOf(response));
  endOutage();
  if (status && key === (await savedKey())) updateControl("standing", status);
  if (isScreenLive) refreshScreen();
}

/** Takes the outage's messages away, but still tells of any change that was lost. */
function endOutage() {
  if (!outageMessages.size) return;
  // Only a reload makes Dash fetch a screen again. Any edit must reach the address first.
  if (!isScreenOfAddress()) savedKey().then(() => location.reload());
  for (const [message, replacement] of outageMessages) {
    if (shownMessage() === message) showNotice(replacement);
    for (const error of findAll(".refusal")) error.textContent = error.textContent.replace(message, replacement);
  }
  outageMessages.clear();
  reportedPath = "";
  resume();
}

function pollNow() {
  if (timer) pollIn(0); // Polling starts with the first reply.
}

contactLost.listen((message, replacement) => {
  outageMessages.set(message, replacement);
  pollIn(RETRY_MS);
});

replyReceived.listen((reply) => {
  if ("is_named" in reply) isStudyNamed = reply.is_named;
  if (!timer) pollIn(POLL_MS);
  endOutage();
});

onDashNavigation(() => pollIn(SLOW_SCREEN_MS));
window.addEventListener("popstate", () => pollIn(SLOW_SCREEN_MS));
window.addEventListener("focus", pollNow);
window.addEventListener("online", pollNow);
document.addEventListener("visibilitychange", pollNow);
