import { expect, test } from 'vitest';
import { familyById } from '../../../../core/families/index.ts';
import { shapeRange } from '../controls/ranges.ts';
import { teachLink } from '../model-link.ts';
import { DEFAULT_CLASSROOM } from './classroom.ts';
import { readLink, writeLink } from './link.ts';

function read(path) {
  const [, section, query] = /teach\/?([^?]*)\??(.*)/.exec(path);
  return readLink(section, query);
}

// Links like this one are in students' notes: it must read the same in every release.
const RELEASED =
  'teach/lessons?family=burr-xii&mu=7.5&sigma=0.4&k=3&pin=weibull,7,2&pin=exponential,-1&unit=2000&axes=10,5000,0.002,0.001' +
  '&time=hours+%26+%3Cb%3E&log=1&n=120&censored=0.25&plan=stop&seed=7&moved=3,4.5,60&lesson=ttt&step=2&answer=3&marks=101&guess=0.5,2&present=1';

const ROOM = {
  section: 'lessons',
  law: { family: 'burr-xii', mu: 7.5, shapes: [0.4, 3] },
  pins: [
    { family: 'weibull', mu: 7, shapes: [2] },
    { family: 'exponential', mu: -1, shapes: [] },
  ],
  timeUnit: 2000,
  axes: { start: 10, end: 5000, hazard: 0.002, density: 0.001 },
  timeName: 'hours & <b>',
  logTime: true,
  units: 120,
  censored: 0.25,
  plan: 'stop',
  seed: 7,
  moved: { row: 3, stress: 4.5, time: 60 },
  lesson: 'ttt',
  step: 2,
  answer: 3,
  marks: '101',
  guess: [0.5, 2],
  presenting: true,
};

test('a link holds the whole state, in the released format', () => {
  expect(read(RELEASED)).toEqual({ room: ROOM, notice: null });
  expect(writeLink(ROOM)).toBe(RELEASED);
});

test('what a link leaves out keeps its released meaning', () => {
  expect(read('teach?family=exponential&from=a-later-release').room).toMatchObject({
    pins: [],
    timeName: 'time',
    logTime: false,
    units: 40,
    censored: 0,
    plan: 'random',
    seed: 1,
    step: 1,
    answer: null,
  });
  expect(read(writeLink(DEFAULT_CLASSROOM)).room).toEqual(DEFAULT_CLASSROOM);
});

test('a link that names only a lesson’s step sets the controls for it', () => {
  expect(read('teach/lessons?lesson=weibull&step=2').room.law).toEqual({
    family: 'weibull',
    mu: 0,
    shapes: [0.5],
  });
});

test('a fitted law opens exactly, on axes and sliders of its own time scale', () => {
  const family = familyById('modified-weibull');
  const { room } = read(teachLink({ family, mu: 10.123456789, shapes: [1.7, 3.1e-5] }, 'km'));
  expect(room).toMatchObject({
    law: { mu: 10.123456789, shapes: [1.7, 3.1e-5] },
    timeName: 'km',
    timeUnit: 10000,
  });
  expect(room.axes.end).toBe(50000);
  expect(shapeRange(family.shapes[1], room.timeUnit)).toEqual({ min: 0, max: 3e-4, step: 1e-6 });
});

test.each([
  ['teach?family=weib', 'family'],
  ['teach?family=weibull&sigma=', 'sigma'],
  ['teach?family=weibull&sigma=-1', 'parameters'],
  ['teach?family=weibull&mu=1e9', 'parameters'],
  ['teach?family=gompertz&mu=900&lambda=-1', 'parameters'],
  ['teach?family=weibull&mu=%E0%A4', 'mu'],
  ['teach?sigma=2', 'family'],
  ['teach?axes=0.1,3', 'axes'],
  ['teach?pin=weibull,0', 'pin'],
  ['teach/data?n=1e9', 'n'],
  ['teach/lessons?lesson=constructor', 'lesson'],
  ['teach/lessons?lesson=weibull&step=9', 'step'],
  ['teach/lessons?lesson=influence&moved=1,2,0', 'moved'],
  ['teach/toString', 'address'],
])('%s opens the defaults with a notice', (path, part) => {
  const { room, notice } = read(path);
  expect({ ...room, section: '' }).toEqual(DEFAULT_CLASSROOM);
  expect(notice).toMatch(new RegExp(`its “?${part}”? `));
});
