// The verdict, the failures, the panels and the keys.
import { byId, grouped } from "./dom.js";
import { foldingFormula } from "./formula.js";
import { moveToken, pause, setUpGrid } from "./grid.js";
import { data, formulaOf, wayTo } from "./proof.js";
import { nextMatch, search } from "./search.js";
import { followDischarge, showStep, withHorseshoes } from "./step.js";
import { fitTree, isSmall, restart, select, setUpright, unfoldBase } from "./tree.js";

const searchBox = /** @type {HTMLInputElement} */ (byId("search")), proofPane = byId("proof");
let panel = "step", failureShown = 0;

function showVerdict() {
  const verdict = data.accepted ? "Accepted" : "Rejected";
  document.title = `${data.file}: ${verdict.toLowerCase()}`;
  byId("verdict").textContent = verdict;
  byId("verdict").className = verdict.toLowerCase();
  byId("file").textContent = data.file;
  byId("summary").textContent =
    withHorseshoes(data.caption.slice(verdict.length + 2)).replace(/\.?\n/g, ". ");
  byId("conclusion").append(foldingFormula(formulaOf(data.root)));
}

/** @param {string} name */
function showPanel(name) {
  panel = byId("side").dataset.panel = name;
  for (const other of ["step", "grid", "matches"]) {
    byId(other).hidden = other !== name;
    byId(`${other}-tab`).setAttribute("aria-pressed", `${other === name}`);
  }
  pause();
  if (name === "grid") moveToken(0);
  fitTree();
}

/** @param {number} index */
function nameFailure(index) {
  const count = data.failures.length;
  failureShown = (index + count) % count;
  const { node, reason, advice } = data.failures[failureShown];
  byId("this-failure").textContent = `${failureShown + 1} of ${grouped(count)}` +
    (count < data.failureCount ? `, the first of ${grouped(data.failureCount)}` : "");
  byId("reason").textContent = `${withHorseshoes(reason)}.`;
  byId("advice").textContent = advice && `${withHorseshoes(advice)}.`;
  return node;
}

/** @param {number} step */
function visitFailure(step) {
  const way = wayTo(nameFailure(failureShown + step));
  showPanel("step");
  select(restart(way, { light: true })[way.length - 1]);
}

/** @type {Record<string, () => void>} */
const shortcuts = { d: followDischarge, "/": () => searchBox.select() };

/** @param {string} id @param {() => void} action @param {string} [key] */
function bind(id, action, key) {
  byId(id).onclick = action;
  if (key) shortcuts[key] = action;
}

function setUpFailures() {
  byId("failure").hidden = byId("failure-keys").hidden = false;
  nameFailure(0);
  bind("previous-failure", () => visitFailure(-1), "p");
  bind("this-failure", () => visitFailure(0));
  bind("next-failure", () => visitFailure(1), "n");
}

function setUpSearch() {
  searchBox.oninput = () => {
    const query = searchBox.value.trim();
    search(query);
    byId("matches-tab").hidden = !query;
    showPanel(query ? "matches" : "step");
  };
  searchBox.onkeydown = (event) => {
    if (event.key === "Enter") nextMatch(event.shiftKey ? -1 : 1);
    if (event.key === "Escape") (showPanel("step"), proofPane.focus());
  };
}

function setUpControls() {
  bind("as-tree", () => setUpright(true));
  bind("as-outline", () => setUpright(false));
  for (const name of ["step", "grid", "matches"]) bind(`${name}-tab`, () => showPanel(name));
  byId("grid-tab").hidden = byId("grid-keys").hidden = !data.grid;
  if (data.grid) {
    setUpGrid(data.grid);
    shortcuts.g = () => showPanel(panel === "grid" ? "step" : "grid");
    shortcuts[","] = () => (panel === "grid" ? byId("back").click() : showPanel("grid"));
    shortcuts["."] = () => (panel === "grid" ? byId("forward").click() : showPanel("grid"));
  }
  proofPane.addEventListener("selection", () => {
    // A link in the panel is about to be replaced, and the keyboard must not be left nowhere.
    if (byId("step").contains(document.activeElement)) proofPane.focus({ preventScroll: true });
    if (panel === "step") showStep();
  });
  proofPane.addEventListener("click", () => panel === "matches" && showPanel("step"));
  // A phone's window changes its height as the page scrolls.
  let width = window.innerWidth;
  window.onresize = () => {
    if (width !== window.innerWidth) fitTree();
    width = window.innerWidth;
  };
  document.onkeydown = (event) => {
    const action = shortcuts[event.key];
    if (!action || event.target === searchBox || event.altKey || event.ctrlKey || event.metaKey)
      return;
    event.preventDefault();
    proofPane.focus({ preventScroll: true });
    action();
  };
}

showVerdict();
if (data.failures.length) setUpFailures();
setUpSearch();
setUpControls();
if (data.lit.length) {
  const way = [...data.lit].reverse();
  if (data.litFails) way.length = way.indexOf(data.failures[0].node) + 1;
  select(restart(way, { light: true })[way.length - 1]);
} else {
  unfoldBase();
}
showPanel(data.onGrid ? "grid" : "step");
if (!setUpright(isSmall)) setUpright(false);
proofPane.focus({ preventScroll: true });
