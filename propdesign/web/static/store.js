// Keeps work in progress in this browser. Each tab has its own, and a new tab starts from the one last changed.
// The contents of files are too large for that storage, and stand in IndexedDB under their checksums.

const KEY = "propdesign", KEPT_DAYS = 30, DAY = 86_400_000;

export function save(state) {
  const text = JSON.stringify(state);
  sessionStorage.setItem(KEY, text);
  localStorage.setItem(KEY, text);
}

export function load() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY));
  } catch {
    return null;
  }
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
  await shelf().then((files) => finished(files.put({ content, used: Date.now() }, checksum))).catch(() => {});  // it serves until a reload
  return checksum;
}

export const fileContent = (checksum) => contents.get(checksum);

// Fetches the files in use, and drops those that no case has used for a month.
export async function restoreFiles(checksums) {
  const files = await shelf();
  for (const checksum of await finished(files.getAllKeys())) {
    const { content, used } = await finished(files.get(checksum));
    if (checksums.includes(checksum)) {
      contents.set(checksum, content);
      files.put({ content, used: Date.now() }, checksum);
    } else if (Date.now() - used > KEPT_DAYS * DAY) files.delete(checksum);
  }
}
