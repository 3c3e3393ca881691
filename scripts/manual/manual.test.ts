import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { readContents } from './layout.ts';
import { anchorOf } from './markdown.ts';

const prose = (path) => readFileSync(path, 'utf8').replace(/^```.*?^```/gms, '');
const pages = readdirSync('docs', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name.replaceAll('\\', '/')}`);

test('the contents list every page', () => {
  const listed = readContents(prose('docs/index.md')).flatMap((chapter) =>
    chapter.pages.map(({ path }) => `docs/${path.replace(/html$/, 'md')}`),
  );
  expect(pages.filter((page) => !listed.includes(page))).toEqual(['docs/index.md']);
});

test('every link leads to a file, and to a heading that it has', () => {
  const broken = [...pages, 'README.md', 'CONTRIBUTING.md'].flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? posix.join(posix.dirname(page), path) : page;
        const anchors = () =>
          Array.from(prose(target).matchAll(/^#+ (.*)/gm), ([, text]) => anchorOf(text));
        return existsSync(target) && (!anchor || anchors().includes(anchor))
          ? []
          : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});
