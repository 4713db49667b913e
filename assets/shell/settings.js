// The fields of pages/widgets/settings.py: each makes its edit when it is left, or on Enter.
(() => {
  const app = () => window.gradeline;
  const isSetting = (target) => target.matches?.("[data-setting]");

  document.addEventListener("input", ({ target }) => isSetting(target) && (target.isInHand = true));
  document.addEventListener("focusout", ({ target }) => isSetting(target) && (target.isInHand = false));

  document.addEventListener("change", async ({ target }) => {
    if (!isSetting(target)) return;
    const { setting, key } = target.dataset;
    const value = target.type === "checkbox" ? (target.checked ? "on" : "off") : target.value;
    target.isInHand = false;
    const refusal = await app().tryEdit(setting, { key, value });
    target.ariaInvalid = refusal ? "true" : null;
    if (refusal) app().controls.complain(refusal);
    else if (!target.isInHand && target.matches("input:not([type])")) target.value = target.defaultValue;
  });
})();
