// The one way in which the page asks the server for anything.

// A task that gave no answer. Each fault has a key, a cause and a mend.
export class Refused extends Error {
  constructor(faults) {
    super(faults[0].cause);
    this.faults = faults;
  }
}

export const refusal = (cause, mend = "") => new Refused([{ key: "", cause, mend }]);

// Gives what the task made. `listen` hears its other events, and aborting `signal` cancels it.
export async function ask(task, { signal, listen = () => {} } = {}) {
  let last = {};
  try {
    const response = await fetch("task", { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(task), signal });
    if (!response.ok) throw refusal(await response.text());
    for await (last of events(response)) listen(last);
  } catch (error) {
    if (error instanceof Refused || signal?.aborted) throw error;
  }
  if (last.done) return last.done;
  if (last.faults) throw new Refused(last.faults);
  throw last.failed ? refusal(last.failed) : refusal("The server does not answer", "start it again with propdesign serve. Your case is kept.");
}

async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}
