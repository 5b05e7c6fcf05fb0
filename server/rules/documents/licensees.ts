// How a letter names and addresses the holder of some licenses.
import { given, orBlank, type Text } from "../../study/blocks.js";
import type { License } from "../../study/types.js";
import { addressLines } from "./phrases.js";

/** The same for all the licenses of one holder, however its name is spaced or capitalized. */
export const holderOf = ({ id, licensee }: License): string =>
  given(licensee) ? `name ${given(licensee)!.normalize().replace(/\s+/g, " ").toLowerCase()}` : `id ${id}`;

export const licenseName = ({ id, callSign }: License): string =>
  given(callSign) && given(callSign) !== id ? `${id} (call sign ${given(callSign)})` : id;

/** The first license that gives a contact or an address supplies both, so that two offices are never mixed. */
export function addressing(licenses: License[], warnings: string[]): { addressee: Text[]; salutation: Text } {
  const name = given(licenses[0]?.licensee);
  const addressed = licenses.filter(({ contact, address }) => given(contact) ?? given(address));
  const { id, contact, address } = addressed.find((license) => given(license.address)) ?? addressed[0] ?? {};
  const differs = (used?: string, other?: string): boolean =>
    given(other) !== undefined && given(other) !== given(used);
  if (addressed.some((other) => differs(contact, other.contact) || differs(address, other.address))) {
    warnings.push(`The licenses of ${name} give different contacts or addresses. Its letter uses those of ${id}.`);
  }
  const person = orBlank(contact, "licensee's contact");
  return {
    addressee: [person, orBlank(name, "licensee's name"), ...addressLines(address, "licensee's address")],
    salutation: ["Dear ", person, ":"],
  };
}
