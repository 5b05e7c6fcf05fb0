// What a ULS zip holds, and when it was made.
import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { fileError } from "../../../formats/files.js";
import { headOf, zipMembers, type ZipMember, type ZipSource } from "../../../formats/zip-stream.js";
import { InputError } from "../../../study/errors.js";
import { allOf, baseName } from "../../../study/text.js";
import { RECORD_TYPES, type RecordType } from "./layout.js";

export interface UlsArchive {
  filesOf: (type: RecordType) => ZipMember[];
  /** Such as 2015-08-26, where the zip says. */
  fileDate?: string;
  /** A daily file has only the licenses that changed on that day. */
  isDaily: boolean;
}

const NEEDED: RecordType[] = ["HD", "PA", "LO", "FR"];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const ADVICE = "Use the FCC's file of microwave licenses, l_micro.zip, whole";

const typeOf = ({ name }: ZipMember): string | undefined =>
  /^(\w\w)\.(DAT|TXT)$/.exec(baseName(name).toUpperCase())?.[1];

function membersOf(source: ZipSource): ZipMember[] {
  try {
    return zipMembers(source);
  } catch (error) {
    throw typeof source === "string" && !(error instanceof InputError) ? fileError(error, source, "read") : error;
  }
}

/** Whether it is a zip of ULS records, of any service. A workbook is a zip too. */
export const isUlsZip = (source: ZipSource): boolean =>
  membersOf(source).some((member) => RECORD_TYPES.some((type) => type === typeOf(member)));

function faultOf(members: ZipMember[]): string | undefined {
  const types = new Set(members.filter(({ sizeBytes }) => sizeBytes > 0).map(typeOf));
  const lacking = NEEDED.filter((type) => !types.has(type));
  if (types.has("AD")) return "holds the FCC's applications, not its licenses";
  if (lacking.length === 0) return undefined;
  if (types.has("MK") && !types.has("PA")) return "holds the FCC's market licenses, which have no microwave paths";
  if (lacking.length === NEEDED.length) return "is not a zip of the FCC's license records";
  const files = allOf(lacking.map((type) => `${type}.dat`));
  return `${types.has("PA") ? "is not whole" : "has no microwave paths"}: it lacks ${files}`;
}

/** Refuses any other zip than one of microwave licenses. Only the list of its files is unpacked. */
export async function openUlsArchive(source: ZipSource): Promise<UlsArchive> {
  const members = membersOf(source);
  const fault = faultOf(members);
  if (fault) throw new InputError({ message: `${fault}. ${ADVICE}` });
  const list = members.find(({ name }) => /^counts(\.txt)?$/i.test(baseName(name)));
  const text = list ? (await headOf(list, 4096)).toString("latin1") : "";
  const [, month, day, year] = /Creation Date: +\w+ (\w+) +(\d\d?) .* (\d{4})/.exec(text) ?? [];
  const parts = [year, String(MONTHS.indexOf(month) + 1), day];
  return {
    filesOf: (type) => members.filter((member) => typeOf(member) === type),
    fileDate: MONTHS.includes(month) ? parts.map((part) => part.padStart(2, "0")).join("-") : undefined,
    isDaily: text.includes("dayzip"),
  };
}

/** Unpacks the records too, which tests their checksums. */
export async function verifyUlsArchive(source: ZipSource): Promise<void> {
  const archive = await openUlsArchive(source);
  for (const member of RECORD_TYPES.flatMap(archive.filesOf)) await finished(Readable.from(member.chunks()).resume());
}
