// The frame's controls and dialogs: turning what the user does into edits, and showing a study.
(() => {
  // Mantine's own debounce echoes stale values back, so the pauses are made here.
  const TYPING_PAUSE_MS = 350;
  const ERASING_PAUSE_MS = 900; // 250 on its way to empty should not leave a study of 2 t
  const PAUSED = new Set([
    ...["standard-speed", "driving-amount", "entry-speed", "exit-speed"],
    ...["stretch-low", "stretch-high", "cant", "cant-deficiency", "line-resistance"],
  ]);
  const NOT_IN_THE_STUDY = ["ruling-grade", "mean-speed", "stop-spacing"]; // so not converted
  const isPaused = (control) => PAUSED.has(control) || /^(rule|norm)-/.test(control);
  // Every load makes sense, so it is drawn at once.
  const isTyped = (control) => isPaused(control) || control === "load";

  const set = (id, properties) => window.dash_clientside.set_props(id, properties);
  const edit = (...change) => window.gradeline.edit(...change);
  const isContinuous = (control) => isTyped(control) || control === "load-slider";

  const shown = new Map(); // "id.property" -> JSON of what that control shows
  const unheard = new Map(); // id -> a field that has been typed in since Dash last told its value
  let complaint = "";
  let isErasing = false;
  let renamingId = null;
  let fileLimitBytes = Infinity;
  let tooLarge = "";

  // `offer` is a button under the message: its label, and the control and value of its edit.
  function complain(message, isNews = false, offer = null) {
    if (!message && !complaint && !document.getElementById("problem")) return;
    complaint = message;
    const children = offer ? [message, offerButton(offer)] : message;
    set("problem", { children, hide: !message, className: isNews ? "problem news" : "problem" });
  }

  function offerButton({ label, control, value }) {
    const props = { children: label, className: "button", "data-edit": control, "data-value": JSON.stringify(value) };
    return { namespace: "dash_html_components", type: "Button", props };
  }

  function update(id, properties) {
    const changed = Object.entries(properties).filter(([name, value]) => note(id, name, value));
    if (changed.some(([name]) => name === "value")) unheard.delete(id);
    if (changed.length) set(id, Object.fromEntries(changed));
  }

  // Remembers a property, and says whether it is new.
  function note(id, name, value) {
    const json = JSON.stringify(value);
    const isNew = shown.get(`${id}.${name}`) !== json;
    shown.set(`${id}.${name}`, json);
    return isNew;
  }

  // Says whether all the files are small enough, and tells the user of any that is not.
  function checkSizes(files) {
    tooLarge = files
      .filter((file) => file.size > fileLimitBytes)
      .map((file) => `${file.name}: a file may have at most ${fileLimitBytes / 1e6} MB.`)
      .join("\n");
    const togetherBytes = 2 * fileLimitBytes; // as text, that fits in what the server takes at once
    if (!tooLarge && files.reduce((sum, file) => sum + file.size, 0) > togetherBytes) {
      tooLarge = `These files have more than ${togetherBytes / 1e6} MB together. Drop fewer at a time.`;
    }
    if (tooLarge) complain(tooLarge);
    return !tooLarge;
  }

  function onClick(event) {
    const zoom = event.target.closest("[data-zoom]")?.dataset;
    if (zoom) return window.gradeline.screen.zoomTo(JSON.parse(zoom.zoom));
    const asked = event.target.closest("[data-ask]")?.dataset;
    if (asked) return window.gradeline.screen.ask(JSON.parse(asked.ask));
    if (event.target.id === "skip") return document.querySelector("main").focus();
    const scrollTo = event.target.dataset?.scroll;
    if (scrollTo) document.getElementById(scrollTo).closest(".card").scrollIntoView();
    const data = event.target.closest("[data-edit]")?.dataset;
    if (!data) return;
    if (data.edit !== "rename") return window.gradeline.editOnce(data.edit, data.value ? JSON.parse(data.value) : Number(data.id));
    renamingId = Number(data.id);
    update("new-name", { error: null });
    set("new-name", { value: data.name });
    set("rename-dialog", { opened: true });
  }

  // A head start: the server can work while Dash is still passing the same value on.
  function onLoadTyped({ target }) {
    if (target.id === "load" && /^\d+$/.test(target.value)) controls.changed("load", target.value);
  }

  function noteTyping({ target }) {
    const isText = target.matches(".mantine-TextInput-input");
    if (isText && shown.has(`${target.id}.value`)) unheard.set(target.id, target);
  }

  function selectWhole(event) {
    if (event.target.matches(".link-field input, #new-name, #train")) event.target.select();
  }

  const controls = {
    complain,
    complaint: () => (document.getElementById("problem") ? complaint : ""),
    checkSizes,
    isContinuous,
    showSaving: (isSaving) => document.getElementById("upload")?.classList.toggle("saving", isSaving),

    start(limitBytes) {
      fileLimitBytes = limitBytes;
      document.addEventListener("click", onClick);
      document.addEventListener("focusin", selectWhole);
      const noteErasing = (event) => (isErasing = !!event.inputType?.startsWith("delete"));
      for (const type of ["input", "keydown", "pointerdown"]) {
        document.addEventListener(type, noteErasing, true);
      }
      document.addEventListener("input", onLoadTyped, true);
      document.addEventListener("input", noteTyping, true);
    },

    // Makes the edits that Dash has yet to tell of.
    handIn() {
      const ids = [...shown.keys()].filter((name) => name.endsWith(".value")).map((name) => name.replace(/\.value$/, ""));
      for (const id of ids.filter((each) => document.getElementById(each))) {
        const value = unheard.get(id)?.value ?? window.dash_component_api.getLayout(id)?.props.value;
        if (value !== undefined) controls.changed(id, value);
      }
      const newName = document.getElementById("new-name");
      if (newName?.checkVisibility()) controls.renamed(newName.value);
    },

    // A control that is still in the user's hand must not be set back to an earlier value.
    show(byId, isWaiting, edits = []) {
      const last = edits.at(-1)?.control;
      for (const [id, properties] of Object.entries(byId)) {
        if (isWaiting(id)) continue;
        const isInHand = id === last && (isContinuous(id) || properties.error);
        update(id, isInHand ? { error: properties.error } : properties);
      }
      const renamed = edits.some(({ control }) => control === "new-name");
      if (renamed && !byId["new-name"].error) set("rename-dialog", { opened: false });
    },

    // Setting a control from here fires its callback too; only a new value is the user's.
    changed(control, value) {
      if (unheard.get(control)?.value === value) unheard.delete(control);
      if (!shown.has(`${control}.value`) || !note(control, "value", value)) return;
      if (control === "units") for (const id of NOT_IN_THE_STUDY) set(id, { value: "" });
      const pauseMs = isPaused(control) ? TYPING_PAUSE_MS : 0;
      edit(control, value, isTyped(control) && isErasing ? ERASING_PAUSE_MS : pauseMs);
    },

    uploaded(contents, names, id = "upload") {
      if (!contents) return;
      set(id, { contents: null }); // so that the same file can be dropped again
      if (tooLarge) return;
      edit(id, contents.map((url, i) => ({ name: names[i], data_url: url })));
    },

    renamed(name) {
      edit("new-name", { id: renamingId, name });
    },
  };

  window.gradeline = { ...window.gradeline, controls };
})();
