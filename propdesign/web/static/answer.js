// Shows the server's answer, what is wrong with the case, and a pinned answer beside the present one.

import { button, byId, element, link } from "./dom.js";
import { THERE } from "./draft.js";

// The markup is the report's own, in which the server has escaped every text.
export function showAnswer(answer, { isWhole = false, askForDetail } = {}) {
  const node = byId("answer");
  node.innerHTML = answer?.html ?? "";
  byId("answer-title").textContent = answer?.title ?? "";
  byId("answer-tools").hidden = !answer;
  byId("no-answer").hidden = Boolean(answer);
  byId("evidence").hidden = !answer || isWhole;
  node.querySelectorAll(".explorer").forEach((root) => window.startExplorer(root, askForDetail));
  node.querySelectorAll(".viewer").forEach(window.startViewer);
  markAnswer("current");
}

// The answer speaks of commands and of a case's tables, as in a terminal. Here each leads to its place in the page.
export function linkAdvice({ chooseJob, openTable }) {
  const mention = /(`(?:propdesign )?(?:optimise|check|redesign|design)`|\[\[?[a-z]+\]\]?)/;
  for (const node of byId("answer").querySelectorAll(".banner p, section > p, section > ul:not(.bars) > li, section > ol > li")) {
    node.replaceChildren(...node.textContent.split(mention).map((part, place) => {
      const name = part.replace(/propdesign |[`[\]]/g, "");
      if (place % 2 === 0) return part;
      if (part.startsWith("`")) return link(`"${byId("job").querySelector(`[value="${name}"]`).text}"`, () => chooseJob(name));
      const key = [name, `${name}[1]`].find((each) => byId(`fold-${each}`));
      return key ? link(name, () => openTable(key)) : part;
    }));
  }
}

// It is "current", "awaited" while a new one is worked out, or "stale".
export function markAnswer(state) {
  byId("output").classList.toggle("old", state !== "current");
  byId("stale").hidden = state !== "stale" || !byId("answer").firstChild;
  ["pin", "download", "evidence"].forEach((id) => { byId(id).disabled = state !== "current"; });
}

export function listFaults(faults, goTo) {
  const item = ({ place, label, text }) => element("li", {},
    place ? link(label, () => goTo(place)) : label, label && ": ", text);
  byId("faults").replaceChildren(...(faults.length ? [element("ul", {}, faults.map(item))] : []));
}

// Each of the two has its `draft`, and the `summary` of its answer.
export function showComparison(pinned, present, { unpin, restore }) {
  if (!pinned) return byId("comparison").replaceChildren();
  const linesOf = (side) => new Map(side?.summary ?? []);
  const inputsOf = (side) => new Map([["job", side.draft.job], ...Object.entries(side.draft.entries)
    .filter(([key, text]) => text !== THERE || key.startsWith("constraints.")).map(([key, text]) => [key, text === THERE ? "listed" : text])]);
  const rows = (was, now) => [...new Set([...was.keys(), ...now.keys()])].map((label) => [label, was.get(label) ?? "–", now.get(label) ?? "–"]);
  const changes = (present ? rows(inputsOf(pinned), inputsOf(present)) : []).filter(([, was, now]) => was !== now)
    .map(([key, ...values]) => [key.replaceAll(".", ": ").replace(/\[(\d+)\]/g, " $1").replaceAll("_", " "), ...values]);
  const row = ([label, was, now]) => element("tr", { class: present && was !== now && "differs" },
    element("th", { scope: "row" }, label), element("td", {}, was), element("td", {}, now));
  const table = (first, lines) => element("table", {},
    element("thead", {}, element("tr", {}, [first, "Pinned", "Now"].map((title) => element("th", { scope: "col" }, title)))),
    element("tbody", {}, lines.map(row)));
  byId("comparison").replaceChildren(
    element("h2", {}, "The pinned answer, and the present one"),
    changes.length ? table("What you changed", changes) : element("p", {}, "Change a value, and the new answer will stand beside this one."),
    table("The answer", rows(linesOf(pinned), linesOf(present))),
    element("p", { class: "controls" }, button("Go back to the pinned case, and pin this one", restore), button("Unpin", unpin)));
}
