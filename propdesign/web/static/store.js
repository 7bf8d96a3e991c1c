// Keeps work in progress in this browser. Each tab has its own, and the latest cases of all tabs are listed.
// The contents of files are too large for that storage, and stand in IndexedDB under their checksums.

const KEY = "propdesign", KEPT_CASES = 10, DAY = 86_400_000;

function read(storage, otherwise) {
  try {
    return JSON.parse(window[storage].getItem(KEY)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

// The latest first. Each has its `draft`, and any answer that is `pinned`.
export const recent = () => read("localStorage", []);

export const load = () => read("sessionStorage", recent()[0]);

export function save(state) {
  const others = recent().filter(({ draft }) => draft.id !== state.draft.id);
  sessionStorage.setItem(KEY, JSON.stringify(state));
  localStorage.setItem(KEY, JSON.stringify([state, ...others].slice(0, KEPT_CASES)));
}

const finished = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

async function shelf() {
  const opening = indexedDB.open(KEY, 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  return (await finished(opening)).transaction("files", "readwrite").objectStore("files");
}

const contents = new Map();

// Takes a file in base 64, and gives the checksum by which to get it back.
export async function keepFile(content) {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(content));
  const checksum = btoa(String.fromCharCode(...new Uint8Array(digest)));
  contents.set(checksum, content);
  await shelf().then((files) => finished(files.put({ content, added: Date.now() }, checksum))).catch(() => {});  // it serves until a reload
  return checksum;
}

export const fileContent = (checksum) => contents.get(checksum);

// Fetches the files of these cases, and drops any other that no open tab can have added today.
export async function restoreFiles(states) {
  const inUse = states.flatMap(({ draft, pinned }) => [...draft.files, ...(pinned?.draft.files ?? [])]).map(({ checksum }) => checksum);
  const files = await shelf();
  for (const checksum of await finished(files.getAllKeys())) {
    const { content, added } = await finished(files.get(checksum));
    if (inUse.includes(checksum)) contents.set(checksum, content);
    else if (Date.now() - added > DAY) files.delete(checksum);
  }
}
