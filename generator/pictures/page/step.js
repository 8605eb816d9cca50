// The panel on the selected step: what it discharges, what it depends on, and where it is used.
import { button, byId, counted, longList, make } from "./dom.js";
import { foldingFormula, formulaText } from "./formula.js";
import { HYPOTHESIS, INTRO, RULES, WRONG, allNodes, assumed, data, names } from "./proof.js";
import { dependenciesOf, dischargedBy, formulaOf, isUndischarged, lineOf } from "./proof.js";
import { premisesOf, ruleOf, stepOf, wayTo, wayToHypothesis } from "./proof.js";
import { dischargerBelow, dischargerOf, restart, select, selection, unfoldWay } from "./tree.js";

/** @typedef {import("./tree.js").Occurrence} Occurrence */

// dlds's messages spell the arrow in ASCII.
/** @param {string} message */
export const withHorseshoes = (message) => message.replace(/ -> /g, " ⊃ ");

/** @param {number} formula @param {string} note @param {() => void} action */
export const entry = (formula, note, action) =>
  button("entry", action, formulaText(formula), make("span", "note", note));

/** @param {number[]} way from the root */
export function jump(way) {
  select(restart(way)[way.length - 1]);
}

/** @param {string} title @param {(Node | string)[]} content */
const section = (title, ...content) => make("section", "", make("h3", "", title), ...content);

/** @param {Occurrence} from @param {number[]} way */
function climb(from, way) {
  select(unfoldWay(from, way)[way.length - 1]);
}

// From a ⊃I to a hypothesis that it discharges, if any.
/** @param {number} node */
function wayToDischarged(node) {
  const way = wayToHypothesis(premisesOf(node)[0], dischargedBy(node));
  return way.length ? [node].concat(way) : way;
}

/** From a hypothesis to its ⊃I, or the other way. */
export function followDischarge() {
  const at = selection(), closer = dischargerOf(at);
  const way = ruleOf(at.node) === INTRO ? wayToDischarged(at.node) : [];
  if (closer) select(closer);
  else if (way.length) climb(at, way);
}

/** @param {Occurrence} at */
function describeHypothesis(at) {
  const closer = dischargerOf(at);
  if (!closer)
    return make("p", "note", "No ⊃I below discharges it",
      assumed.has(formulaOf(at.node)) ? "; it is assumed." : ".");
  return section("Discharged by",
    entry(formulaOf(closer.node), `⊃I at node ${names[closer.node]}`, followDischarge),
    isUndischarged(at.node) ? make("p", "note", "Another use of it is left open.") : "");
}

/** @param {number} node */
function describeIntroduction(node) {
  return section("Discharges", wayToDischarged(node).length
    ? entry(dischargedBy(node), "", followDischarge)
    : make("p", "", formulaText(dischargedBy(node)), make("span", "note", ", which is not used")));
}

/** @param {Occurrence} at */
function describeDependencies(at) {
  const formulas = dependenciesOf(at.node);
  if (!formulas)
    return section("Dependencies", make("p", "note", data.sets
      ? "A step at or below a wrong one has no dependency set."
      : "This proof's dependency sets are too large for a page."));
  if (!formulas.length) return section("Depends on", make("p", "note", "Nothing: it is closed."));
  const title = `Depends on ${counted(formulas.length, "hypothesis", "hypotheses")}`;
  return section(title, longList(formulas, (formula) => {
    const note = dischargerBelow(at, formula) ? "discharged below"
      : assumed.has(formula) ? "assumed" : "open";
    const link = entry(formula, note, () => climb(at, wayToHypothesis(at.node, formula)));
    link.classList.toggle("fault", note === "open");
    return link;
  }));
}

// Equal sub-derivations are one lemma, however the author drew them.
/** @param {number} node */
function describeUses(node) {
  /** @type {number[][]} */
  const uses = [];
  for (const user of allNodes)
    for (const premise of premisesOf(user))
      if (stepOf(premise) === stepOf(node)) uses.push([user, premise]);
  if (!uses.length) return "";
  const title = uses.length === 1 ? "Used once" : `Used ${counted(uses.length, "time")}`;
  return section(title, longList(uses, ([user, premise]) =>
    entry(formulaOf(user), `node ${names[user]}`, () => jump(wayTo(user).concat(premise)))));
}

export function showStep() {
  const at = selection(), node = at.node, rule = ruleOf(node);
  const failure = rule === WRONG && data.failures.find((other) => other.node === node);
  byId("step").replaceChildren(
    make("h2", "", make("span", rule === WRONG ? "kind fault" : "kind", RULES[rule]),
      make("span", "name", `node ${names[node]}`, lineOf(node) ? `, line ${lineOf(node)}` : "")),
    make("div", "statement", foldingFormula(formulaOf(node))),
    failure ? make("p", "advice", withHorseshoes(failure.advice)) : "",
    rule === INTRO ? describeIntroduction(node) : "",
    rule === HYPOTHESIS ? describeHypothesis(at) : describeDependencies(at),
    describeUses(node));
}
