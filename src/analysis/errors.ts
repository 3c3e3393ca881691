import type { Analysis } from '../inference/models/types.ts';

/** Why an analysis could not be done, as plain data for callers that offer a way forward. */
export type Failure =
  | { kind: 'too-long'; analysis: Analysis; length: number; limit: number }
  | { kind: 'empty' }
  | { kind: 'setting'; setting: string }
  | { kind: 'unknown-model'; model: string }
  | ModelFileFailure;

export interface ModelFileFailure {
  kind: 'model-file';
  model: string;
  file: string;
  /** The file is nowhere, as against damaged or out of reach. */
  missing: boolean;
}

/** The message is written for the user. */
export class AnalysisError extends Error {
  override readonly name = 'AnalysisError';
  readonly failure: Failure;

  constructor(message: string, failure: Failure, options?: ErrorOptions) {
    super(message, options);
    this.failure = failure;
  }
}

export function badSetting(setting: string, message: string): AnalysisError {
  return new AnalysisError(message, { kind: 'setting', setting });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
