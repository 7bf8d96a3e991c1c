// Ties the page together: what the user does, what the server is asked, and what is shown. It computes no physics.

import { linkAdvice, listFaults, markAnswer, showAnswer, showComparison } from "./answer.js";
import { button, byId, element, link } from "./dom.js";
import { asTask, hasTable, isUnder, newDraft, signature } from "./draft.js";
import { addFile, filesPanel, handToTheBrowser, isACase, recognise, showWhatWasRead } from "./files.js";
import { buildForm, clearFault, goTo, inputOf, markSwitches, questionsOf, showDefaults, showFaults } from "./form.js";
import { Refused, ask } from "./server.js";
import { load, recent, restoreFiles, save } from "./store.js";

const PAUSE = 600;  // ms without a keystroke, after which the answer follows
const SIDE_BY_SIDE = "(min-width: 56rem)";  // as in page.css
const FORMATS = {
  html: "HTML page", pdf: "PDF", xlsx: "Excel workbook", svg: "Figures (SVG)", stl: "Solid (STL)", step: "Solid (STEP)",
  offsets: "Offsets (CSV)", data: "Data, cures and blade",
};
const outline = await (await fetch("form.json")).json(), form = byId("case");
let { draft = null, pinned = null } = load() ?? {};
let present = null;  // the answer that is shown: its `draft`, its `summary`, and its `defaults`
let running = null;  // the task under way: the `control` that cancels it, and the signature of a case that it `answers`
let wasRun = false;  // the user pressed Run, and so wants to see the answer when it comes
let usualLimits = {}, typingIn = null, timer;

const say = (...parts) => byId("status").replaceChildren(...parts);

function keep() {
  try {
    save({ draft, pinned });
  } catch {
    say("This browser will not keep your work over a reload. Download the case.");
  }
}

// Running tasks

const unanswered = () => questionsOf(draft, outline).filter(({ key, optional }) => !optional && !draft.entries[key]);

// The server misses whole tables, where the user sees only questions that are still open.
function inTermsOfTheQuestions(faults) {
  const open = draft && !byId("work").hidden ? unanswered() : [], ofValues = faults.filter(({ key }) => !key || inputOf(key)?.value);
  if (!open.length || ofValues.length === faults.length) return faults;
  return [...ofValues, ...open.map(({ key }) => ({ key, cause: "please answer this", mend: "" }))];
}

function complain(error) {
  if (!(error instanceof Refused)) throw error;
  if (error.faults.some(({ key }) => key === typingIn)) return say("Finish this value, and press Enter.");
  const faults = showFaults(form, inTermsOfTheQuestions(error.faults)), [{ place, label, text }] = faults;
  listFaults(faults, goTo);
  say(...(place ? ["Please mend ", link(label, () => goTo(place)), "."] : [text]));
}

function goToTheAnswer() {
  byId("output").focus({ preventScroll: true });
  byId("output").scrollIntoView();
}

// It stays the same element, so that a click on it is not lost when the field before it is left.
const ready = element("span", {}, link("The answer is ready", goToTheAnswer), ".");

function sayReady() {
  if (!ready.isConnected) say(ready);
  if (wasRun && !matchMedia(SIDE_BY_SIDE).matches) goToTheAnswer();
  wasRun = false;
}

function setRunning(task) {
  running = task;
  byId("cancel").hidden = byId("progress").hidden = !task;
  byId("progress").removeAttribute("value");
}

function stop() {
  clearTimeout(timer);
  running?.control.abort();
  setRunning(null);
}

function listen({ progress, read }) {
  if (progress) {
    say(`${progress[0]}…`);
    if (progress[1] > 0 && progress[1] < 1) byId("progress").value = progress[1];
    else byId("progress").removeAttribute("value");
  }
  if (read) {
    usualLimits = read.limits;
    markSwitches(form, draft, usualLimits);
    showWhatWasRead(draft, read.files);
    listFaults(showFaults(form, []), goTo);
  }
}

// One at a time: a new task cancels the last. Gives nothing if it is cancelled or refused.
async function perform(task, answers = null) {
  stop();
  const own = { answers, control: new AbortController() };
  setRunning(own);
  say("Working…");
  try {
    return await ask(task, { signal: own.control.signal, listen });
  } catch (error) {
    if (!own.control.signal.aborted) complain(error);
    return null;
  } finally {
    if (running === own) setRunning(null);
  }
}

function show(shown, options) {
  const asked = present.draft, askForDetail = (row) => ask(asTask(asked, "detail", String(row))).catch(complain);
  showAnswer(shown, { ...options, askForDetail });
  linkAdvice({ chooseJob, openTable: goTo });
}

const isAnswered = () => Boolean(present) && signature(present.draft) === signature(draft);

async function answer() {
  const asked = structuredClone(draft), own = signature(asked);
  if (running?.answers === own) return;
  markAnswer("awaited");
  const shown = await perform(asTask(asked, "answer"), own);
  if (shown) {
    present = { draft: asked, summary: shown.summary, defaults: shown.defaults };
    draft.follows = true;
    draft.answered[asked.job] = own;
    showDefaults(form, shown.defaults);
    show(shown);
    compare();
    sayReady();
    keep();
  }
  if (!running?.answers) markAnswer(isAnswered() ? "current" : "stale");
}

// After any change. A blade's design takes a minute or more, so it waits for Run unless the server has done it before.
function follow() {
  clearTimeout(timer);
  const own = signature(draft), isReady = draft.follows || (draft.start && !unanswered().length);
  if (isAnswered()) {
    if (running?.answers) stop();
    listFaults(showFaults(form, []), goTo);
    markAnswer("current");
    if (!running) sayReady();
  } else if (draft.job === "design" ? draft.answered.design === own : isReady) answer();
  else if (running?.answers !== own) {
    stop();
    markAnswer("stale");
    say(draft.job === "design" ? "Press Run. A design takes a minute or two." : "Answer the questions, or press Run to see what is missing.");
  }
  keep();
}

async function download(task, name) {
  // The case needs no job, and leaves one that is running alone.
  const file = await (task === "case" ? ask(asTask(draft, task, name)).catch(complain) : perform(asTask(draft, task, name)));
  if (!file) return;
  handToTheBrowser(file);
  say([`Downloaded ${file.name}.`, ...(file.notices ?? [])].join(" "));
}

function compare() {
  showComparison(pinned, present, {
    unpin() { pinned = null; compare(); keep(); byId("pin").focus(); },
    restore() {
      const wanted = { ...pinned.draft, id: draft.id };
      pinned = { draft, summary: isAnswered() ? present.summary : [] };
      open(wanted);
    },
  });
}

// The form

// Listing one limit would drop the vessel's others, so they are listed with it.
function touched(key) {
  if (!isUnder(key, "constraints") || hasTable(draft.entries, "constraints")) return;
  Object.assign(draft.entries, usualLimits);
  Object.keys(usualLimits).filter((each) => each !== key && inputOf(each)).forEach((each) => { inputOf(each).value = usualLimits[each]; });
}

function typed(key) {
  markSwitches(form, draft, usualLimits);
  clearFault(key);
  typingIn = key;
  wasRun = false;
  clearTimeout(timer);
  timer = setTimeout(follow, PAUSE);
  markAnswer(isAnswered() ? "current" : "awaited");
  keep();
}

function changed() {
  typingIn = null;
  follow();
}

function rebuilt(key) {
  const scrolled = byId("input").scrollTop;
  buildForm(form, draft, outline, { touched, typed, changed, rebuilt }, filesPanel(draft, outline, { changed: rebuilt, download }));
  showDefaults(form, present?.defaults);
  markSwitches(form, draft, usualLimits);
  byId("input").scrollTop = scrolled;
  if (key) goTo(key);
  changed();
}

function chooseJob(job) {
  draft.job = byId("job").value = job;
  draft.follows &&= !draft.start;  // the new job may have questions of its own
  rebuilt();
}

// Starting

function showView(name) {
  byId("start").hidden = name !== "start";
  byId("work").hidden = byId("tools").hidden = name !== "work";
  byId("recent").hidden = !recent().length;
  byId("recent").lastChild.replaceChildren(...recent().map((state) => button(state.draft.entries.name ?? "A case with no name", async () => {
    await restoreFiles([state, ...recent()]).catch(() => {});
    pinned = state.pinned;
    open(state.draft);
  })));
  byId(name).querySelector("h2").focus();
}

function open(chosen) {
  stop();
  draft = chosen;
  present = null;
  usualLimits = {};
  byId("job").value = draft.job;
  form.replaceChildren();
  listFaults([], goTo);
  showAnswer(null);
  compare();
  showView("work");
  rebuilt();
}

function startFrom(vessel) {
  const { title, entries } = outline.starts[vessel];
  open(newDraft({ name: title, vessel, ...entries }, "optimise", { start: vessel }));
}

async function openExample(name) {
  const example = await perform({ task: "example", name });
  if (!example) return;
  const opened = newDraft(example.entries, example.job, { follows: true });
  for (const [file, content] of Object.entries(example.files)) await addFile(opened, { name: file, content }, outline);
  open(opened);
}

// A case replaces the present one, but keeps those of its files that it names.
async function takeFiles(files) {
  let taking = (byId("work").hidden ? null : draft) ?? newDraft({}, "optimise"), trouble = null, taken = 0;
  for (const file of [...files].sort((a, b) => isACase(b) - isACase(a))) {
    say(`Reading ${file.name}…`);
    try {
      const found = await recognise(file, outline.limits), named = Object.values(found.entries ?? {});
      const itsFiles = taking.files.filter(({ name }) => named.includes(name)).map((each) => ({ ...each, setAside: {} }));
      if (found.entries) taking = { ...newDraft(found.entries, found.job, { follows: true }), files: itsFiles };
      else await addFile(taking, found, outline);
      taken++;
    } catch (error) {
      trouble = error;
    }
  }
  if (taken && taking !== draft) open(taking);
  else if (taken) rebuilt();
  if (taken) document.querySelector(".file:last-of-type")?.scrollIntoView({ block: "nearest" });
  if (trouble) {
    stop();
    complain(trouble);
  }
}

for (const [vessel, { title, hint, is_a_boat }] of Object.entries(outline.starts)) {
  byId(is_a_boat ? "boats" : "ships").append(button([title, hint && element("small", {}, hint)], () => startFrom(vessel), { "aria-label": title }));
}
byId("examples").append(...outline.examples.map((name) => button(name, () => openExample(name))));
byId("format").append(...[...outline.formats, "data"].map((name) => element("option", { value: name }, FORMATS[name] ?? name)));

form.addEventListener("submit", (event) => {
  event.preventDefault();
  typingIn = null;
  clearTimeout(timer);
  wasRun = true;
  if (isAnswered()) sayReady();
  else answer();
});
byId("job").addEventListener("change", ({ target }) => chooseJob(target.value));
byId("cancel").addEventListener("click", () => {
  stop();
  say("Cancelled.");
  byId("run").focus();
});
byId("pin").addEventListener("click", () => {
  pinned = { draft: structuredClone(draft), summary: present.summary };
  compare();
  keep();
});
byId("download").addEventListener("click", () => download("download", byId("format").value));
byId("evidence").addEventListener("click", async () => {
  const whole = await perform(asTask(draft, "evidence"));
  if (!whole) return;
  show(whole, { isWhole: true });
  const first = byId("section-2") ?? byId("appendices");
  first.tabIndex = -1;
  first.focus();
  say("");
});
byId("start-again").addEventListener("click", () => { stop(); say(""); showView("start"); });
document.querySelector(".choose-files").addEventListener("click", () => byId("chosen-files").click());
byId("chosen-files").addEventListener("change", ({ target }) => takeFiles(target.files).finally(() => { target.value = ""; }));
for (const kind of ["dragover", "dragleave", "drop"]) {
  addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", kind === "dragover");
    if (kind === "drop") takeFiles(event.dataTransfer.files);
  });
}

await restoreFiles([...(draft ? [{ draft, pinned }] : []), ...recent()]).catch(() => {});
if (draft) open(draft);
else showView("start");
