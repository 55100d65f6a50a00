import { expect, test } from 'vitest';
import { readTable } from '../data/read-table.ts';
import { holdToReading, readAs } from './read-as.ts';

test('a reader that guesses otherwise is held to the saved reading, and one that agrees is left alone', async () => {
  const bytes = new TextEncoder().encode('time;dose\n1,5;1\n2,25;2\n');
  const read = (options) => readTable(bytes, options);
  const original = await read({});
  expect(await holdToReading({}, readAs(original), read)).toEqual({});

  const laterReader = ({ types = [], ...options }) =>
    read({
      separator: ',',
      ...options,
      types: [...(options.separator ? [{ column: 'dose', type: 'text' }] : []), ...types],
    });
  const options = await holdToReading({}, readAs(original), laterReader);
  expect(options).toMatchObject({ separator: ';', types: [{ column: 'dose', type: 'number' }] });
  expect((await laterReader(options)).table).toEqual(original.table);
});
