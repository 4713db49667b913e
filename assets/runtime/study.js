// Keeps the address, the stored study and the screen in step, with pages/runtime/routes.py.
// One request is out at a time, so no edit is lost and no reply can overtake a newer one.
(() => {
  const ONE_GESTURE_MS = 1500; // changes this close together are one step of Back
  const IDLE_MS = 250; // parts out of view wait until the user has paused for this long

  const app = () => window.gradeline;
  const keyInAddress = () => new URLSearchParams(location.search).get("study");
  const prefix = () =>
    JSON.parse(document.getElementById("_dash-config").textContent).requests_pathname_prefix;

  let key = null;
  let saved = {}; // what the controls show for that key, packed
  let queue = [];
  let sent = []; // the edits that wait for their reply
  let notBefore = 0; // the queue waits for a pause in typing
  let mustOpen = false; // the address changed, so the next request starts from it
  let left = null; // the key that was open, if a link on the screen changed the address
  let isUnopened = false; // the request for that failed
  let lastStep = { control: null, at: 0 };
  let lastProblem = "";
  let refusals = {}; // of the last edits, by control, where that shows its own
  let busy = false;
  let saving = false;
  let idleWork = null; // aborted as soon as there is anything more pressing

  // Edits that name the same `gesture`, such as the moves of one drag, are one step of Back.
  function edit(control, value, pauseMs = 0, gesture = undefined) {
    const last = queue.at(-1);
    app().controls.complain("");
    if (gesture ? last?.gesture === gesture : app().controls.isContinuous(control) && last?.control === control) queue.pop();
    queue.push({ control, value, gesture });
    notBefore = performance.now() + pauseMs;
    work();
  }

  function openAddress({ isByLink = false } = {}) {
    app().controls.complain("");
    left = isByLink ? key : null;
    queue = [];
    mustOpen = true;
    lastStep = { control: null, at: 0 };
    work();
  }

  async function work() {
    idleWork?.abort();
    if (busy) return;
    busy = true;
    try {
      while (await step()) app().trail.show();
    } finally {
      busy = false;
    }
  }

  // Does the most pressing thing, and says whether there was any.
  async function step() {
    const { screen } = app();
    const stale = key ? screen.stale(key) : [];
    const waitMs = notBefore - performance.now();
    if (mustOpen || (queue.length && waitMs <= 0)) await save().finally(() => ([saving, sent] = [false, []]));
    else if (queue.length) await idle(waitMs);
    else if (screen.inView(stale).length) await draw(screen.inView(stale));
    else if (!stale.length) return false;
    else if (await idle(IDLE_MS)) await draw(stale, idleWork.signal);
    return true;
  }

  function idle(ms) {
    idleWork = new AbortController();
    return new Promise((done) => {
      setTimeout(done, ms, true);
      idleWork.signal.onabort = () => done(false);
    });
  }

  async function save() {
    const { controls, pieces, screen } = app();
    if (mustOpen) key = keyInAddress();
    const [edits, view] = [queue.splice(0, 100), screen.view(screen.inView())];
    const isWaiting = (id) => queue.some((waiting) => waiting.control === id);
    mustOpen = false;
    [saving, sent] = [true, edits];
    controls.showSaving(true);
    const asked = { edits, left };
    left = null;
    const reply = await send("_study", view, asked);
    controls.showSaving(false);
    isUnopened = !reply && (isUnopened || !edits.length);
    if (!reply) return controls.show(pieces.unpack(saved), isWaiting);
    if (mustOpen) return;

    const [last, before] = [edits.at(-1), key];
    [key, saved] = [reply.study, reply.properties];
    await screen.draw(view, key, reply.parts, pieces.unpack, () => {
      if (mustOpen) return;
      // A link that was not found stays in the address until the user moves on.
      if (reply.found && key !== keyInAddress() && (key !== before || !last)) record(last, reply);
      if (!last) app().trail.reached(key, "opened");
      controls.show({ ...pieces.unpack(saved), study: { data: key } }, isWaiting, edits);
    });
  }

  async function draw(ids, signal) {
    const view = app().screen.view(ids);
    const reply = await send("_screen", view, {}, signal);
    if (!signal?.aborted) await app().screen.draw(view, key, reply?.parts ?? {}, app().pieces.unpack);
  }

  async function send(route, { parts, theme, zoom, query }, more, signal) {
    const { controls, pieces, screen } = app();
    const held = pieces.keep([saved, screen.packed()]);
    const response = await post(route, { study: key, parts, theme, zoom, query, held, ...more }, signal);
    const reply = response?.ok && (await response.json().catch(() => null));
    if (signal?.aborted) return null;
    if (reply) pieces.add(reply.pieces);
    if (reply) app().contact.answered(reply);
    const result = more.edits?.length ? "this change was not saved" : undefined;
    const problem = reply ? reply.problem : await app().failure(response, result);
    const isInDialog = !reply && more.edits?.length && document.querySelector("dialog[open] form[aria-busy]");
    if (!isInDialog && (problem || reply.news)) {
      controls.complain([problem, reply?.news].filter(Boolean).join("\n"), !problem, reply?.offer);
    }
    if (more.edits) [lastProblem, refusals] = [problem, reply ? reply.refusals : null];
    return reply;
  }

  // Behind a proxy the server may not know the address that its links should have.
  function request(route, options = {}) {
    const headers = { "Content-Type": "application/json", "Gradeline-Origin": location.origin };
    return fetch(prefix() + route, { headers, ...options }).catch(() => null);
  }

  const post = (route, body, signal) => request(route, { method: "POST", body: JSON.stringify(body), signal });

  // `opens` is a screen that the server thinks the user should see next.
  function record({ control, gesture } = {}, { opens, is_another_study }) {
    const isSoon = control === lastStep.control && performance.now() - lastStep.at < ONE_GESTURE_MS;
    const goesOn = gesture ? gesture === lastStep.gesture : app().controls.isContinuous(control) && isSoon;
    const sameGesture = goesOn || control === "save"; // saving changes nothing that Back could undo
    const method = !control || sameGesture ? "replaceState" : "pushState";
    const path = opens ? prefix() + opens.slice(1) : location.pathname;
    const isElsewhere = path !== location.pathname;
    history[method](null, "", `${path}?study=${key}`);
    if (isElsewhere) window.dispatchEvent(new CustomEvent("_dashprivate_pushstate"));
    const how = control === "save" ? "saved" : is_another_study ? "another" : goesOn ? "same" : "step";
    if (control) app().trail.reached(key, how);
    lastStep = { control, gesture, at: performance.now() };
  }

  async function savedKey() {
    while (saving || mustOpen || queue.length) await new Promise((done) => setTimeout(done, 20));
    return key;
  }

  window.gradeline = {
    ...window.gradeline,
    edit,
    openAddress,
    post,
    request,
    savedKey,
    redraw: () => void work(),

    // For a button: pressing it again while its edit is on the way does nothing.
    editOnce(control, value) {
      const last = queue.at(-1) ?? sent.at(-1);
      if (last?.control !== control || JSON.stringify(last.value) !== JSON.stringify(value)) edit(control, value);
    },

    // The queue no longer waits for a pause in typing.
    hurry() {
      notBefore = 0;
      if (queue.length) work();
    },

    // Catches up, once the server answers again.
    resume: () => (isUnopened && !saving && !queue.length ? openAddress() : app().screen.refresh()),

    start(fileLimitBytes) {
      window.addEventListener("popstate", () => openAddress());
      app().controls.start(fileLimitBytes);
      openAddress();
    },

    // What went wrong with the edits made so far, once they have been answered.
    outcome: () => savedKey().then(() => lastProblem),

    hasEditsOnTheWay: () => queue.length + sent.length > 0,
    wasAnswered: () => refusals !== null,

    // Makes an edit that shows its own refusal, and gives that once the screen is drawn.
    async tryEdit(control, value, gesture) {
      edit(control, value, 0, gesture);
      await savedKey();
      return refusals ? (refusals[control] ?? "") : lastProblem;
    },

    link: async () => `${location.origin}${location.pathname}?study=${await app().typing.handIn()}`,
  };
})();
