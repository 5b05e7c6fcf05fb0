// What a result rests on and what it leaves out, for the exports that hold only plain text.
import type { Duty, Report } from "../study/types.js";

export const dutyInWords = ({ rule, what }: Duty): string => `${rule}: ${what.replace(/\.?$/, ".")}`;

export const coverageLines = ({ assumptions, notChecked }: Report): string[] => [
  ...assumptions.map((each) => `Assumed: ${each}`),
  ...notChecked.map((each) => `Not checked: ${dutyInWords(each)}`),
];
