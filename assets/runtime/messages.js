// The one message above the screen: an error, or a notice of what an edit has done.
import { byId, setProps } from "./dom.js";

const BANNER_ID = "problem";

let lastMessage = "";

/** An empty message closes the banner. @param {string} message @param {FollowUp | null} followUp */
export const showError = (message, followUp = null) => show(message, "problem", followUp);

/** @param {string} message @param {FollowUp | null} followUp */
export const showNotice = (message, followUp = null) => show(message, "problem news", followUp);

export const clearMessage = () => showError("");

/** The message that is showing. The banner is not in the page once the user has closed it. */
export const shownMessage = () => (byId(BANNER_ID) ? lastMessage : "");

/** @param {string} message @param {string} className @param {FollowUp | null} followUp */
function show(message, className, followUp) {
  if (!message && !lastMessage && !byId(BANNER_ID)) return;
  lastMessage = message;
  const children = followUp ? [message, followUpButton(followUp)] : message;
  setProps(BANNER_ID, { children, hide: !message, className });
}

/** @param {FollowUp} followUp */
function followUpButton({ label, control, value }) {
  const props = { children: label, className: "button", "data-edit": control, "data-value": JSON.stringify(value) };
  return { namespace: "dash_html_components", type: "Button", props };
}
