import type { Plugin } from 'vite';
import { APP_HEADERS, PAGE_POLICY } from '../../src/cli/server/headers.ts';

/** Puts the content security policy in the page, and all headers in the file that some hosts read. */
export function policy(): Plugin {
  return {
    name: 'ribolens:policy',
    // Hot reload needs inline scripts and styles.
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset[^>]*>/,
        `$&\n    <meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}" />`,
      ),
    generateBundle() {
      const lines = Object.entries(APP_HEADERS).map(([name, value]) => `  ${name}: ${value}\n`);
      this.emitFile({ type: 'asset', fileName: '_headers', source: `/*\n${lines.join('')}` });
    },
  };
}

/**
 * Keeps zod from trying `new Function`, which the policy forbids. It tries as soon as a schema is
 * declared, and a shared chunk can do that before any line of an entry module has run.
 */
export function jitlessZod(): Plugin {
  return {
    name: 'ribolens:jitless-zod',
    apply: 'build',
    transform: {
      filter: { id: /\/zod\/v4\/core\/core\.js$/ },
      handler: (code) => ({ code: `${code}\nconfig({ jitless: true });`, map: null }),
    },
  };
}
