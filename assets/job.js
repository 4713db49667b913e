// Starting, following and cancelling the optimiser, with pages/shell/job_route.py.
// A job belongs to the settings that it was started with, and goes on if the user leaves.
(() => {
  const POLL_MS = 300;
  const RETRY_MS = 1000;
  const TEXTS = { waiting: "Waiting for other searches to finish…", running: "Searching…" };

  const app = () => window.gradeline;
  const byId = (id) => document.getElementById(id);
  const pause = (ms) => new Promise((done) => setTimeout(done, ms));

  let followed = null; // the key of the study whose job is shown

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

  async function follow(action) {
    const own = (followed = { study: await app().savedKey() });
    const hadFocus = document.activeElement === byId("find");
    let status = { state: "running" };
    show(status);
    if (hadFocus) byId("cancel").focus();
    while (followed === own && status.state in TEXTS) {
      own.asked = ask(action, own.study);
      status = await own.asked;
      if (followed !== own) return;
      show(status);
      action = status.state === "waiting" ? "start" : "status";
      if (status.state in TEXTS) await pause(status.state === "waiting" ? RETRY_MS : POLL_MS);
    }
    if (followed !== own) return;
    if (status.state === "lost") app().controls.complain("The server could not do the search.");
    leave();
    if (status.state !== "lost") app().screen.refresh();
  }

  function leave() {
    followed = null;
    show();
  }

  async function cancel({ study, asked }) {
    leave();
    byId("find")?.focus();
    await asked; // or the cancellation might overtake the start
    await ask("cancel", study);
    app().screen.refresh();
  }

  document.addEventListener("click", ({ target }) => {
    if (target.id === "find" && !followed) follow("start");
    if (target.id === "cancel" && followed) cancel(followed);
  });

  // Other settings have another job, which may be running already.
  document.addEventListener("drawn", async ({ detail: { key, parts } }) => {
    if (followed && (!byId("job") || followed.study !== key)) leave();
    const isRunning = byId("design-status")?.querySelector("[data-state=running]");
    if (!followed && isRunning && parts.includes("design-status")) follow("status");
  });
})();
