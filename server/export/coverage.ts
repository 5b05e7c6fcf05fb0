// What a result rests on and what it leaves out, for the exports that hold only plain text.
import { dutyInWords } from "../study/checklist.js";
import type { Report } from "../study/types.js";

export const coverageLines = ({ assumptions, notChecked }: Report): string[] => [
  ...assumptions.map((each) => `Assumed: ${each}`),
  ...notChecked.map((each) => `Not checked: ${dutyInWords(each)}`),
];
