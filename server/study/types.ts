// The types of a study and of its results, in one place. Importing them loads no code.
export type * from "./editions.js";
export type * from "./imports.js";
export type * from "./layers.js";
export type * from "./links.js";
export type * from "./plots.js";
export type * from "./remedies.js";
export type * from "./report.js";
export type * from "./saved.js";
export type * from "./schema.js";
export type * from "./siting.js";
export type * from "./status.js";
export type * from "./survey.js";
