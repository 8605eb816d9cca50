// Finds the nodes that have a formula, then those of that name, then those with it as a part.
import { byId, counted, grouped, longList, make } from "./dom.js";
import { allNodes, antecedent, atomName, consequent, formulaCount, formulaOf } from "./proof.js";
import { RULES, isAtom, names, ruleOf, wayTo } from "./proof.js";
import { entry, jump } from "./step.js";

/** @type {number[]} */
let matches = [], current = -1;

/** @param {(formula: number) => boolean} test */
function findFormula(test) {
  for (let formula = 0; formula < formulaCount; formula++) if (test(formula)) return formula;
  return -1;
}

/** @param {number} right @param {number} left */
const findImplication = (right, left) => findFormula((formula) =>
  !isAtom(formula) && antecedent(formula) === left && consequent(formula) === right);

// The proof's number for it, -1 if it has none, or null for no formula.
/** @param {string} text */
function parseFormula(text) {
  const tokens = text.replace(/->|=>|→|\\to\b|\\supset\b/g, "⊃").match(/[()⊃]|[^\s()⊃]+/g) || [];
  // The operands so far, within each open parenthesis.
  /** @type {number[][]} */
  const chains = [[]];
  let operandDue = true;
  for (const token of tokens) {
    if (operandDue === (token === "⊃" || token === ")")) return null;
    operandDue = token === "⊃" || token === "(";
    if (token === "(") chains.unshift([]);
    if (operandDue) continue;
    const operand = token === ")" ? (chains.shift() || []).reduceRight(findImplication)
      : findFormula((formula) => isAtom(formula) && atomName(formula) === token.normalize());
    if (!chains.length) return null;
    chains[0].push(operand);
  }
  return operandDue || chains.length > 1 ? null : chains[0].reduceRight(findImplication);
}

/** @param {string} query @param {number | null} wanted */
function findNodes(query, wanted) {
  const holds = new Uint8Array(formulaCount);
  for (let formula = 0; formula < formulaCount; formula++)
    holds[formula] = formula === wanted ? 1
      : isAtom(formula) ? Number(wanted === -1 && atomName(formula).includes(query))
        : holds[antecedent(formula)] | holds[consequent(formula)];
  /** @type {number[][]} */
  const ranks = [[], [], []];
  for (const node of allNodes) {
    const formula = formulaOf(node);
    const rank = formula === wanted ? 0 : names[node] === query ? 1 : holds[formula] ? 2 : -1;
    if (rank >= 0) ranks[rank].push(node);
  }
  return ranks;
}

/** @param {number} index */
function visitMatch(index) {
  current = index;
  jump(wayTo(matches[index]));
  byId("matches").querySelectorAll(".entry").forEach((link, at) =>
    link.setAttribute("aria-current", `${at === index}`));
}

/** @param {number} step */
export function nextMatch(step) {
  const from = current < 0 && step < 0 ? 0 : current;
  if (matches.length) visitMatch((from + step + matches.length) % matches.length);
}

/** @param {string} query */
export function search(query) {
  const wanted = parseFormula(query), ranks = query ? findNodes(query, wanted) : [[]];
  matches = ranks.flat();
  current = -1;
  const exact = ranks[0].length ? `, ${grouped(ranks[0].length)} with just this formula` : "";
  const none = wanted === null ? "This is no whole formula, and no name." : "No node has it.";
  byId("matches").replaceChildren(
    make("h3", "", matches.length ? counted(matches.length, "node") + exact : none),
    longList([...matches.entries()], ([index, node]) => entry(formulaOf(node),
      `${RULES[ruleOf(node)]}, node ${names[node]}`, () => visitMatch(index))));
}
