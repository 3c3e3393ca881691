export type LookupFailure =
  /** Ensembl does not know the name, or the name cannot be used. The rest of a list goes on. */
  | 'name'
  /** The name belongs to another assembly, or may. */
  | 'assembly'
  | 'network'
  | 'timeout'
  | 'throttled'
  | 'server'
  /** The reply is not JSON, or not of the documented shape. */
  | 'reply';

/** The message is for the user. */
export class LookupError extends Error {
  override readonly name = 'LookupError';
  readonly kind: LookupFailure;

  constructor(kind: LookupFailure, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}
