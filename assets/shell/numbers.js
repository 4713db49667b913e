// Stepping the number fields of pages/widgets/fields.py, by the arrow keys or the field's own arrows.
(() => {
  const STEPS = { ArrowUp: 1, ArrowDown: -1 };
  const THOUSANDS = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;

  function step(field, steps) {
    const text = field.value.trim();
    const now = Number(THOUSANDS.test(text) ? text.replaceAll(",", "") : text.replace(",", "."));
    if (Number.isNaN(now)) return;
    const next = Number((now + steps * field.dataset.step).toFixed(6));
    window.dash_clientside.set_props(field.id, { value: String(now < 0 ? next : Math.max(next, 0)) });
  }

  document.addEventListener("keydown", (event) => {
    if (!(event.key in STEPS) || !event.target.matches?.("[data-step]")) return;
    event.preventDefault();
    step(event.target, STEPS[event.key]);
  });

  document.addEventListener("click", ({ target }) => {
    if (!target.matches?.("[data-steps]")) return;
    const field = target.closest(".number-field").querySelector("input");
    field.focus();
    step(field, Number(target.dataset.steps));
  });
})();
