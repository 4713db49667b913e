// Typed helpers for finding elements and listening to them.

/** @param {string} id */
export const byId = (id) => document.getElementById(id);

/** @param {string} id @param {Props} properties */
export const setProps = (id, properties) => window.dash_clientside.set_props(id, properties);

/** @param {number} ms */
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Finds an element that must exist.
 * @template {Element} [Found=HTMLElement]
 * @param {string} selector @param {ParentNode} within @returns {Found}
 */
export function get(selector, within = document) {
  const found = within.querySelector(selector);
  if (!found) throw new Error(`No element matches ${selector}`);
  return /** @type {Found} */ (found);
}

/**
 * @template {Element} [Found=HTMLElement]
 * @param {string} selector @param {ParentNode} within @returns {Found[]}
 */
export function findAll(selector, within = document) {
  return /** @type {Found[]} */ ([...within.querySelectorAll(selector)]);
}

/** The nearest match at or above an event's target. @param {Event} event @param {string} selector */
export function closest({ target }, selector) {
  return target instanceof Element ? /** @type {HTMLElement | null} */ (target.closest(selector)) : null;
}

/**
 * Listens for an event in any element that matches, now or later.
 * @template {keyof DocumentEventMap} Type
 * @param {Type} type @param {string} selector
 * @param {(element: HTMLElement, event: DocumentEventMap[Type]) => unknown} listener
 * @param {AddEventListenerOptions} [options]
 */
export function on(type, selector, listener, options) {
  /** @param {DocumentEventMap[Type]} event */
  const delegate = (event) => {
    const element = closest(event, selector);
    if (element) listener(element, event);
  };
  document.addEventListener(type, delegate, options);
}

/**
 * The same as `on`, for a selector that matches only form fields.
 * @template {keyof DocumentEventMap} Type
 * @param {Type} type @param {string} selector
 * @param {(field: Field, event: DocumentEventMap[Type]) => unknown} listener
 * @param {AddEventListenerOptions} [options]
 */
export function onField(type, selector, listener, options) {
  on(type, selector, (field, event) => listener(/** @type {Field} */ (field), event), options);
}

/** @param {Element} element @returns {element is HTMLInputElement & { type: "checkbox" }} */
export const isCheckbox = (element) => element.matches("input[type=checkbox]");

/** @param {string} tag @param {Record<string, string | number>} attributes */
export function svgElement(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}
