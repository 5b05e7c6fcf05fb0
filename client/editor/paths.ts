// Values by their path, written as the server's problems write it: `emissions[0].lowMhz`.
type Tree = Record<string, unknown>;

const keysOf = (path: string): string[] => path.match(/[^.[\]]+/g) ?? [];

export const isTree = (value: unknown): value is Tree =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const valueAt = (root: unknown, path: string): unknown =>
  keysOf(path).reduce((value, key) => (value as Tree | undefined)?.[key], root);

export const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

export const isWithin = (path: string, parent: string): boolean =>
  path === parent || path.startsWith(`${parent}.`) || path.startsWith(`${parent}[`);

export const sibling = (path: string, key: string): string => path.replace(/[^.]*$/, key);

function put(node: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const child = put((node as Tree | undefined)?.[key], rest, value);
  if (Array.isArray(node)) return (node as unknown[]).with(Number(key), child);
  const copy: Tree = { ...(node as Tree | undefined), [key]: child };
  if (child === undefined || (isTree(child) && Object.keys(child).length === 0)) delete copy[key];
  return copy;
}

/** A copy with one value changed, or the root itself if it has the value. Undefined removes the key. */
export const withValue = <T>(root: T, path: string, value: unknown): T =>
  isSame(valueAt(root, path), value) ? root : (put(root, keysOf(path), value) as T);

export const without = <T>(root: T, paths: string[]): T =>
  paths.reduce((rest, path) => withValue(rest, path, undefined), root);
