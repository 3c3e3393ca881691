import type { z } from 'zod';
import { FormatError } from '../formats/problem.ts';

/** Throws a `FormatError` that names each bad field by its path. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const causes = result.error.issues
    .slice(0, 5)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message));
  throw new FormatError(`${subject} cannot be used. ${causes.join('; ')}.`);
}
