// The grid, and a route's token on its way down. Gates and vectors are the reference evaluator's.
import { byId, make, scrollWithin, withAttributes } from "./dom.js";
import { formulaText, spell } from "./formula.js";
import { HYPOTHESIS, RULES, WRONG, columns, formulaOf, premisesOf, ruleOf } from "./proof.js";
import { restart, select } from "./tree.js";

/**
 * @typedef {object} Route Its lists run from the hypothesis down.
 * @property {string} number
 * @property {string} outcome
 * @property {number[]} nodes
 * @property {string[]} slots by which the token enters each cell
 * @property {string[]} vectors that leave each cell
 *
 * @typedef {object} Grid
 * @property {number} rows
 * @property {{row: number, column: number, rules: number[], sources: number[]}[]} cells
 * @property {Route[]} routes
 * @property {string} routeCount
 * @property {number} first the route to open on
 */

const PITCH = 38, ROW_PITCH = 44, LEFT = 46, HEADING = 26, BIT = 8.5, PLAY_MILLISECONDS = 800;

const picker = /** @type {HTMLSelectElement} */ (byId("route")), board = byId("board");

/** @type {Grid} */
let grid;
let position = 0, timer = 0, headroom = 0;

/**
 * @param {string} tag @param {Record<string, string | number>} values
 * @param {(Node | string)[]} children
 */
function shape(tag, values, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  element.append(...children);
  return withAttributes(element, values);
}

const trail = shape("g", {});
const token = shape("rect", { id: "token", x: -20, y: -15, width: 40, height: 30, rx: 11 });

/** @param {number} column */
const xOf = (column) => LEFT + column * PITCH;
/** @param {number} row */
const yOf = (row) => headroom + row * ROW_PITCH;
/** @param {number} node */
const columnOf = (node) => columns.indexOf(formulaOf(node));
/** @param {number} rule */
const gateName = (rule) => (rule === HYPOTHESIS ? "hyp" : rule === WRONG ? "✗" : RULES[rule]);

/** @param {number} row the lower one @param {number} from @param {number} to */
function wire(row, from, to) {
  const top = yOf(row - 1) + 11, bottom = yOf(row) - 11, start = xOf(from), end = xOf(to);
  return `M${start} ${top}C${start} ${bottom - 5} ${end} ${top + 5} ${end} ${bottom}`;
}

/** @param {number} row @param {number} column @param {string} label @param {string} look */
function drawCell(row, column, label, look) {
  return shape("g", { class: `cell ${look}`, transform: `translate(${xOf(column)} ${yOf(row)})` },
    shape("rect", { x: -16, y: -11, width: 32, height: 22, rx: 7 }), shape("text", {}, label));
}

function drawBoard() {
  const headings = [...columns].map((formula) => spell(formula, HEADING));
  const reach = Math.max(...headings.map((text) => text.length)) * 5.4;
  headroom = reach + 50;
  const width = xOf(columns.length) + Math.max(columns.length * BIT + 8, reach);
  const svg = shape("svg", { viewBox: `0 0 ${width} ${yOf(grid.rows - 0.5)}`, role: "img",
    "aria-label": "The grid", style: `min-width:${0.75 * width}px;max-width:${1.2 * width}px` });
  headings.forEach((text, column) => {
    const transform = `translate(${xOf(column)} ${headroom - 36}) rotate(-45)`;
    const title = shape("title", {}, spell(columns[column], 400));
    svg.append(shape("text", { class: "heading", transform }, text, title),
      shape("text", { class: "index", x: xOf(column), y: headroom - 24 }, String(column)));
  });
  let dots = "", wires = "";
  for (let row = 0; row < grid.rows; row++) {
    svg.append(shape("text", { class: "index", x: 14, y: yOf(row) }, String(row)));
    for (const column of columns.keys()) dots += `M${xOf(column)} ${yOf(row)}h0`;
  }
  for (const { row, column, sources } of grid.cells)
    for (const source of sources) wires += wire(row, source, column);
  svg.append(shape("path", { class: "dots", d: dots }), shape("path", { class: "wire", d: wires }));
  for (const { row, column, rules } of grid.cells)
    svg.append(drawCell(row, column, rules.length > 1 ? "…" : gateName(rules[0]),
      rules.includes(WRONG) ? "fault" : ""));
  svg.append(trail, token);
  board.append(svg);
}

/** @param {Route} route @param {number} at */
function drawPassage(route, at) {
  const node = route.nodes[at], row = grid.rows - route.nodes.length + at, column = columnOf(node);
  const rule = ruleOf(node), look = at > position ? "ahead" : "lit";
  for (const premise of new Set(premisesOf(node)))
    trail.prepend(shape("path", { d: wire(row, columnOf(premise), column),
      class: `wire ${look} ${premise === route.nodes[at - 1] ? "" : "beside"}` }));
  trail.append(drawCell(row, column, gateName(rule), rule === WRONG ? "fault" : look));
  if (at > position) return;
  const bits = [...route.vectors[at]].map((bit) => shape("tspan", { class: `bit${bit}` }, bit));
  trail.append(shape("text", { class: "vector", x: xOf(columns.length), y: yOf(row) }, ...bits));
  token.style.transform = `translate(${xOf(column)}px, ${yOf(row)}px)`;
}

/** @param {Route} route */
const outcomeOf = (route) => route.outcome.replace("_", "-");

/** @param {Route} route */
function describeCell(route) {
  const vector = route.vectors[position], slot = route.slots[position];
  const carried = vector.indexOf("1"), ended = position === route.nodes.length - 1;
  const cleared = slot === "⊃I" && route.vectors[position - 1] !== vector;
  byId("readout").replaceChildren(
    make("span", slot === "invalid" ? "kind fault" : "kind", slot), make("code", "", vector),
    carried >= 0 ? make("span", "", "carries ", formulaText(columns[carried], 40))
      : make("span", "", cleared ? "discharges the hypothesis" : "carries nothing"),
    ended ? make("strong", "", `The route is ${outcomeOf(route)}.`) : "");
}

export function pause() {
  clearInterval(timer);
  timer = 0;
  byId("play").textContent = "Play";
}

// Moves the token by so many rows, in the grid and in the proof.
/** @param {number} distance */
export function moveToken(distance) {
  const route = grid.routes[picker.selectedIndex], last = route.nodes.length - 1;
  position = Math.max(0, Math.min(last, position + distance));
  if (!board.firstChild) drawBoard();
  trail.replaceChildren();
  route.nodes.forEach((_, at) => drawPassage(route, at));
  describeCell(route);
  select(restart([...route.nodes].reverse(), { light: true, whole: true })[last - position]);
  scrollWithin(board, trail.querySelectorAll(".cell")[position]);
  if (position === last) pause();
}

function play() {
  if (timer) return pause();
  moveToken(position === grid.routes[picker.selectedIndex].nodes.length - 1 ? -Infinity : 0);
  timer = setInterval(() => moveToken(1), PLAY_MILLISECONDS);
  byId("play").textContent = "Pause";
}

/** @param {Grid} given */
export function setUpGrid(given) {
  grid = given;
  for (const route of grid.routes) {
    const hypothesis = spell(formulaOf(route.nodes[0]), 30);
    picker.add(new Option(`Route ${route.number}: ${hypothesis}, ${outcomeOf(route)}`));
  }
  const others = new Option(`For any other of the ${grid.routeCount}, draw with --route K`);
  others.disabled = true;
  if (grid.routes.length < Number(grid.routeCount)) picker.add(others);
  picker.selectedIndex = grid.first;
  picker.onchange = () => (pause(), moveToken(-Infinity));
  byId("back").onclick = () => (pause(), moveToken(-1));
  byId("forward").onclick = () => (pause(), moveToken(1));
  byId("play").onclick = play;
}
