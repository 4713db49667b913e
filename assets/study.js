// Keeps the controls, the address and the stored study in step, with pages/shell/study_route.py.
// Edits queue up and go one request at a time, so that none is lost or overtaken.
(() => {
  const ONE_GESTURE_MS = 1500; // changes this close together are one step of Back
  const TYPING_PAUSE_MS = 200; // here, as Mantine's own debounce echoes stale values back
  const ERASING_PAUSE_MS = 900; // 250 on its way to empty should not leave a study of 2 t
  const TYPED = new Set(["load", "standard-speed"]);
  const CONTINUOUS = new Set([...TYPED, "load-slider"]);

  const set = (id, properties) => window.dash_clientside.set_props(id, properties);
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const keyInAddress = () => new URLSearchParams(location.search).get("study");

  const shown = new Map(); // "id.property" -> JSON of what that control shows
  let key = null;
  let saved = {}; // what the controls show for that key
  let queue = [];
  let busy = false;
  let typingTimer = null;
  let mustOpen = false; // the address changed, so the next request starts from it
  let lastStep = { control: null, at: 0 };
  let renamingId = null;
  let fileLimitBytes = Infinity;
  let tooLarge = "";

  function complain(message) {
    const isOpen = document.getElementById("problem");
    if (message || isOpen) set("problem", { children: message, hide: !message });
  }

  function edit(control, value, pauseMs = 0) {
    complain("");
    if (CONTINUOUS.has(control) && queue.at(-1)?.control === control) queue.pop();
    queue.push({ control, value });
    clearTimeout(typingTimer);
    if (pauseMs) typingTimer = setTimeout(flush, pauseMs);
    else flush();
  }

  function openAddress() {
    complain("");
    queue = [];
    mustOpen = true;
    lastStep = { control: null, at: 0 };
    flush();
  }

  async function flush() {
    if (busy) return;
    busy = true;
    document.body.classList.add("saving");
    while (queue.length || mustOpen) {
      if (mustOpen) key = keyInAddress();
      const edits = queue.splice(0, 100);
      mustOpen = false;
      const reply = await send(edits);
      if (!reply) showControls(saved);
      else if (!mustOpen) adopt(reply, edits);
      if (edits.at(-1)?.control === "load-slider") await drawn();
    }
    document.body.classList.remove("saving");
    busy = false;
  }

  // Dash drops a reply once a newer one is asked for, so a drag that did not wait for the
  // screen would show nothing until it ended.
  async function drawn() {
    const giveUpAt = performance.now() + ONE_GESTURE_MS;
    do await pause(40);
    while (document.querySelector("main [data-dash-is-loading]") && performance.now() < giveUpAt);
  }

  async function send(edits) {
    const config = JSON.parse(document.getElementById("_dash-config").textContent);
    const response = await fetch(`${config.requests_pathname_prefix}_study`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ study: key, edits }),
    }).catch(() => null);
    const reply = response?.ok && (await response.json().catch(() => null));
    if (reply) return reply;
    if (response?.status === 413) {
      complain("These files are too large to send together. Drop them one at a time.");
      return null;
    }
    const cause = response ? "The server could not store the study" : "The server does not answer";
    complain(edits.length ? `${cause}, so this change was not saved.` : `${cause}.`);
    return null;
  }

  function adopt(reply, edits) {
    const last = edits.at(-1)?.control;
    const before = key;
    key = reply.study;
    // A link that was not found stays in the address until the user moves on.
    if (reply.found && key !== keyInAddress() && (key !== before || !last)) record(last);
    update("study", { data: key });
    saved = reply.properties;
    showControls(saved, CONTINUOUS.has(last) ? last : null);
    if (reply.problem) complain(reply.problem);
    const renamed = edits.some(({ control }) => control === "new-name");
    if (renamed && !reply.properties["new-name"].error) set("rename-dialog", { opened: false });
  }

  // A control that is still in the user's hand must not be set back to an earlier value.
  function showControls(byId, inHand = null) {
    for (const [id, properties] of Object.entries(byId)) {
      if (queue.some((waiting) => waiting.control === id)) continue;
      update(id, id === inHand ? { error: properties.error } : properties);
    }
  }

  function record(control) {
    const sameGesture =
      CONTINUOUS.has(control) &&
      control === lastStep.control &&
      performance.now() - lastStep.at < ONE_GESTURE_MS;
    const method = !control || sameGesture ? "replaceState" : "pushState";
    history[method](null, "", `${location.pathname}?study=${key}`);
    lastStep = { control, at: performance.now() };
  }

  function update(id, properties) {
    const changed = Object.entries(properties).filter(([name, value]) => note(id, name, value));
    if (changed.length) set(id, Object.fromEntries(changed));
  }

  // Remembers a property, and says whether it is new.
  function note(id, name, value) {
    const json = JSON.stringify(value);
    const isNew = shown.get(`${id}.${name}`) !== json;
    shown.set(`${id}.${name}`, json);
    return isNew;
  }

  // The drop zone turns a large file away without a word, so say why.
  function checkSizes(event) {
    if (!event.target.closest?.("#upload")) return;
    const files = [...(event.dataTransfer?.files ?? event.target.files ?? [])];
    tooLarge = files
      .filter((file) => file.size > fileLimitBytes)
      .map((file) => `${file.name}: a file may have at most ${fileLimitBytes / 1e6} MB.`)
      .join("\n");
    if (tooLarge) complain(tooLarge);
  }

  function onClick(event) {
    const data = event.target.closest("[data-edit]")?.dataset;
    // The second half of a double click would land on the row that moved up.
    if (!data || (data.edit === "remove" && event.detail > 1)) return;
    if (data.edit !== "rename") return edit(data.edit, Number(data.id));
    renamingId = Number(data.id);
    update("new-name", { error: null });
    set("new-name", { value: data.name });
    set("rename-dialog", { opened: true });
  }

  function selectWhole(event) {
    if (event.target.matches("#share-link, #new-name")) event.target.select();
  }

  window.gradeline = {
    ...window.gradeline,

    start(limitBytes) {
      fileLimitBytes = limitBytes;
      window.addEventListener("popstate", openAddress);
      document.addEventListener("click", onClick);
      document.addEventListener("focusin", selectWhole);
      document.addEventListener("drop", checkSizes, true);
      document.addEventListener("change", checkSizes, true);
      // A file dropped beside the zone would otherwise replace the page.
      for (const type of ["dragover", "drop"]) {
        window.addEventListener(type, (event) => {
          if (event.dataTransfer.types.includes("Files")) event.preventDefault();
        });
      }
      openAddress();
    },

    // Setting a control from here fires its callback too; only a new value is the user's.
    changed(control, value) {
      const before = shown.get(`${control}.value`);
      if (before === undefined || !note(control, "value", value)) return;
      if (!TYPED.has(control)) return edit(control, value);
      const erased = before.length === String(value).length + 1 && before.includes(value);
      edit(control, value, erased ? ERASING_PAUSE_MS : TYPING_PAUSE_MS);
    },

    uploaded(contents, names) {
      if (!contents) return;
      set("upload", { contents: null }); // so that the same file can be dropped again
      if (tooLarge) return;
      edit("upload", contents.map((url, i) => ({ name: names[i], data_url: url })));
    },

    renamed(name) {
      edit("new-name", { id: renamingId, name });
    },

    async share() {
      while (busy || queue.length) await pause(20);
      const link = `${location.origin}${location.pathname}?study=${key}`;
      // Browsers offer the clipboard only over HTTPS and on localhost.
      const copied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
      set("share-link", { value: link });
      set("share-dialog", { opened: true, title: copied ? "Link copied" : "Copy this link" });
    },
  };
})();
