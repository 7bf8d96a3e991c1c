// Builds the form from the server's outline of a case: the plain questions, the keys in use, and all others folded.

import { button, element, select, sentence } from "./dom.js";
import { THERE, countOf, hasTable, removeRepeat, removeTable, setEntry } from "./draft.js";

const FLAGS = new Map([["true", "yes"], ["false", "no"]]);
const named = (choice) => FLAGS.get(choice.toLowerCase()) ?? choice;
const idOf = (key) => `key-${key}`;
export const inputOf = (key) => document.getElementById(idOf(key));

// Those that this draft's job asks.
export function questionsOf(draft, outline) {
  const isSearch = draft.job === "optimise" || (draft.job === "design" && !hasTable(draft.entries, "propeller"));
  const settled = draft.files.flatMap((file) => outline.uses.filter((use) => draft.entries[use.key] === file.name));
  return (outline.starts[draft.start]?.questions ?? [])
    .filter(({ about }) => about === "vessel" || about === (isSearch ? "new" : "existing"))
    .filter(({ key }) => !settled.some((use) => new RegExp(`^(${use.replaces})$`).test(key)));
}

// `on.touched(key)` is called before an entry changes, `on.typed(key)` after each keystroke, `on.changed(key)` when a
// value is settled, and `on.rebuilt(key)` when the form needs building again, with the key that should have the focus.
export function buildForm(form, draft, outline, on, filesPanel) {
  const questions = new Map(questionsOf(draft, outline).map((each) => [each.key, each]));
  const opened = new Set([...form.querySelectorAll("details[open]")].map((each) => each.id));
  const keys = Object.keys(draft.entries), asked = new Map(), fieldKeys = new Set(), tableKeys = new Set(), inUse = [];

  function field(key, about, title) {
    const question = questions.get(key), text = draft.entries[key] ?? "", id = idOf(key);
    const attributes = { id, "aria-describedby": `${id}-fault ${id}-help` };
    const choices = about.isFile ? draft.files.map((file) => file.name) : about.choices;
    const suggestions = about.suggestions?.length > 0 && element("datalist", { id: `${id}-list` }, about.suggestions.map((value) => element("option", { value })));
    const input = about.isFile || choices.length
      ? select([["", ""], ...[...new Set([...choices, text])].filter(Boolean).map((each) => [each, named(each)])], text, attributes)
      : element("input", { ...attributes, type: "text", value: text, list: suggestions && suggestions.id, spellcheck: "false", autocapitalize: "off" });
    input.dataset.label = question?.label ?? [title, about.label].filter(Boolean).join(": ");
    input.dataset.usual = about.default;
    input.dataset.example = question?.example && !choices.length ? `such as ${question.example}` : "";
    const units = element("div", { class: "units" });
    const offerUnits = () => units.replaceChildren(...(/^[\d.,]+\s*$/.test(input.value) ? about.units : []).map((unit) => button(unit, () => {
      input.value = `${input.value.trim()} ${unit}`;
      input.focus();
      ["input", "change"].forEach((kind) => input.dispatchEvent(new Event(kind)));
    }, { tabindex: "-1" })));
    input.addEventListener("input", () => { on.touched(key); setEntry(draft, key, input.value); imply(question?.implies); offerUnits(); on.typed(key); });
    input.addEventListener("change", () => on.changed(key));
    offerUnits();
    fieldKeys.add(key);
    const note = question?.optional && "(optional)";
    return element("div", { class: "field" },
      element("label", { for: id }, question?.label ?? about.label, note && element("small", {}, ` ${note}`)),
      input, suggestions, units, element("div", { class: "fault", id: `${id}-fault` }),
      element("p", { class: "help", id: `${id}-help`, hidden: Boolean(question) }, about.help));
  }

  function imply(key) {
    if (!key) return;
    inputOf(key).value = [...questions.values()].some((each) => each.implies === key && draft.entries[each.key]) ? "true" : "";
    setEntry(draft, key, inputOf(key).value);
  }

  function toggle(key, table) {
    const box = element("input", { type: "checkbox", id: idOf(key), "data-table": key, change: () => {
      on.touched(key);
      if (box.checked) draft.entries[key] = THERE;
      else removeTable(draft, key);
      on.rebuilt(key);
    } });
    return element("label", { class: "switch" }, box, table.tables.length ? " Enforce only those that are ticked" : ` Enforce ${table.title}`);
  }

  // What a table has that is neither asked nor in use. Its other fields go to `asked` and `inUse`.
  function rest(key, table, title) {
    const prefix = key && `${key}.`, used = [], others = [];
    tableKeys.add(key);
    for (const about of table.fields) {
      const own = prefix + about.name, node = field(own, about, title);
      if (questions.has(own)) asked.set(own, node);
      else (keys.includes(own) ? used : others).push(node);
    }
    if (used.length) inUse.push(key && element("h3", {}, title), ...used);
    return [others, table.tables.flatMap((inner) => folds(prefix + inner.name, inner, key && table.fields.length ? `${title}: ` : ""))];
  }

  function fold(key, table, title, ...extras) {
    const isTicked = table.isSwitch && !table.tables.length && element("small", { "data-table": key }, " (enforced)");
    return element("details", { id: `fold-${key}`, open: opened.has(`fold-${key}`) }, element("summary", {}, title, isTicked),
      element("p", { class: "help" }, table.help), element("div", { class: "fault", id: `${idOf(key)}-fault` }),
      table.isSwitch && toggle(key, table), rest(key, table, title).flat(), ...extras);
  }

  function folds(key, table, within) {
    if (!table.repeats) return [fold(key, table, within + table.title)];
    const count = Math.max(countOf([...keys, ...questions.keys()], key), 1), word = table.title.toLowerCase();
    const add = () => {
      draft.entries[`${key}[${count + 1}]`] = THERE;
      outline.carriedOver.forEach((name) => setEntry(draft, `${key}[${count + 1}].${name}`, draft.entries[`${key}[${count}].${name}`] ?? ""));
      on.rebuilt(`${key}[${count + 1}].${table.fields[0].name}`);
    };
    return Array.from({ length: count }, (_, place) => fold(`${key}[${place + 1}]`, table, `${table.title} ${place + 1}`,
      element("p", { class: "controls" },
        button(`Remove this ${word}`, () => { removeRepeat(draft, key, place + 1); on.rebuilt(`${key}[1]`); }),
        place + 1 === count && button(`Add another ${word}`, add))));
  }

  const [general, tables] = rest("", outline.case, "");
  const strays = keys.filter((key) => !fieldKeys.has(key) && !(tableKeys.has(key) && draft.entries[key] === THERE));
  form.replaceChildren(...[
    ...[...questions.keys()].map((key) => asked.get(key)), ...inUse,
    strays.length && element("h3", {}, "Keys that are not known"),
    ...strays.map((key) => field(key, { name: "", label: key, help: "Clear it to remove it.", default: "", choices: [], units: [] })),
    filesPanel,
    element("details", { id: "other-keys", open: opened.has("other-keys") }, element("summary", {}, "All other keys"),
      element("details", { id: "fold-", open: opened.has("fold-") }, element("summary", {}, "General"), general), tables),
  ].filter(Boolean));
}

// An empty field shows what the answer assumed for it, or else an example. Many defaults depend on the vessel, so the
// usual one is shown only for a key of which an answer has said nothing.
export function showDefaults(form, defaults) {
  const assumed = new Map((defaults ?? []).map(([key, text]) => [idOf(key), text]));
  for (const input of form.querySelectorAll("[data-usual]")) {
    const usual = defaults && input.dataset.usual && `${named(input.dataset.usual)} (by default)`;
    const hint = assumed.has(input.id) ? `${named(assumed.get(input.id))} (assumed)` : input.dataset.example || usual || "";
    if (input.options) input.options[0].text = hint;
    else input.placeholder = hint;
  }
}

// A constraint is enforced as soon as it has any entry. Until the case lists one, the vessel's `usual` ones are.
export function markSwitches(form, draft, usual) {
  const isListed = hasTable(draft.entries, "constraints");
  for (const node of form.querySelectorAll("[data-table]")) {
    const { table } = node.dataset, isOn = hasTable(isListed || table === "constraints" ? draft.entries : usual, table);
    if (node.type === "checkbox") node.checked = isOn;
    else node.hidden = !isOn;
  }
}

function unfold(node) {
  for (let fold = node.closest("details"); fold; fold = fold.parentNode.closest("details")) fold.open = true;
}

export function goTo(key) {
  const node = inputOf(key) ?? document.getElementById(`fold-${key}`)?.querySelector("summary");
  if (!node) return;
  unfold(node);
  node.focus();
}

// The key itself if the form has a place for it, or else the nearest table that holds it; empty if there is none.
function placeOf(key) {
  for (let place = key; place; place = place.replace(/(\[\d+\]|\.?[^.[\]]*|.)$/, "")) {
    const found = [place, `${place}[1]`].find((each) => document.getElementById(`${idOf(each)}-fault`));
    if (found) return found;
  }
  return "";
}

export function clearFault(key) {
  document.getElementById(`${idOf(key)}-fault`).replaceChildren();
  inputOf(key).removeAttribute("aria-invalid");
}

// Puts each fault beside its field, and gives each with that `place`, a `label` for it and its `text`.
export function showFaults(form, faults) {
  form.querySelectorAll(".fault").forEach((node) => node.replaceChildren());
  form.querySelectorAll("[aria-invalid]").forEach((node) => node.removeAttribute("aria-invalid"));
  return faults.map(({ key, cause, mend }) => {
    const place = placeOf(key), text = [cause, mend].filter(Boolean).map(sentence).join(" ");
    if (!place) return { place, label: key, text };
    const slot = document.getElementById(`${idOf(place)}-fault`), input = inputOf(place);
    slot.append(element("p", {}, place === key ? text : `${key}: ${text}`));
    input?.setAttribute("aria-invalid", "true");
    unfold(slot);
    return { place, label: input?.dataset.label ?? slot.parentNode.querySelector("summary").firstChild.textContent, text };
  });
}
