// Making elements. A string always becomes a text node, so users' text stays text.

const LIST_LENGTH = 25;

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** @template {Element} E @param {E} element @param {Record<string, string | number>} values */
export function withAttributes(element, values) {
  for (const [name, value] of Object.entries(values)) element.setAttribute(name, String(value));
  return element;
}

/** @param {string} className @param {() => void} action @param {(Node | string)[]} children */
export function button(className, action, ...children) {
  const element = make("button", className, ...children);
  element.onclick = action;
  return element;
}

/** @param {number} count */
export const grouped = (count) => count.toLocaleString("en");

/** @param {number} count @param {string} noun */
export const counted = (count, noun, plural = `${noun}s`) =>
  `${grouped(count)} ${count === 1 ? noun : plural}`;

/**
 * A list that makes its entries only as the reader asks for them.
 * @template T @param {T[]} items @param {(item: T) => HTMLElement} entry
 */
export function longList(items, entry) {
  const list = make("div", "list");
  const extend = () => {
    const from = list.childElementCount, entries = items.slice(from, from + LIST_LENGTH).map(entry);
    const left = items.length - from - entries.length;
    list.append(...entries);
    if (from) entries[0].focus();
    if (!left) return;
    const more = button("more", () => (more.remove(), extend()), `${counted(left, "other")}…`);
    list.append(more);
  };
  extend();
  return list;
}

// Scrolls a pane, and never the page.
/** @param {HTMLElement} pane @param {Element} element */
export function scrollWithin(pane, element) {
  const outer = pane.getBoundingClientRect(), inner = element.getBoundingClientRect(), margin = 48;
  /** @param {number} start @param {number} end By how much each end is inside the pane. */
  const shift = (start, end) =>
    start < 0 ? start - margin : end < 0 ? Math.min(margin - end, Math.max(0, start - margin)) : 0;
  pane.scrollBy(
    shift(inner.left - outer.left, outer.right - inner.right),
    shift(inner.top - outer.top - 20, outer.bottom - inner.bottom - 20));
}
