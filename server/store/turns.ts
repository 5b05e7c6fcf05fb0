const lastInLine = new Map<string, Promise<unknown>>();

/** Runs one piece of work at a time for each path, in the order asked. */
export async function inTurn<T>(path: string, work: () => Promise<T>): Promise<T> {
  // Some disks take names that differ in case, or in how an accent is encoded, for one file.
  const key = path.normalize().toLowerCase();
  const turn = (lastInLine.get(key) ?? Promise.resolve()).then(work, work);
  lastInLine.set(key, turn);
  try {
    return await turn;
  } finally {
    if (lastInLine.get(key) === turn) lastInLine.delete(key);
  }
}
