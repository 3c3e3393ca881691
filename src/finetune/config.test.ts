import { expect, it } from 'vitest';
import { configFromYaml, configToYaml, makeConfig } from './config.ts';

it('comes back from YAML as it was', () => {
  const config = makeConfig({
    name: 'no: "yes" #1',
    tasks: [{ column: '007', type: 'regression', clip: [0, 1], where: { probe: '2A3' } }],
    split: { column: null },
    training: { learningRate: 1e-7 },
  });
  expect(configFromYaml(configToYaml(config))).toEqual(config);
});

it('fills in what a file leaves out', () => {
  expect(configFromYaml('')).toEqual(makeConfig());
  const { training } = configFromYaml('\ufefftraining:\r\n  learningRate: 1e-4\r\n');
  expect(training).toEqual({ ...makeConfig().training, learningRate: 1e-4 });
});

it.each([
  ['training: {epoch: 3}', 'training: Unrecognized key: "epoch"'],
  ['training: {epochs: 0}', 'training.epochs: Too small'],
  ['tasks: [{column: y, level: codon}]', 'tasks.0.level'],
  ['split: {validation: 0.5, test: 0.5}', 'Nothing is left for training'],
  ['version: 2', 'This release reads version 1'],
  ['name: a\nname: b', 'not valid YAML: Map keys must be unique.'],
  ['data: *.csv', 'not valid YAML'],
])('names what is wrong with %j', (text, message) => {
  expect(() => configFromYaml(text)).toThrow(message);
});
