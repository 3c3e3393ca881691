// Fails if a test file that uses the reference folder skipped a test. Takes the folder of reports.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const report = (name) => JSON.parse(readFileSync(join(process.argv[2], name), 'utf8'));

const unit = report('unit.json').testResults.flatMap(({ name, assertionResults }) =>
  assertionResults
    .filter(({ status }) => status !== 'passed')
    .map(({ fullName }) => ({ file: name, title: fullName })),
);

const playwright = report('browser.json');
const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];
const browser = specsOf(playwright)
  .filter(({ tests }) => tests.some(({ status }) => status === 'skipped'))
  .map(({ file, title }) => ({ file: join(playwright.config.rootDir, file), title }));

const skipped = [...unit, ...browser].filter(({ file }) =>
  /hasReference|hasWeights|hasFirefox/.test(readFileSync(file, 'utf8')),
);
for (const { file, title } of skipped) {
  console.error(`Skipped although the reference folder is present: ${file}: ${title}`);
}
process.exitCode = skipped.length > 0 ? 1 : 0;
