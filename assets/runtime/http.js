// Requests to the server, and what to tell the user when one fails.
import { urlPrefix } from "./compat.js";
import { Signal } from "./signal.js";
import { wouldLoseInput } from "./typing.js";

const NOT_DRAWN = "the screen could not be drawn";
/** @type {Record<number, string | undefined>} */
const CAUSES = {
  400: "The server did not understand the request",
  401: "You are signed out",
  404: "The server does not hold this study",
  429: "That would pass what this server lets you store in an hour",
  502: "The server does not answer",
  503: "The server could not use its store",
  504: "The proxy did not wait for the server",
};

/**
 * The server is out of reach, or the user is signed out. This gives the message that says so, and
 * the one that replaces it when contact is regained.
 * @type {Signal<[message: string, replacement: string]>}
 */
export const contactLost = new Signal();

/** Resolves to null if there is no answer. @param {string} route @param {RequestInit} options */
export function request(route, options = {}) {
  // Behind a proxy, the server may not know the address that its links should have.
  const headers = { "Content-Type": "application/json", "Gradeline-Origin": location.origin };
  return fetch(urlPrefix() + route, { headers, ...options }).catch(() => null);
}

/** @param {string} route @param {object} body @param {AbortSignal} [signal] */
export function post(route, body, signal) {
  return request(route, { method: "POST", body: JSON.stringify(body), signal });
}

/** The body of a successful reply, or else null. @param {Response | null} response @returns {Promise<unknown>} */
export async function jsonOf(response) {
  return response?.ok ? await response.json().catch(() => null) : null;
}

/** @param {Response | null} response @param {string} consequence What was not done. */
export async function describeFailure(response, consequence = NOT_DRAWN) {
  if (response?.status === 422) return await response.text();
  if (response?.status === 413) return "These files are too large to send together. Drop them one at a time.";
  const status = response?.status ?? 502;
  const cause = CAUSES[status] ?? "The server failed";
  const message = `${cause}, so ${consequence}. ${advice(status)}`.trim();
  if (status === 401 || status === 502) contactLost.emit(message, describeRecovery(status, consequence));
  return message;
}

/** @param {number} status */
function advice(status) {
  if (status >= 500) return "Try again, or tell the administrator.";
  if (status !== 401) return "";
  if (!wouldLoseInput()) return "Reload the page to sign in.";
  return "To keep what you have typed, open Gradeline in another tab, sign in there, and come back.";
}

/** @param {number} status @param {string} consequence */
function describeRecovery(status, consequence) {
  if (consequence === NOT_DRAWN) return ""; // The screen is then drawn without the user's help.
  if (status === 401) return `You are signed in again, but ${consequence}. Try again.`;
  return `The server answers again, but ${consequence}. Try again.`;
}
