// Keeping in touch with the server between edits: a colleague's save, a lost connection, a sign-in
// that has expired. Its half is `standing` in pages/runtime/routes.py.
(() => {
  const ASK_MS = 4000;
  const RETRY_MS = 2000;
  const SLOW_SCREEN_MS = 1000;
  const NOT_DRAWN = "the screen could not be drawn";
  const CAUSES = {
    400: "The server did not understand the request",
    401: "You are signed out",
    404: "The server does not hold this study",
    429: "That would pass what this server lets you store in an hour",
    502: "The server does not answer",
    503: "The server could not use its store",
    504: "The proxy did not wait for the server",
  };
  const app = () => window.gradeline;

  let isNamed = false;
  let troubles = new Map(); // while the server is out of reach: message -> what replaces it afterwards
  let toldOf = null; // the screen that could not be opened
  let timer = null;

  // What to tell the user of a request that failed. `result` is what was not done.
  async function failure(response, result = NOT_DRAWN) {
    if (response?.status === 422) return response.text();
    if (response?.status === 413) return "These files are too large to send together. Drop them one at a time.";
    const status = response?.status ?? 502;
    const message = `${CAUSES[status] ?? "The server failed"}, so ${result}. ${advice(status)}`.trim();
    if (status === 401 || status === 502) {
      const mended = status === 401 ? "You are signed in again" : "The server answers again";
      troubles.set(message, result === NOT_DRAWN ? "" : `${mended}, but ${result}. Try again.`);
      askIn(RETRY_MS);
    }
    return message;
  }

  function advice(status) {
    if (status >= 500) return "Try again, or tell the administrator.";
    if (status !== 401) return "";
    if (!app().typing.wouldBeLost()) return "Reload the page to sign in.";
    return "To keep what you have typed, open Gradeline in another tab, sign in there, and come back.";
  }

  // The message goes, but a change that was lost is still told.
  function regained() {
    if (!troubles.size) return;
    // Only a reload makes Dash fetch a screen again. An edit must have reached the address first.
    if (!app().screen.isOfAddress()) app().savedKey().then(() => location.reload());
    for (const [message, instead] of troubles) {
      if (app().controls.complaint() === message) app().controls.complain(instead, true);
      for (const each of document.querySelectorAll(".refusal")) each.textContent = each.textContent.replace(message, instead);
    }
    [troubles, toldOf] = [new Map(), null];
    app().resume();
  }

  function askIn(ms) {
    clearTimeout(timer);
    timer = setTimeout(ask, ms);
  }

  async function ask() {
    askIn(troubles.size ? RETRY_MS : ASK_MS);
    const [isListing, isWaiting] = [!!document.getElementById("studies"), !app().screen.isOfAddress()];
    if (document.hidden || !(isNamed || isListing || isWaiting || troubles.size)) return;
    const key = await app().savedKey();
    const response = await app().post("_standing", { study: key });
    if (!response?.ok) {
      // Dash says nothing if it cannot fetch a screen.
      if (!isWaiting || toldOf === location.pathname) return;
      toldOf = location.pathname;
      return app().controls.complain(await failure(response));
    }
    const standing = await response.json().catch(() => null);
    regained();
    if (standing && key === (await app().savedKey())) app().controls.show({ standing }, () => false);
    if (isListing) app().screen.refresh();
  }

  for (const type of ["_dashprivate_pushstate", "popstate"]) window.addEventListener(type, () => askIn(SLOW_SCREEN_MS));
  for (const type of ["focus", "online"]) window.addEventListener(type, () => timer && askIn(0));
  document.addEventListener("visibilitychange", () => timer && askIn(0));

  const contact = {
    // The server has answered a request for the study.
    answered(reply) {
      isNamed = reply.is_named ?? isNamed;
      if (!timer) askIn(ASK_MS);
      regained();
    },
  };

  window.gradeline = { ...window.gradeline, contact, failure };
})();
