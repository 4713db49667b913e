// The explanation of a term from pages/widgets/text.py, shown on hover or focus.
// It is one element above the page, so that no panel or table that scrolls can cut it off.
import { closest } from "../runtime/dom.js";
import { partsDrawn } from "../runtime/screen.js";

const GAP_PX = 5;
const tip = Object.assign(document.createElement("div"), { id: "tip", role: "tooltip", hidden: true });

/** @type {Element | null} */
let term = null;

/** @param {Element | null} newTerm */
function showTip(newTerm) {
  if (newTerm === term) return;
  term?.removeAttribute("aria-describedby");
  term = newTerm;
  tip.hidden = !term;
  if (!term) return;
  tip.textContent = term.getAttribute("data-tip");
  document.body.append(tip);
  placeTip();
}

function placeTip() {
  // A redraw may have removed the term, or made another of its element.
  if (!term?.isConnected || term.getAttribute("data-tip") !== tip.textContent) {
    showTip(null);
    return;
  }
  term.setAttribute("aria-describedby", tip.id);
  // It goes above the term if there is room, because the term's field or figure is below.
  const { left, top, bottom } = term.getBoundingClientRect();
  const above = top - GAP_PX - tip.offsetHeight;
  tip.style.left = `${Math.max(GAP_PX, Math.min(left, innerWidth - tip.offsetWidth - GAP_PX))}px`;
  tip.style.top = `${above >= GAP_PX ? above : bottom + GAP_PX}px`;
}

document.addEventListener("pointerover", (event) => {
  showTip(closest(event, ".term") ?? document.activeElement?.closest(".term:focus-visible") ?? null);
});
document.addEventListener("focusin", (event) => showTip(closest(event, ".term")));
document.addEventListener("focusout", () => showTip(null));
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") showTip(null);
});
document.addEventListener("scroll", placeTip, true);
partsDrawn.listen(placeTip);
