// Plain dialogs and their forms, from pages/widgets/plain.py, and the choices of how a file is read.
(() => {
  const app = () => window.gradeline;

  document.addEventListener("click", ({ target }) => {
    const data = target.closest("[data-dialog], dialog [data-close], dialog [data-download]")?.dataset;
    if (!data) return;
    if (data.download) app().download(data.download);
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
    const refusal = await app().tryEdit(control, Object.fromEntries(new FormData(form)));
    form.ariaBusy = null;
    form.querySelector(".refusal").textContent = refusal;
    if (!refusal) form.closest("dialog").close();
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
