// Starting, following and cancelling the optimiser, with pages/design/routes.py.
// A job belongs to the settings that it was started with, and goes on if the user leaves the screen.
(() => {
  const POLL_MS = 300;
  const RETRY_MS = 1000;
  const TEXTS = { waiting: "Waiting for other searches to finish…", running: "Searching…" };

  const ENDINGS = { idle: "Someone else cancelled this search.", lost: "The server could not do the search." };

  const app = () => window.gradeline;
  const byId = (id) => document.getElementById(id);
  const note = (text) => byId("job-note")?.replaceChildren(text);
  const pause = (ms) => new Promise((done) => setTimeout(done, ms));

  let followed = null; // the job that is shown: its study, and whether this page started it
  let cancelling = null; // a new start waits for this, or might be cancelled in the old one's place
  let noted = null; // the study that the note is about

  async function ask(action, study) {
    const response = await app().post("_job", { action, study });
    return response?.ok ? response.json() : { state: "lost" };
  }

  function show({ state, share } = {}) {
    byId("search")?.classList.toggle("working", state in TEXTS);
    if (!byId("job") || !(state in TEXTS)) return;
    if (byId("job-text").textContent !== TEXTS[state]) byId("job-text").textContent = TEXTS[state];
    if (share) byId("job-share").value = share;
    else byId("job-share").removeAttribute("value");
  }

  async function follow(action, isOwn = action === "start") {
    const hadFocus = document.activeElement === byId("find");
    const own = (followed = { study: await app().savedKey(), isOwn });
    if (followed !== own) return;
    if (action === "start" && byId("search")?.querySelector("[aria-invalid]")) return leave();
    let status = { state: "running" };
    note("");
    show(status);
    if (hadFocus) byId("cancel")?.focus();
    await cancelling;
    while (followed === own && status.state in TEXTS) {
      status = await (own.asked = ask(action, own.study));
      if (followed !== own) return;
      if (!(status.state in TEXTS)) break;
      show(status);
      action = status.state === "waiting" ? "start" : "status";
      await pause(status.state === "waiting" ? RETRY_MS : POLL_MS);
    }
    if (followed !== own) return;
    leave(ENDINGS[status.state]);
    noted = own.study;
    if (status.state !== "lost") app().screen.refresh();
  }

  function leave(why = "") {
    const hadFocus = byId("job")?.contains(document.activeElement);
    followed = null;
    show();
    note(why);
    if (hadFocus) byId("find")?.focus(); // it becomes the button that adds the line
  }

  function cancel({ study, asked }) {
    cancelling = Promise.all([asked, cancelling]) // or it might overtake the start
      .then(() => ask("cancel", study))
      .then(app().screen.refresh);
  }

  document.addEventListener("click", ({ target }) => {
    if (target.id === "find" && !followed) follow("start");
    if (target.id === "cancel" && followed) cancel(followed), leave();
  });

  // Other settings may have another job, or the same, as after a change of units.
  document.addEventListener("drawn", ({ detail: { key, parts } }) => {
    if (followed && !byId("job")) return leave();
    if (!parts.includes("design-status") || followed?.study === key) return;
    const [before, state] = [followed, byId("design-status")?.querySelector("p")?.dataset.state];
    if (state === "running") return follow("status", before?.isOwn);
    if (!before) return key === noted || note("");
    leave(state ? "The settings changed, so that search was given up." : "");
    noted = key;
    if (before.isOwn) cancel(before);
  });
})();
