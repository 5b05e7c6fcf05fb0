// What became of every path, in figures and in words.
import type { Link } from "../../../study/links.js";
import { allOf, dateInWords, grouped, listInWords, many, megahertz } from "../../../study/text.js";
import { ageWarnings } from "../words.js";
import type { UlsArchive } from "./archive.js";
import type { RecordType } from "./layout.js";

export interface UlsCounts {
  /** The file's path records: the sum of the next three. */
  paths: number;
  kept: number;
  notActive: number;
  outOfReach: number;
  links: number;
}

const SHOWN_NAMES = 5;

/** A count of things, with the first few call signs among them. */
class Group {
  count = 0;
  private readonly names = new Set<string>();

  add(name: string): void {
    this.count++;
    if (this.names.size <= SHOWN_NAMES) this.names.add(name);
  }

  say(noun: string, sentence: (things: string) => string): string[] {
    const names = [...this.names].map((name, i) => (i < SHOWN_NAMES ? name : "others"));
    return this.count > 0 ? [sentence(`${many(this.count, noun)} (${listInWords(names)})`)] : [];
  }
}

const WITHOUT: [RecordType, string][] = [
  ["EN", "licensees' names"],
  ["AN", "antennas' heights and gains"],
  ["EM", "bandwidths"],
];
const ESSENTIALS = ["txLatDeg", "txHeightM", "txGainDbi", "rxLatDeg", "rxHeightM", "rxGainDbi", "eirpDbw"] as const;

export class Tally {
  readonly counts: UlsCounts = { paths: 0, kept: 0, notActive: 0, outOfReach: 0, links: 0 };
  /** Of licenses. */
  readonly expired = new Group();
  readonly unsettled = new Group();
  /** Of paths. */
  readonly repeated = new Group();
  /** Of transmitters that are on no path. */
  readonly lone = new Group();
  readonly loneBandMhz = [Infinity, 0];
  /** Of links. */
  private readonly unreadable = new Group();
  private readonly gapped = new Group();
  private readonly nameless = new Group();

  addLink(link: Link, name: string): void {
    this.counts.links++;
    if (link.unreadable) this.unreadable.add(name);
    else if (link.assumed?.includes("bandwidth") || ESSENTIALS.some((key) => link[key] === undefined))
      this.gapped.add(name);
    if (!link.licensee) this.nameless.add(name);
  }

  notes({ fileDate, isDaily }: UlsArchive, radiusKm: number, isCut: boolean): string[] {
    const { paths, kept, notActive, outOfReach, links } = this.counts;
    const skipped = [
      notActive > 0 && `${many(notActive, "path")} whose license is not active`,
      outOfReach > 0 && `${many(outOfReach, "path")} out of reach, over ${radiusKm} km from every station`,
    ].filter((text) => text !== false);
    const lone = isCut && this.lone.count > 0 ? ", and the rest for transmitters on no path" : "";
    const from = `the FCC's file${isDaily ? " of one day's changes" : ""}${fileDate ? `${isDaily ? ", dated" : " of"} ${dateInWords(fileDate)}` : ""}`;
    return [
      `Read ${many(paths, "path")} from ${from}, and kept ${grouped(kept, 0)}. The list has ${many(links, "link")}: one for each path, channel and receiving antenna${lone}.`,
      skipped.length > 0 ? `Skipped ${allOf(skipped)}.` : "No path was skipped.",
      ...this.repeated.say("path", (paths) => `Read ${paths} segment by segment, through passive repeaters.`),
    ];
  }

  warnings(archive: UlsArchive, today: string, isCut: boolean, oddCount: number): string[] {
    const lacking = WITHOUT.filter(([type]) => archive.filesOf(type).length === 0);
    const band = this.loneBandMhz[1] > 0 ? `, in ${megahertz(this.loneBandMhz)}` : "";
    return [
      archive.isDaily &&
        "This is one of the FCC's daily files, which has only the licenses that changed that day. Most links are not in it. Use the complete weekly file for a filing.",
      ...ageWarnings(archive.fileDate, Date.parse(today)),
      ...lacking.map(([type, what]) => `The zip lacks ${type}.dat, which has the ${what}. Use the FCC's file whole.`),
      oddCount > 0 &&
        `Found ${many(oddCount, "record")} with too many fields or too few. A figure that could not be placed counts as not given.`,
      ...this.expired.say(
        "license",
        (licenses) => `Kept ${licenses} whose expiration date has passed. Check ULS for a renewal.`,
      ),
      ...this.unsettled.say(
        "license",
        (licenses) => `Kept ${licenses} whose status is neither active nor ended. Check the status in ULS.`,
      ),
      ...this.lone.say("transmitter", (lone) =>
        isCut
          ? `Also kept ${lone} on no path${band}.`
          : `Left out ${lone} on no path${band}. To keep those within reach, name the FCC's zip itself in a study.`,
      ),
      ...this.unreadable.say(
        "link",
        (links) =>
          `Kept ${links} that cannot be judged, such as those that are mobile or serve an area. Each is unknown where it may share a station's frequencies.`,
      ),
      ...this.gapped.say(
        "link",
        (links) =>
          `Kept ${links} with no position, height, gain, EIRP or bandwidth given. Each takes the worst plausible value, or is unknown.`,
      ),
      ...this.nameless.say("link", (links) => `The file names no licensee for ${links}.`),
    ].filter((text) => text !== false);
  }
}
