// The files that came with the case: taking them in, showing what was read, and handing a download to the browser.

import { button, byId, element, select } from "./dom.js";
import { keyNaming, releaseFile, useFile } from "./draft.js";
import { ask, refusal } from "./server.js";
import { fileContent, keepFile } from "./store.js";

export const isACase = (file) => /\.toml(\.txt)?$/i.test(file.name);

function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(";base64,")[1] ?? "");
    reader.onerror = () => reject(refusal(`${file.name} cannot be read`, "add files, and not a folder."));
    reader.readAsDataURL(file);
  });
}

// What the server makes of a file: a case's `entries` and `job`; or the `key` that should name it, and what was `read`.
export async function recognise(file, limits) {
  if (file.size > limits.fileBytes) throw refusal(`${file.name} is larger than ${limits.fileBytes / 1e6} MB`, "check that this is the file you meant.");
  const name = file.name.replaceAll(":", "-").trim(), content = await inBase64(file);
  return { name, content, ...await ask({ task: "recognise", name, files: { [name]: content } }) };
}

// A file of the same name is replaced. One that the case does not name yet is put to the use that it seems to have.
export async function addFile(draft, { name, content, key, read = "" }, outline) {
  const { files, allFileBytes } = outline.limits, others = draft.files.filter((each) => each.name !== name);
  const bytes = 0.75 * others.reduce((sum, each) => sum + (fileContent(each.checksum)?.length ?? 0), content.length);
  if (others.length >= files || bytes > allFileBytes) throw refusal(`A case may have ${files} files, of ${allFileBytes / 1e6} MB together`, "remove one.");
  const file = { setAside: {}, ...draft.files.find((each) => each.name === name), name, read, checksum: await keepFile(content) };
  draft.files = [...others, file];
  if (!keyNaming(draft, file)) useFile(draft, file, outline.uses.find((use) => use.key === key));
}

export function filesPanel(draft, outline, { changed, download }) {
  function card(file) {
    const key = keyNaming(draft, file) ?? "", uses = new Map([["", "Not used"], [key, key || "Not used"]]);
    outline.uses.forEach((use) => uses.set(use.key, use.title));
    const setAside = Object.keys(file.setAside);
    const use = ({ target }) => { useFile(draft, file, outline.uses.find((each) => each.key === target.value)); changed(target.value); };
    const remove = () => { releaseFile(draft, file); draft.files = draft.files.filter((each) => each !== file); changed(""); };
    return element("div", { class: "file", "data-name": file.name }, element("b", {}, file.name),
      element("p", { class: "controls" }, select([...uses], key, { "aria-label": `What ${file.name} is`, change: use }),
        button("Remove", remove, { "aria-label": `Remove ${file.name}` })),
      element("p", { class: "help read" }, file.read),
      setAside.length && element("p", { class: "help" }, `It takes the place of ${setAside.join(", ")}. Remove it to get back what you had.`));
  }
  return element("div", {}, element("h3", {}, "Files"), draft.files.map(card),
    element("p", { class: "drop" }, "Drop a resistance table, a wake, a blade or a case on this page. ", button("Choose files", () => byId("chosen-files").click())),
    element("p", { class: "controls" }, button("Download the case (TOML)", () => download("case")),
      draft.files.length && button("With its files (zip)", () => download("case", "zip"))));
}

// `read` has a text for each file, by its name.
export function showWhatWasRead(draft, read) {
  for (const file of draft.files.filter(({ name }) => Object.hasOwn(read, name))) {
    file.read = read[file.name];
    document.querySelector(`.file[data-name="${CSS.escape(file.name)}"] .read`).textContent = file.read;
  }
}

export function handToTheBrowser({ name, content }) {
  const address = URL.createObjectURL(new Blob([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))]));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
