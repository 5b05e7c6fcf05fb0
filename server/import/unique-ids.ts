/** Gives out ids. A repeat gets -2, -3 and so on, and a made-up id never takes one that the file has. */
export function idGiver(idsInFile: (string | undefined)[]): (wanted: string, isMadeUp?: boolean) => string {
  const taken = new Set(idsInFile);
  const lastSuffix = new Map<string, number>();
  return (wanted, isMadeUp) => {
    let [id, suffix] = [wanted, lastSuffix.get(wanted) ?? 1];
    if (isMadeUp || lastSuffix.has(wanted)) while (taken.has(id)) id = `${wanted}-${++suffix}`;
    lastSuffix.set(wanted, suffix);
    taken.add(id);
    return id;
  };
}
