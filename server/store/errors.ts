/** Why the store refused. The message is fit to show. */
export class StoreError extends Error {
  constructor(
    readonly kind: "missing" | "changed" | "damaged" | "disk",
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export const noSuchStudy = (id: string): StoreError =>
  new StoreError("missing", `There is no saved study "${id}". It may have been deleted.`);
