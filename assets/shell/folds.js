// The folded sections of pages/widgets/fold.py: keeping them open, and opening one that a link leads into.
import { byId, findAll, on } from "../runtime/dom.js";
import { partsDrawn, screenMounted } from "../runtime/screen.js";

/** Dash lays a screen out afresh at Back, and at each visit. @type {Set<string>} */
const openIds = new Set();
/** The place that is being scrolled to, until the fold round it has been filled. @type {Element | null} */
let destination = null;

/** Scrolls to an element, or to the card that holds it, and opens any fold round it. @param {Element | null} element */
function reveal(element) {
  const fold = element?.closest("details.fold");
  const place = element?.closest(".card, .fold") ?? null;
  if (fold instanceof HTMLDetailsElement && !fold.open) {
    fold.open = true;
    destination = place;
  }
  place?.scrollIntoView();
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
  for (const fold of findAll("details.fold")) {
    if (openIds.has(fold.id)) fold.setAttribute("open", "");
  }
  revealAddress();
});

// An empty fold at the foot of a screen cannot be scrolled to the top.
partsDrawn.listen((_, partIds) => {
  const fold = destination?.closest(".fold");
  if (!partIds.some((id) => fold?.contains(byId(id)))) return;
  const place = destination;
  destination = null;
  requestAnimationFrame(() => place?.scrollIntoView());
});
