// The proof as a tree that unfolds. Only what is on show exists, as objects or as elements.
import { button, byId, counted, make, scrollWithin, withAttributes } from "./dom.js";
import { formulaText } from "./formula.js";
import { HYPOTHESIS, RULES, WRONG, allNodes, assumed, data, dischargedBy } from "./proof.js";
import { formulaOf, isUndischarged, premisesOf, ruleOf, stepOf, useCounts } from "./proof.js";

/**
 * A node at one place in the tree.
 * @typedef {object} Occurrence
 * @property {number} node
 * @property {Occurrence | null} below
 * @property {Map<number, Occurrence>} above by the premise's position
 * @property {boolean} open
 * @property {boolean} seen
 * @property {number} through -1, or it is left out in a gap that goes on by this premise
 */

const SMALL_TREE = 80, FIRST_ROWS = 30, MOST_PREMISES = 20, SHORTEST_GAP = 3, GAP_STRIDE = 4;
const LARGEST_TYPE = 18, SMALLEST_TYPE = 11; // pixels

const pane = byId("proof");
export const isSmall = Number(data.treeNodes) <= SMALL_TREE;

// The number that ties a hypothesis to its ⊃I.
/** @type {Map<number, number>} */
const marks = new Map(), discharged = new Set(allNodes.map(dischargedBy));
for (const node of allNodes) {
  const formula = formulaOf(node);
  if (ruleOf(node) === HYPOTHESIS && discharged.has(formula) && !marks.has(formula))
    marks.set(formula, marks.size + 1);
}

let root = occurrence(data.root, null), selected = root, upright = false;
/** @type {Set<Occurrence>} */
let lit = new Set();
// In the order of the outline.
/** @type {Map<Occurrence, HTMLElement>} */
const rows = new Map();
/** @param {Occurrence} at */
const rowOf = (at) => /** @type {HTMLElement} */ (rows.get(at));

/** @param {number} node @param {Occurrence | null} below @returns {Occurrence} */
function occurrence(node, below) {
  const premises = premisesOf(node);
  const inChain = below && !isSmall && ruleOf(node) !== WRONG && premises.length === 1 &&
    premisesOf(premises[0]).length === 1;
  return { node, below, above: new Map(), open: isSmall, seen: !below, through: inChain ? 0 : -1 };
}

/** @param {Occurrence} at @param {number} position */
function premiseAt(at, position) {
  const premise = at.above.get(position) || occurrence(premisesOf(at.node)[position], at);
  at.above.set(position, premise);
  return premise;
}

// Takes it out of its gap.
/** @param {Occurrence} at */
function pin(at) {
  at.open = at.open || at.through >= 0;
  at.through = -1;
  at.seen = true;
}

// Each premise on show, with the gap below it.
/** @param {Occurrence} at */
function branches(at) {
  for (let i = 0; i < Math.min(premisesOf(at.node).length, MOST_PREMISES); i++) premiseAt(at, i);
  return [...at.above].sort((a, b) => a[0] - b[0]).map(([, first]) => {
    const gap = [];
    let top = first;
    for (; top.through >= 0; top = premiseAt(top, top.through)) gap.push(top);
    if (gap.length >= SHORTEST_GAP) return { top, gap };
    gap.forEach(pin);
    return { top: first, gap: [] };
  });
}

// The nearest ⊃I that discharges the formula.
/** @param {Occurrence} at @param {number} formula */
export function dischargerBelow(at, formula) {
  let below = at.below;
  while (below && dischargedBy(below.node) !== formula) below = below.below;
  return below;
}

/** @param {Occurrence} at */
export const dischargerOf = (at) =>
  ruleOf(at.node) === HYPOTHESIS ? dischargerBelow(at, formulaOf(at.node)) : null;

/** @param {Occurrence} at */
function drawRow(at) {
  const rule = ruleOf(at.node), closer = dischargerOf(at);
  const mark = marks.get(closer ? formulaOf(at.node) : dischargedBy(at.node));
  const number = mark ? make("sup", "", String(mark)) : "", text = formulaText(formulaOf(at.node));
  const row = make("div", "row", make("span", "twisty"), text);
  if (closer) {
    text.prepend("[");
    text.append("]", number);
  } else if (rule !== HYPOTHESIS) {
    row.append(make("span", "rule", RULES[rule], number));
  } else {
    row.append(make("span", "tag", assumed.has(formulaOf(at.node)) ? "assumed" : "open"));
  }
  const uses = useCounts[stepOf(at.node)];
  if (rule !== HYPOTHESIS && uses > 1) row.append(make("span", "tag uses", counted(uses, "use")));
  row.classList.toggle("fault", rule === WRONG || (!closer && isUndischarged(at.node)));
  row.classList.toggle("lit", lit.has(at));
  row.classList.toggle("partner", closer === selected || at === dischargerOf(selected));
  row.onclick = (event) => {
    if (event.target === row.firstChild || event.detail === 2) at.open = !at.open;
    select(at);
  };
  rows.set(at, row);
  return row;
}

/** @param {Occurrence[]} gap @param {HTMLElement} top */
function drawGap(gap, top) {
  const widen = () => {
    [...gap.slice(0, GAP_STRIDE), ...gap.slice(-GAP_STRIDE)].forEach(pin);
    select(gap[0]);
    pane.focus({ preventScroll: true });
  };
  const label = button("gap", widen, `⋮ ${counted(gap.length, "more level")}`);
  label.tabIndex = -1;
  label.classList.toggle("lit", lit.has(gap[0]));
  return make("div", "branch skip", label, make("div", "premises", top));
}

/** @param {Occurrence} at @returns {HTMLElement} */
function drawBranch(at) {
  const count = premisesOf(at.node).length, branch = make("div", "branch", drawRow(at));
  at.seen = true;
  withAttributes(branch, { role: "treeitem", "aria-selected": `${at === selected}` });
  if (at === selected) branch.id = "selected";
  if (count) branch.setAttribute("aria-expanded", `${at.open}`);
  if (!count || !at.open) return branch;
  const premises = branches(at).map(({ top, gap }) =>
    gap.length ? drawGap(gap, drawBranch(top)) : drawBranch(top));
  if (count > premises.length)
    premises.push(make("div", "note", `and ${counted(count - premises.length, "more premise")}`));
  branch.append(withAttributes(make("div", "premises", ...premises), { role: "group" }));
  return branch;
}

/** An inference's line spans its conclusion and its premises, and not all that stands on those. */
function fitLines() {
  const spans = [...rows.values()].map((row) => {
    const own = row.getBoundingClientRect(), above = row.nextElementSibling;
    const boxes = [...(above ? above.children : [])].map((branch) =>
      (branch.firstElementChild || branch).getBoundingClientRect());
    return { row, left: Math.min(0, ...boxes.map((box) => box.left - own.left)),
      right: Math.min(0, ...boxes.map((box) => own.right - box.right)) };
  });
  for (const { row, left, right } of spans) row.style.cssText = `--l:${left}px;--r:${right}px`;
}

// Draws the tree anew, and tells the rest of the page.
/** @param {Occurrence} at */
export function select(at) {
  selected = at;
  pin(at);
  rows.clear();
  pane.replaceChildren(drawBranch(root));
  pane.setAttribute("aria-activedescendant", "selected");
  if (upright) fitLines();
  scrollWithin(pane, rowOf(at).children[1]);
  pane.dispatchEvent(new CustomEvent("selection"));
}

export const selection = () => selected;

// Sets an upright tree in the largest type in which it fits. Returns whether it does.
export function fitTree() {
  pane.style.fontSize = upright ? `${LARGEST_TYPE}px` : "";
  select(selected);
  if (!upright) return true;
  const size = LARGEST_TYPE * (pane.clientWidth - 8) / pane.children[0].clientWidth;
  pane.style.fontSize = `${Math.max(SMALLEST_TYPE, Math.min(LARGEST_TYPE, size))}px`;
  select(selected);
  return size >= SMALLEST_TYPE;
}

// With the conclusion at the bottom, or as an outline. Returns whether it fits.
/** @param {boolean} wanted */
export function setUpright(wanted) {
  upright = wanted;
  pane.className = upright ? "upright" : "outline";
  byId("as-tree").setAttribute("aria-pressed", `${upright}`);
  byId("as-outline").setAttribute("aria-pressed", `${!upright}`);
  return fitTree();
}

/**
 * Unfolds a way up, and returns its occurrences. What was not on show before becomes a gap, but for
 * the last few.
 * @param {Occurrence} from @param {number[]} way it starts with that one's node
 */
export function unfoldWay(from, way, whole = isSmall) {
  const passed = [from];
  for (let i = 1; i < way.length; i++) {
    const at = passed[i - 1], position = premisesOf(at.node).indexOf(way[i]);
    const forks = at.through >= 0 && at.through !== position, near = i + GAP_STRIDE > way.length;
    if (whole || at.seen || forks || near || ruleOf(at.node) === WRONG) pin(at);
    else at.through = position;
    at.open = true;
    passed.push(premiseAt(at, position));
  }
  return passed;
}

/**
 * Starts afresh on a way from the root, so that jumps do not pile up. Returns its occurrences.
 * @param {number[]} way @param {{light?: boolean, whole?: boolean}} how
 */
export function restart(way, { light, whole } = {}) {
  root = occurrence(data.root, null);
  const passed = unfoldWay(root, way, whole);
  passed[passed.length - 1].open = true;
  lit = new Set(light ? passed : []);
  return passed;
}

/** Breadth first from the root, until a screen is full. */
export function unfoldBase() {
  const queue = [root];
  for (const at of queue) {
    if (queue.length >= FIRST_ROWS) break;
    at.open = true;
    queue.push(...branches(at).map((branch) => branch.top));
  }
}

/** @param {number} step @param {(at: Occurrence) => number} [place] only rows that share it */
function moveAlong(step, place = () => 0) {
  const line = [...rows.keys()].filter((at) => place(at) === place(selected));
  select(line[line.indexOf(selected) + step] || selected);
}

/** @param {Occurrence} at */
const heightOf = (at) => Math.round(rowOf(at).getBoundingClientRect().bottom);

function toPremise() {
  const go = selected.open && premisesOf(selected.node).length > 0;
  selected.open = true;
  select(go ? [...selected.above.values()].find((at) => lit.has(at)) || premiseAt(selected, 0)
    : selected);
}

function toConclusion() {
  select(selected.below || selected);
}

function toggle() {
  selected.open = !selected.open;
  select(selected);
}

// The arrows point where they lead, in either layout.
/** @type {Record<string, (() => void)[]>} */
const moves = {
  ArrowUp: [() => moveAlong(-1), toPremise],
  ArrowDown: [() => moveAlong(1), toConclusion],
  ArrowLeft: [() => (selected.open && selected.above.size ? toggle : toConclusion)(),
    () => moveAlong(-1, heightOf)],
  ArrowRight: [toPremise, () => moveAlong(1, heightOf)],
  Home: [() => select(root)],
  Enter: [toggle],
  " ": [toggle],
};

pane.addEventListener("keydown", (event) => {
  const move = moves[event.key];
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  (move[Number(upright)] || move[0])();
});
