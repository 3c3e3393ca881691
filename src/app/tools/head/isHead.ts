import type { FileHead } from '../../services/files/handlers.ts';

export function isHead({ text }: FileHead): boolean {
  return /^\s*\{/.test(text) && /"format"\s*:\s*"ribolens-head"/.test(text);
}
