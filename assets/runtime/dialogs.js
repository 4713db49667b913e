// Plain dialogs and their forms, from pages/widgets/plain.py, and the choices of how a file is read.
(() => {
  const app = () => window.gradeline;

  let isAsking = false;

  // One that the server makes now, in pages/runtime/dialogs.py. It may have nothing to show.
  async function ask(name, about = "", refusal = "") {
    if (isAsking || document.querySelector("dialog[open]")) return;
    isAsking = true;
    const study = await app().typing.handIn();
    const response = await app().post("_dialog", { study, name, about: name === "save" ? app().trail.lastSaved() : about });
    const made = response?.ok && (await response.json().catch(() => null));
    isAsking = false;
    const notDone = name === "save" ? "the study was not saved" : "the dialog could not be opened";
    if (!response?.ok) return app().controls.complain(await app().failure(response, notDone));
    if (!made) return refusal && app().controls.complain(refusal);
    const holder = document.getElementById("asked-dialog");
    app().fill(holder, made);
    const isOfOpenStudy = ["save", "share", "download"].includes(name);
    holder.querySelector(".refusal").textContent = isOfOpenStudy ? app().typing.leftOut() : refusal;
    holder.firstChild.showModal();
    // Its opener may have been drawn anew meanwhile.
    holder.firstChild.onclose = () => document.activeElement === document.body && document.querySelector(`[data-ask-dialog=${name}]`)?.focus();
    holder.firstChild.dispatchEvent(new CustomEvent("dialog-opened", { bubbles: true }));
  }

  // Back and Forward change the study, and a dialog would then act on one that it was not made for.
  window.addEventListener("popstate", () => document.querySelector("dialog[open]")?.close());

  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key?.toLowerCase() !== "s") return;
    event.preventDefault();
    ask("save");
  });

  document.addEventListener("click", ({ target }) => {
    const data = target.closest("[data-dialog], [data-ask-dialog], dialog [data-close]")?.dataset;
    if (!data) return;
    if (data.askDialog) return ask(data.askDialog, data.about);
    if (!data.dialog) return target.closest("dialog").close();
    const dialog = document.getElementById(`${data.dialog}-dialog`);
    dialog.querySelector(".refusal").textContent = "";
    for (const [name, value] of Object.entries(JSON.parse(data.typed ?? "{}"))) {
      dialog.querySelector("form").elements[name].value = value;
    }
    dialog.showModal();
  });

  document.addEventListener("submit", async (event) => {
    const [form, control] = [event.target, event.target.dataset.form];
    if (!control) return;
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    const refusal = await app().tryEdit(control, Object.fromEntries(new FormData(form, event.submitter)));
    form.ariaBusy = null;
    form.querySelector(".refusal").textContent = refusal;
    if (refusal && !("renews" in form.dataset && app().wasAnswered())) return;
    form.closest("dialog").close();
    if (refusal) ask(control, "", refusal);
    else if (form.dataset.then) ask(form.dataset.then);
  });

  // The arrow keys step through a closed list, so such a choice waits for Enter, or for leaving it.
  let isStepping = false;
  let stepped = null;

  async function choose(field) {
    const { assume, also } = field.dataset;
    stepped = null;
    if (also) {
      if (field.value) app().edit("also-read", { key: also, value: field.value });
      return void (field.value = "");
    }
    const refusal = await app().tryEdit("assume", { key: assume, value: field.value });
    field.ariaInvalid = refusal ? "true" : null;
    document.getElementById("reading-refusal")?.replaceChildren(refusal);
  }

  function onChoice(type, act) {
    document.addEventListener(type, (event) => {
      if (event.target.matches?.("[data-assume], [data-also]")) act(event.target, event);
    });
  }

  onChoice("keydown", (field, event) => {
    isStepping = field.matches("select") && /^(Arrow|Page|Home|End|\S$)/.test(event.key) && !event.altKey;
    if (event.key === "Enter" && stepped === field) event.preventDefault(), choose(field);
  });
  for (const type of ["keyup", "pointerdown"]) onChoice(type, () => (isStepping = false));
  onChoice("change", (field) => (isStepping ? (stepped = field) : choose(field)));
  onChoice("focusout", (field) => stepped === field && !field.dataset.also && choose(field));
})();
