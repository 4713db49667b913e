// The handbook of pages/methods/handbook.py: its search, its contents, and the entry in the address.
import { onDashNavigation } from "../../runtime/compat.js";
import { byId, findAll, get, on, onField, setProps, sleep } from "../../runtime/dom.js";
import { partsDrawn } from "../../runtime/screen.js";

const READING_LINE_PX = 140; // The entry at this height in the window is the one being read.
const MAX_WAIT_MS = 5000; // for Dash to show a tab, and what is in it

let isAddressShown = false;

const addressedName = () => location.hash.slice(1);
/** @param {string} name */
const placeNamed = (name) => findAll(`main [data-anchor="${CSS.escape(name)}"]`)[0];
/** @param {HTMLElement} place */
const linkTo = (place) => get(`#method-contents a[href="#${place.dataset.anchor}"]`);
/** @returns {HTMLInputElement} */
const searchField = () => get("#method-search");

/** Without case or accents, and with ₀ as 0. @param {string} text */
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const searchWords = () => folded(searchField().value).split(/\s+/).filter(Boolean);

/**
 * A word of one or two letters must stand alone, or `r0` and `k` would be found everywhere.
 * @param {HTMLElement} entry @param {string[]} words
 */
function hasWords(entry, words) {
  const parts = findAll("h3, p, li, th, td, dd", entry).map((part) => part.textContent);
  const text = folded([entry.dataset.anchor, ...parts].join(" "));
  const whole = text.split(/[^\p{L}\p{N}]+/u);
  const symbols = findAll("[data-tex]", entry).map(({ dataset }) => folded(bareSymbol(dataset.tex ?? "")));
  return words.every((word) => {
    if (symbols.includes(bareSymbol(word))) return true;
    return word.length > 2 ? text.includes(word) : whole.includes(word);
  });
}

/** @param {string} tex */
const bareSymbol = (tex) => tex.replace(/\\text|[\\_{}]/g, "");

/** Shows the entries that the search finds, or without one, the chapter that the address is in. */
function showEntries() {
  const words = searchWords();
  const chapters = findAll(".chapter");
  const open = placeNamed(addressedName())?.closest(".chapter") ?? chapters[0];
  for (const chapter of chapters) {
    const entries = findAll(".method", chapter);
    for (const entry of entries) {
      entry.hidden = words.length > 0 && !hasWords(entry, words);
      linkTo(entry).parentElement?.toggleAttribute("hidden", entry.hidden);
    }
    const isEmpty = entries.every((entry) => entry.hidden);
    chapter.hidden = words.length > 0 ? isEmpty : chapter !== open;
    const link = linkTo(get(".chapter-opening", chapter));
    link.parentElement?.toggleAttribute("hidden", isEmpty);
    link.nextElementSibling?.toggleAttribute("hidden", chapter.hidden);
  }
  get("#handbook").classList.toggle("searching", words.length > 0);
  get("#method-count").textContent = words.length ? describeCount(findAll(".method:not([hidden])").length) : "";
  CSS.highlights?.set("found", new Highlight(...rangesOf(words.filter((word) => word.length > 2))));
  markReadingPlace();
}

/** @param {string[]} words */
function* rangesOf(words) {
  const texts = document.createTreeWalker(get("#method-chapters"), NodeFilter.SHOW_TEXT);
  while (words.length && texts.nextNode()) {
    const node = texts.currentNode;
    for (const word of words) {
      const at = node.textContent?.toLowerCase().indexOf(word) ?? -1;
      if (at < 0) continue;
      yield new StaticRange({ startContainer: node, startOffset: at, endContainer: node, endOffset: at + word.length });
    }
  }
}

/** @param {number} count */
function describeCount(count) {
  if (count === 0) return "No entry has all these words.";
  return count === 1 ? "1 entry" : `${count} entries`;
}

function markReadingPlace() {
  const places = findAll("#method-chapters [data-anchor]").filter((place) => place.offsetParent);
  const addressed = places.find((place) => place.matches(".addressed"));
  const top = addressed?.getBoundingClientRect().top ?? -1;
  // The last entries cannot be scrolled up to the reading line.
  const read = top >= 0 && top < innerHeight / 2 ? addressed : places.find(reachesReadingLine);
  if (!read || linkTo(read).ariaCurrent) return;
  for (const link of findAll("#method-contents [aria-current]")) link.ariaCurrent = null;
  linkTo(read).ariaCurrent = "location";
  const list = get("#method-contents");
  const { offsetTop } = linkTo(read);
  if (offsetTop < list.scrollTop || offsetTop > list.scrollTop + list.clientHeight - 40) {
    list.scrollTop = offsetTop - list.clientHeight / 2;
  }
}

/** @param {HTMLElement} place */
const reachesReadingLine = (place) => place.getBoundingClientRect().bottom > READING_LINE_PX;

/** Marks the entry or the check that the address names, and goes to it, or to where Back left off. */
async function showAddress() {
  const name = addressedName();
  const isCheck = name.startsWith("check-");
  const isDrawn = findAll(isCheck ? "#checks[aria-busy=false]" : ".method").length > 0;
  if (!isDrawn) return;
  isAddressShown = true;
  for (const place of findAll(".addressed")) place.classList.remove("addressed");
  const { scrollPx } = history.state ?? {};
  if (name || scrollPx !== undefined) setProps("tabs", { value: isCheck ? "published-examples" : "methods-and-formulas" });
  if (placeNamed(name)?.closest("[hidden]")) clearSearch();
  if (!isCheck) showEntries();

  const until = performance.now() + MAX_WAIT_MS;
  const isComing = () => (isCheck || placeNamed(name)) && !placeNamed(name)?.offsetParent;
  while (isComing() && performance.now() < until) await sleep(20);
  if (name !== addressedName()) return;
  const place = placeNamed(name);
  place?.classList.add("addressed");
  if (place instanceof HTMLDetailsElement) place.open = true;
  if (scrollPx === undefined && place?.matches(".method, .check")) place.scrollIntoView();
  else get("main").scrollTo({ top: scrollPx ?? 0 });
  (place?.querySelector("summary") ?? place)?.focus({ preventScroll: true });
  markReadingPlace();
}

function clearSearch() {
  searchField().value = "";
  setProps("method-search", { value: "" });
}

function addressChanged() {
  isAddressShown = false;
  if (byId("handbook")) showAddress();
}

on("click", "#handbook a[href^='#']", (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const hash = link.getAttribute("href");
  if (hash === location.hash) {
    history.replaceState(null, "");
  } else {
    history.replaceState({ scrollPx: get("main").scrollTop }, "");
    history.pushState(null, "", hash);
  }
  showAddress();
});

// The link has no study, so that sharing a formula does not share the lines.
on("click", "[data-anchor] [data-copy]", (button) => {
  const entry = /** @type {HTMLElement} */ (button.closest("[data-anchor]"));
  button.dataset.copy = `${location.origin}${location.pathname}#${entry.dataset.anchor}`;
}, { capture: true });

onField("input", "#method-search", () => {
  showEntries();
  get("main").scrollTo({ top: 0 });
});

on("keydown", "#method-search", (_field, event) => {
  if (event.key !== "Enter" || !searchWords().length) return;
  const links = findAll("#method-contents li li:not([hidden]) a");
  const byTitle = links.find((link) => searchWords().every((word) => folded(link.textContent).includes(word)));
  (byTitle ?? links[0])?.click();
});

partsDrawn.listen(() => {
  const first = byId("method-chapters")?.firstElementChild;
  if (!first || !byId("method-contents")?.firstElementChild) return;
  // Drawing the chapters again takes this class off, with all else that this script has set.
  if (!first.classList.contains("ready")) {
    first.classList.add("ready");
    isAddressShown = false;
    showEntries();
  }
  if (!isAddressShown) showAddress();
});

onDashNavigation(addressChanged);
window.addEventListener("popstate", addressChanged);
document.addEventListener("scroll", () => byId("handbook") && markReadingPlace(), { capture: true, passive: true });
