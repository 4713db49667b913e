// The explanation of a term, from pages/widgets/text.py, on hover or focus.
// It is one element above the page, so that no panel or table that scrolls can cut it off.
(() => {
  const GAP_PX = 5;
  const tip = Object.assign(document.createElement("div"), { id: "tip", role: "tooltip", hidden: true });
  let term = null;

  function show(wanted) {
    if (wanted === term) return;
    term?.removeAttribute("aria-describedby");
    term = wanted;
    tip.hidden = !term;
    if (!term) return;
    tip.textContent = term.dataset.tip;
    term.setAttribute("aria-describedby", tip.id);
    document.body.append(tip);
    place();
  }

  // Above the term if there is room, since its field or its figure is below it.
  function place() {
    if (!term?.isConnected) return show(null);
    const { left, top, bottom } = term.getBoundingClientRect();
    const above = top - GAP_PX - tip.offsetHeight;
    tip.style.left = `${Math.max(GAP_PX, Math.min(left, innerWidth - tip.offsetWidth - GAP_PX))}px`;
    tip.style.top = `${above >= GAP_PX ? above : bottom + GAP_PX}px`;
  }

  document.addEventListener("pointerover", ({ target }) => {
    show(target.closest(".term") ?? document.activeElement.closest(".term:focus-visible"));
  });
  document.addEventListener("focusin", ({ target }) => show(target.closest(".term")));
  document.addEventListener("focusout", () => show(null));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && show(null));
  document.addEventListener("scroll", place, true);
  document.addEventListener("drawn", place);
})();
