// Draws the server's HTML by changing the elements that are already there, so that focus, typing
// and scrolling survive a redraw. Strings are always text, and never markup.
import { findAll, isCheckbox, onField } from "./dom.js";

const HTML = "http://www.w3.org/1999/xhtml";
/** @type {Record<string, string | undefined>} */
const NAMESPACES = { math: "http://www.w3.org/1998/Math/MathML", svg: "http://www.w3.org/2000/svg" };
const FIELDS = "input, select, textarea";
const IDENTITY = ["id", "type", "data-key", "data-edit", "data-value", "data-about"];
const FOCUSABLE = `a, button, summary, [tabindex], ${FIELDS}`;

/** The field that has been typed in, until its text is committed or it is left. @type {Field | null} */
let fieldBeingEdited = null;

onField("input", FIELDS, (field) => { fieldBeingEdited = field; }, { capture: true });
onField("change", FIELDS, () => { fieldBeingEdited = null; }, { capture: true });
onField("focusout", FIELDS, () => { fieldBeingEdited = null; }, { capture: true });

/** @param {Element} element */
export const isBeingEdited = (element) => element === fieldBeingEdited;

/** @param {Element} holder @param {HtmlContent} content */
export function morph(holder, content) {
  const folds = () => /** @type {HTMLDetailsElement[]} */ (findAll("details", holder));
  const wasOpen = folds().map((fold) => fold.open);
  const focus = describeFocus(holder);
  morphChildren(holder, content);
  for (const [i, fold] of folds().entries()) {
    if (wasOpen[i]) fold.open = true;
  }
  if (focus) restoreFocus(holder, focus);
}

/** @param {HtmlNode} node @param {Element} [parent] */
export function createElement(node, parent) {
  const namespace = NAMESPACES[node.type] ?? parent?.namespaceURI ?? HTML;
  const element = namespace === HTML
    ? document.createElement(node.type)
    : /** @type {MathMLElement | SVGElement} */ (document.createElementNS(namespace, node.type));
  updateElement(element, node);
  if (element.hasAttribute("data-open-at-first")) element.setAttribute("open", "");
  return element;
}

/** The value that the server last drew in a field. @param {Field} field */
export function drawnValue(field) {
  if (isCheckbox(field)) return field.defaultChecked;
  if (!(field instanceof HTMLSelectElement)) return field.defaultValue;
  const options = [...field.options];
  return (options.find((option) => option.defaultSelected) ?? options[0])?.value ?? "";
}

/** Shows the server's value in place of what the user has entered. @param {Field} field */
export function resetField(field) {
  const value = drawnValue(field);
  if (isCheckbox(field)) field.checked = Boolean(value);
  else if (field.value !== value) field.value = String(value);
  field.removeAttribute("aria-invalid");
}

/** @param {Element} parent @param {HtmlContent} content */
function morphChildren(parent, content) {
  const oldNodes = [...parent.childNodes];
  const nodes = flatten(content);
  for (const [i, node] of nodes.entries()) {
    const old = oldNodes[i];
    if (typeof node === "string" && old instanceof Text) {
      if (old.data !== node) old.data = node;
    } else if (typeof node !== "string" && (old instanceof HTMLElement || old instanceof SVGElement) && isSameElement(old, node)) {
      updateElement(old, node);
    } else {
      const created = typeof node === "string" ? node : createElement(node, parent);
      if (old) old.replaceWith(created);
      else parent.append(created);
    }
  }
  for (const old of oldNodes.slice(nodes.length)) old.remove();
}

/** @param {HtmlContent} content @returns {(HtmlNode | string)[]} */
function flatten(content) {
  if (Array.isArray(content)) return content.flatMap(flatten);
  if (content === null || content === undefined || content === "") return [];
  return [typeof content === "object" ? content : String(content)];
}

/**
 * A button is never reused for another edit: a redraw during a click would then make that one.
 * @param {Element} element @param {HtmlNode} node
 */
function isSameElement(element, { type, props }) {
  if (element.localName !== type.toLowerCase()) return false;
  return IDENTITY.every((name) => (element.getAttribute(name) ?? "") === String(props[name] ?? ""));
}

/** @param {HTMLElement | MathMLElement | SVGElement} element @param {HtmlNode} node */
function updateElement(element, node) {
  const field = element.matches(FIELDS) ? /** @type {Field} */ (element) : null;
  const valueBefore = field?.hasAttribute("data-keeps-input") ? drawnValue(field) : undefined;
  updateAttributes(element, node);
  if (element instanceof HTMLTimeElement) morphChildren(element, localTime(element.dateTime));
  else morphChildren(element, node.props.children);
  if (!field) return;
  // A field with `data-keeps-input` keeps what was entered until the server draws another value.
  const keepsInput = valueBefore === undefined ? isBeingEdited(field) : valueBefore === drawnValue(field);
  if (!keepsInput) resetField(field);
}

/** @param {HTMLElement | MathMLElement | SVGElement} element @param {HtmlNode} node */
function updateAttributes(element, { props }) {
  const toRemove = new Set(element.getAttributeNames());
  for (const [property, value] of Object.entries(props)) {
    if (property === "children" || property === "style" || value === null) continue;
    const name = attributeName(element, property);
    toRemove.delete(name);
    if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
  if (element instanceof HTMLDialogElement) toRemove.delete("open");
  if ("data-keeps-input" in props) toRemove.delete("aria-invalid");
  for (const name of toRemove) element.removeAttribute(name);
  if (props.style) Object.assign(element.style, props.style);
}

/** Only SVG has capitals in its attributes, as in `viewBox`. @param {Element} element @param {string} property */
function attributeName(element, property) {
  if (property === "className") return "class";
  return element instanceof SVGElement ? property : property.toLowerCase();
}

/** @param {string} isoTime */
function localTime(isoTime) {
  return new Date(isoTime).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** Controls that do the same job have the same signature. @param {HTMLElement} control */
const signature = ({ dataset }) => `${Object.keys(dataset).sort()} ${dataset.edit} ${dataset.key}`;

/** @param {Element} holder */
function describeFocus(holder) {
  const element = document.activeElement;
  if (!(element instanceof HTMLElement && holder.contains(element))) return null;
  const index = findAll(FOCUSABLE, holder).indexOf(element);
  return index < 0 ? null : { element, index, signature: signature(element) };
}

/**
 * If the focused control has gone or changed its job, focuses the nearest one that has that job.
 * @param {Element} holder @param {{ element: HTMLElement, index: number, signature: string }} focus
 */
function restoreFocus(holder, focus) {
  if (document.activeElement === focus.element && signature(focus.element) === focus.signature) return;
  const nearestFirst = findAll(FOCUSABLE, holder)
    .map((control, i) => ({ control, distance: Math.abs(i - focus.index) }))
    .sort((a, b) => a.distance - b.distance);
  const best = nearestFirst.find(({ control }) => signature(control) === focus.signature) ?? nearestFirst[0];
  best?.control.focus({ preventScroll: true });
}
