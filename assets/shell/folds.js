// The folded sections of pages/widgets/fold.py: keeping them open, and opening one that a link leads into.
import { byId, findAll, on } from "../runtime/dom.js";
import { screenMounted } from "../runtime/screen.js";

/** Dash lays a screen out afresh at Back, and at each visit. @type {Set<string>} */
const openIds = new Set();
/** The place that a link last led to. @type {Element | null} */
let destination = null;
/** The parts in and above a fold are filled later, so its place is followed until the user takes over. */
const follower = new ResizeObserver(() => destination?.scrollIntoView());

/** Scrolls to an element, or to the card that holds it, and opens any fold round it. @param {Element | null} element */
function reveal(element) {
  const fold = element?.closest("details.fold");
  destination = element?.closest(".card, .fold") ?? null;
  if (fold instanceof HTMLDetailsElement) {
    fold.open = true;
    follower.observe(fold.parentElement ?? fold);
  }
  destination?.scrollIntoView();
}

function revealAddress() {
  const element = byId(location.hash.slice(1));
  if (element?.closest(".fold")) reveal(element);
}

/** @param {HTMLElement} fold */
function remember(fold) {
  if (fold.hasAttribute("open")) openIds.add(fold.id);
  else openIds.delete(fold.id);
}

on("toggle", "details.fold", remember, { capture: true });
on("click", "[data-scroll]", ({ dataset }) => reveal(byId(dataset.scroll ?? "")));
window.addEventListener("hashchange", revealAddress);

screenMounted.listen(() => {
  follower.disconnect();
  for (const fold of findAll("details.fold")) {
    if (openIds.has(fold.id)) fold.setAttribute("open", "");
  }
  revealAddress();
});

for (const type of ["wheel", "pointerdown", "keydown"]) {
  window.addEventListener(type, () => follower.disconnect(), { capture: true, passive: true });
}
