// What dlds computed, unpacked. Rules, failures and dependency sets are looked up, never decided.
import { byId } from "./dom.js";

/**
 * The strings said to hold numbers are packed; see data.c.
 * @typedef {object} Data
 * @property {string} file
 * @property {boolean} accepted
 * @property {string} caption
 * @property {string} treeNodes in decimal
 * @property {string[]} atoms
 * @property {string} formulas two numbers each: how far back its parts are, or 0 and its atom
 * @property {string} columns a formula each
 * @property {string} assumed formulas
 * @property {string} steps a formula and a rule each
 * @property {string | null} sets for each step: 0 if it has no set, or 1 + how far back the step is
 *   from whose set it starts; how many columns it flips; and the gaps between those
 * @property {string} nodes for each: 1 + its step or 0, 1 if an undischarged route starts
 *   there, its line or 0, a count, and so many premises
 * @property {string} names of the nodes, a line each
 * @property {number} root
 * @property {number[]} lit the route to open on, from its hypothesis
 * @property {boolean} litFails at the first of the failures
 * @property {{node: number, reason: string, advice: string}[]} failures
 * @property {number} failureCount
 * @property {import("./grid.js").Grid | null} grid
 * @property {boolean} onGrid
 */

/** @type {Data} */
export const data = JSON.parse(byId("data").textContent || "");

export const HYPOTHESIS = 0, INTRO = 1, WRONG = 4;
export const RULES = ["hypothesis", "⊃I", "⊃E", "R", "no rule"];

/** @param {string} text */
function unpack(text) {
  const digits = new Uint8Array(128), numbers = new Int32Array(text.length);
  [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"].forEach(
    (digit, value) => (digits[digit.charCodeAt(0)] = value));
  let count = 0;
  for (let at = 0, shift = 0; at < text.length; at++) {
    const digit = digits[text.charCodeAt(at)];
    numbers[count] |= (digit & 31) << shift;
    shift = digit & 32 ? shift + 5 : 0;
    if (!shift) count++;
  }
  return numbers.subarray(0, count);
}

// Where each record starts.
/** @param {Int32Array} numbers @param {number} head ends in a count */
function recordStarts(numbers, head) {
  const starts = [];
  for (let at = 0; at < numbers.length; at += head + numbers[at + head - 1]) starts.push(at);
  return starts;
}

const parts = unpack(data.formulas), steps = unpack(data.steps), nodes = unpack(data.nodes);
const sets = unpack(data.sets || "");
const nodeStarts = recordStarts(nodes, 4), setStarts = recordStarts(sets, 2);

export const names = data.names.split("\n"), columns = unpack(data.columns);
export const assumed = new Set(unpack(data.assumed));
export const formulaCount = parts.length / 2;

/** @typedef {(index: number) => number} Lookup */
/** @param {number} formula */
export const isAtom = (formula) => !parts[2 * formula];
/** @param {number} atom */
export const atomName = (atom) => data.atoms[parts[2 * atom + 1]];
/** @type {Lookup} */
export const antecedent = (formula) => formula - parts[2 * formula];
/** @type {Lookup} */
export const consequent = (formula) => formula - parts[2 * formula + 1];

/** @type {Lookup} It is -1 for a node that does not reach the root. */
export const stepOf = (node) => nodes[nodeStarts[node]] - 1;
/** @param {number} node */
export const isUndischarged = (node) => nodes[nodeStarts[node] + 1] === 1;
/** @type {Lookup} */
export const lineOf = (node) => nodes[nodeStarts[node] + 2];
/** @type {Lookup} */
export const formulaOf = (node) => steps[2 * stepOf(node)];
/** @type {Lookup} */
export const ruleOf = (node) => steps[2 * stepOf(node) + 1];
/** @type {Lookup} A formula, or -1. */
export const dischargedBy = (node) => (ruleOf(node) === INTRO ? antecedent(formulaOf(node)) : -1);

/** @param {number} node */
export function premisesOf(node) {
  const start = nodeStarts[node] + 4;
  return nodes.subarray(start, start + nodes[start - 1]);
}

export const allNodes = [...names.keys()].filter((node) => stepOf(node) >= 0);

/** How many times each step is a premise. */
export const useCounts = new Int32Array(steps.length / 2);
for (const node of allNodes) for (const premise of premisesOf(node)) useCounts[stepOf(premise)]++;

// The formulas on which a node depends, or null if it has no set.
/** @param {number} node */
export function dependenciesOf(node) {
  if (!data.sets || !sets[setStarts[stepOf(node)]]) return null;
  const present = new Uint8Array(columns.length);
  for (let step = stepOf(node), back = 1; back; step -= back) {
    const start = setStarts[step];
    for (let i = 0, column = 0; i < sets[start + 1]; i++) {
      column += sets[start + 2 + i];
      present[column] ^= 1;
    }
    back = sets[start] - 1;
  }
  return [...columns.filter((_, column) => present[column])];
}

/**
 * The nodes of a shortest way up from `from` to a wanted one, or none.
 * @param {number} from @param {(node: number) => boolean} wanted
 * @param {(node: number) => boolean} [barred] where the way may not go on
 */
export function wayUp(from, wanted, barred) {
  const below = new Int32Array(names.length).fill(-1), queue = [from];
  for (const node of queue) {
    if (wanted(node)) {
      const way = [];
      for (let at = node; at >= 0; at = below[at]) way.push(at);
      return way.reverse();
    }
    if (barred && barred(node)) continue;
    for (const premise of premisesOf(node)) {
      if (below[premise] >= 0) continue;
      below[premise] = node;
      queue.push(premise);
    }
  }
  return [];
}

// From the root; for an open hypothesis, a way that leaves it open.
/** @param {number} target */
export function wayTo(target) {
  return wayUp(data.root, (node) => node === target, (node) =>
    isUndischarged(target) && (ruleOf(node) === WRONG || dischargedBy(node) === formulaOf(target)));
}

// To a hypothesis that is still open at `from`.
/** @param {number} from @param {number} formula */
export function wayToHypothesis(from, formula) {
  return wayUp(from, (node) => ruleOf(node) === HYPOTHESIS && formulaOf(node) === formula,
    (node) => dischargedBy(node) === formula);
}
