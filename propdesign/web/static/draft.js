// The case being worked on: the text of each field by its key, such as "condition[1].speed", and its files.

import { fileContent } from "./store.js";

export const THERE = "{}";  // the entry of a table itself, which says that it is there even if it has no keys

export function newDraft(entries, job, { start = null, follows = false } = {}) {
  // A file has its name, checksum, what was `read` of it, and the entries that were `setAside` for it.
  // `answered` has, for each job, the signature of the case as it last gave an answer.
  return { id: crypto.randomUUID(), entries, job, start, follows, files: [], answered: {} };
}

export const isUnder = (key, table) => key === table || key.startsWith(`${table}.`);

export function setEntry(draft, key, text) {
  if (text.trim()) draft.entries[key] = text;
  else delete draft.entries[key];
}

export function removeTable(draft, table) {
  Object.keys(draft.entries).filter((key) => isUnder(key, table)).forEach((key) => delete draft.entries[key]);
}

// Of a table that repeats, such as "condition".
const numberIn = (key, name) => key.startsWith(`${name}[`) ? parseInt(key.slice(name.length + 1), 10) : 0;

export const countOf = (keys, name) => Math.max(0, ...keys.map((key) => numberIn(key, name)));

export function removeRepeat(draft, name, number) {
  const without = (entries) => Object.fromEntries(Object.entries(entries).flatMap(([key, text]) => {
    const place = numberIn(key, name);
    return place === number ? [] : [[place > number ? key.replace(`[${place}]`, `[${place - 1}]`) : key, text]];
  }));
  draft.entries = without(draft.entries);
  draft.files.forEach((file) => { file.setAside = without(file.setAside); });
}

export const hasTable = (entries, table) => Object.keys(entries).some((key) => isUnder(key, table));

// The same for two drafts that give the same answer.
export const signature = (draft) => JSON.stringify([
  draft.job, Object.entries(draft.entries).sort(), draft.files.filter((file) => keyNaming(draft, file)).map(({ checksum }) => checksum),
]);

export const keyNaming = (draft, file) => Object.keys(draft.entries).find((key) => key !== "name" && draft.entries[key] === file.name);

// Names the file under the key of this use, and sets aside the entries that the file settles.
export function useFile(draft, file, use) {
  releaseFile(draft, file);
  if (!use) return;
  draft.files.filter((other) => other.name === draft.entries[use.key]).forEach((other) => releaseFile(draft, other));
  const settled = new RegExp(`^(${use.replaces})$`);
  file.setAside = Object.fromEntries(Object.entries(draft.entries).filter(([key]) => settled.test(key)));
  Object.keys(file.setAside).forEach((key) => delete draft.entries[key]);
  draft.entries[use.key] = file.name;
}

export function releaseFile(draft, file) {
  for (let key; (key = keyNaming(draft, file));) delete draft.entries[key];
  draft.entries = { ...file.setAside, ...draft.entries };
  file.setAside = {};
}

// As the server takes it.
export function asTask(draft, task, name = "") {
  const used = draft.files.filter((file) => keyNaming(draft, file) && fileContent(file.checksum) !== undefined);
  const files = Object.fromEntries(used.map((file) => [file.name, fileContent(file.checksum)]));
  return { task, name, job: draft.job, entries: draft.entries, files };
}
