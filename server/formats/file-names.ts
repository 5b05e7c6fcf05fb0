/** A file name's stem from a user's text: letters, digits and hyphens only, so it can hold no path. */
export function fileStem(text: string | undefined, fallback = "study"): string {
  const words =
    (text ?? "")
      .normalize("NFKD")
      .replace(/[\p{M}ʻ’']/gu, "")
      .match(/[A-Za-z0-9]+/g) ?? [];
  const stem = words.join("-").toLowerCase().slice(0, 60).replace(/-$/, "");
  // Windows keeps these names for devices.
  return /^(con|prn|aux|nul|com\d|lpt\d)?$/.test(stem) ? [stem, fallback].filter(Boolean).join("-") : stem;
}
