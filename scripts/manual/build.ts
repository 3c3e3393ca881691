import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, posix, resolve } from 'node:path';
import Eleventy from '@11ty/eleventy';
import type { Plugin } from 'vite';
import { layOutPage, readContents } from './layout.ts';
import { extendMarkdown, sectionsOf } from './markdown.ts';

const ROOT = resolve(import.meta.dirname, '../..');

/** Each file of the site that no page makes, and what it is joined from. */
const ASSETS = {
  'manual.css': ['src/app/tokens.css', 'scripts/manual/manual.css'],
  'manual.js': ['scripts/manual/manual.js'],
  'minisearch.js': ['node_modules/minisearch/dist/es/index.js'],
};

/** Builds docs/ into a folder of plain pages with relative links, and their search index. */
export async function buildManual(folder: string): Promise<void> {
  const contents = readContents(await readFile(join(ROOT, 'docs/index.md'), 'utf8'));
  const site = new Eleventy('docs', folder, {
    configPath: false,
    quietMode: true,
    config(config) {
      config.setTemplateFormats('md');
      config.setUseGitIgnore(false);
      config.addGlobalData('templateEngineOverride', 'md');
      config.addGlobalData('permalink', () => (data) => `${data.page.filePathStem}.html`);
      config.addPassthroughCopy('docs/{images,samples}/**');
      config.amendLibrary('md', extendMarkdown);
      config.addTransform('layout', function (html: string) {
        return layOutPage(`${this.page.filePathStem.slice(1)}.html`, html, contents);
      });
    },
  });
  site.disableLogger();
  const [, pages] = await site.write();

  const sections = pages.flatMap(({ inputPath, content }) =>
    sectionsOf(posix.relative('docs', inputPath).replace(/md$/, 'html'), content),
  );
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'search.json'), JSON.stringify(sections));
  for (const [name, sources] of Object.entries(ASSETS)) {
    const parts = await Promise.all(sources.map((path) => readFile(join(ROOT, path), 'utf8')));
    await writeFile(join(folder, name), parts.join('\n').replace(/^\/\/# sourceMappingURL.*/m, ''));
  }
}

/** Must come before the service worker's plugin, which lists the files that are there. */
export function manual(): Plugin {
  return {
    name: 'ribolens:manual',
    apply: 'build',
    writeBundle: { sequential: true, handler: ({ dir = '.' }) => buildManual(join(dir, 'help')) },
  };
}
