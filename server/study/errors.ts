/** One thing that is wrong with an input. */
export interface Problem {
  file?: string;
  /** Where in the file, such as `stations[0].latDeg` or `row 12, Latitude`. */
  field?: string;
  /** The row of a table, where the fault is in one of its cells. */
  row?: number;
  value?: unknown;
  /** The cause, and what is allowed. */
  message: string;
}

const MAX_SHOWN_PROBLEMS = 20;
const MAX_VALUE_LENGTH = 80;

function showValue(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? String(value));
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}

export function describeProblem({ file, field, value, message }: Problem): string {
  const place = field && value !== undefined ? `${field} is ${showValue(value)}` : field;
  return [file, place, message].filter(Boolean).join(": ");
}

/** A fault in what the user gave. The command exits with 2 on it, and the server answers 400. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: Problem[];

  constructor(problems: Problem | Problem[]) {
    const list = Array.isArray(problems) ? problems : [problems];
    const lines = list.slice(0, MAX_SHOWN_PROBLEMS).map(describeProblem);
    if (list.length > lines.length) lines.push(`and ${list.length - lines.length} more`);
    super(lines.join("\n"));
    this.problems = list;
  }

  /** The same error, naming the file wherever a problem names none. */
  inFile(file: string | undefined): InputError {
    return new InputError(this.problems.map((problem) => ({ ...problem, file: problem.file ?? file })));
  }
}

/** A typed value that cannot be read. The message gives the cause or the choices; callers add where it is. */
export class ValueError extends Error {
  override readonly name = "ValueError";
}

/** Reads a typed value. If it cannot be read, `onFault` hears why, and the result is undefined. */
export function attempt<T>(read: () => T, onFault?: (message: string) => unknown): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    onFault?.(error.message);
    return undefined;
  }
}

/** Reads a typed value, or says where it is and why it cannot be read. */
export function parseAt<T>(field: string, value: string, parse: (text: string) => T): T {
  try {
    return parse(value);
  } catch (error) {
    throw error instanceof ValueError ? new InputError({ field, value, message: error.message }) : error;
  }
}
