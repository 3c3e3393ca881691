// The main analyses of the record on standard input, as a user of the library would run them.
import { readFileSync } from 'node:fs';
import { analyse, openModels, readRecords, toPrediction } from '../src/index.ts';

const models = openModels();
const [record] = readRecords(readFileSync(0)).records;
const results = [];
for (const analysis of ['reactivity', 'structure', 'splice'] as const) {
  results.push(await analyse(models, { analysis, record }));
}
console.log(JSON.stringify(toPrediction(record, results)));
