// Formulas as text. Parts are shared, so one can be longer than any memory: never spell it blindly.
import { longList, make } from "./dom.js";
import { antecedent, atomName, consequent, formulaCount, isAtom } from "./proof.js";

const LINE_LENGTH = 80;

const lengths = new Float64Array(formulaCount), lastAtoms = new Int32Array(formulaCount);
for (let formula = 0; formula < formulaCount; formula++) {
  const left = antecedent(formula);
  lastAtoms[formula] = isAtom(formula) ? formula : lastAtoms[consequent(formula)];
  lengths[formula] = isAtom(formula) ? atomName(formula).length
    : lengths[left] + (isAtom(left) ? 3 : 5) + lengths[consequent(formula)];
}

/**
 * In about `room` characters, with … for each part that is left out. The last atom is kept.
 * @param {number} formula @param {number} room @returns {string}
 */
export function spell(formula, room = LINE_LENGTH, keepsLast = true) {
  if (isAtom(formula)) {
    const name = atomName(formula), most = Math.max(room, 12);
    return name.length <= most ? name : `${name.slice(0, most)}…`;
  }
  if (lengths[formula] > room && room < 12)
    return keepsLast ? `… ⊃ ${spell(lastAtoms[formula], 0)}` : "…";
  const left = antecedent(formula), right = consequent(formula);
  const inner = room - (isAtom(left) ? 3 : 5);
  const share = lengths[formula] <= room ? room : Math.max(inner - lengths[right], inner >> 1);
  const text = spell(left, share, false);
  const start = isAtom(left) || text === "…" ? text : `(${text})`;
  const rest = spell(right, room - start.length - 3, keepsLast);
  return start === "…" && rest.startsWith("…") ? rest : `${start} ⊃ ${rest}`;
}

/** @param {number} formula @param {number} [room] */
export const formulaText = (formula, room) => make("span", "formula", spell(formula, room));

/**
 * A long formula unfolds to a line for each antecedent, and so do those.
 * @param {number} formula @returns {HTMLElement}
 */
export function foldingFormula(formula) {
  if (lengths[formula] <= LINE_LENGTH || isAtom(formula)) return formulaText(formula, Infinity);
  const summary = make("summary", "", formulaText(formula)), view = make("details", "", summary);
  summary.addEventListener("click", () => {
    /** @type {number[]} */
    const lines = [];
    let rest = formula;
    for (; !isAtom(rest); rest = consequent(rest)) lines.push(antecedent(rest));
    lines.push(rest);
    view.append(longList([...lines.keys()], (at) =>
      make("div", "part", make("span", "arrow", at ? "⊃" : ""), bracketed(lines[at]))));
  }, { once: true });
  return view;
}

/** @param {number} formula */
function bracketed(formula) {
  const view = foldingFormula(formula), text = view.querySelector(".formula") || view;
  if (!isAtom(formula)) text.textContent = `(${text.textContent})`;
  return view;
}
