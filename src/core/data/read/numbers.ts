import type { DecimalMark } from '../read-options.ts';

/** What a cell's spelling says about the decimal mark. The last two, like 1.234, could also be thousands. */
export const Form = { none: 0, plain: 1, point: 2, comma: 3, pointOrGroup: 4, commaOrGroup: 5 } as const;
export type Form = (typeof Form)[keyof typeof Form];

/** Where `scanNumber` leaves its result, so that a million cells allocate nothing. */
export interface Scanned {
  /** NaN if the cell is a number only under the other decimal mark. */
  value: number;
  /** Whether it ended in the + of a censored time. */
  marked: boolean;
}

const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [COMMA, MINUS, POINT, ZERO] = [44, 45, 46, 48];

/** Reads a cell as a number under a decimal mark, and returns its form. */
export function scanNumber(text: string, mark: DecimalMark, result: Scanned): Form {
  const { length } = text;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let markAt = -1;
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if ((code === POINT || code === COMMA) && markAt < 0) markAt = at;
    else return scanUnusual(text, mark, result);
  }
  const digitCount = length - start - (markAt < 0 ? 0 : 1);
  if (digitCount === 0) return Form.none;
  result.marked = false;
  if (start) digits = 0 - digits;
  // The digits and their power of ten are then exact doubles, so one division rounds correctly.
  const exact = Math.abs(digits) < 2 ** 52 && digitCount < POWERS.length;
  if (markAt < 0) {
    result.value = exact ? digits : Number(text);
    return Form.plain;
  }
  const isPoint = text.charCodeAt(markAt) === POINT;
  const places = length - markAt - 1;
  const mayGroup = places === 3 && markAt > start && markAt - start <= 3 && text.charCodeAt(start) !== ZERO;
  if (isPoint !== (mark === '.')) result.value = mayGroup ? digits : NaN;
  else result.value = exact ? digits / POWERS[places] : Number(isPoint ? text : text.replace(',', '.'));
  if (mayGroup) return isPoint ? Form.pointOrGroup : Form.commaOrGroup;
  return isPoint ? Form.point : Form.comma;
}

function spelling(decimal: string, group: string): RegExp {
  const thousands = String.raw`[1-9]\d{0,2}(?:[${group}\s'’]\d{3})+|[1-9]\d?(?:[${group}]\d\d)+[${group}]\d{3}`;
  return new RegExp(
    String.raw`^-?(?:(?:${thousands}|\d+)(?:[${decimal}]\d*)?|[${decimal}]\d+)(?:e[+-]?\d+)?$`,
    'i',
  );
}

const WITH_POINT = spelling('.', ',');
const WITH_COMMA = spelling(',', '.');
const LONGEST = 400;

function scanUnusual(cell: string, mark: DecimalMark, result: Scanned): Form {
  const trimmed = cell.trim();
  if (trimmed.length < cell.length) return scanNumber(trimmed, mark, result);
  if (cell.length > LONGEST || !/^[-+−–='.,\di∞]/i.test(cell)) return Form.none;
  const marked = cell.endsWith('+');
  // Spreadsheets keep a number as text with a leading apostrophe, or as ="12".
  const text = (marked ? cell.slice(0, -1).trimEnd() : cell)
    .replace(/^="(.*)"$|^['+]/, '$1')
    .replace(/^[−–]/, '-');
  result.marked = marked;
  if (/^-?(inf|infinity|∞)$/i.test(text)) {
    result.value = text.startsWith('-') ? -Infinity : Infinity;
    return Form.plain;
  }
  const [asPoint, asComma] = [WITH_POINT.test(text), WITH_COMMA.test(text)];
  if (!asPoint && !asComma) return Form.none;
  if (mark === '.') result.value = asPoint ? Number(text.replace(/[,\s'’]/g, '')) : NaN;
  else result.value = asComma ? Number(text.replace(/[.\s'’]/g, '').replace(',', '.')) : NaN;
  if (asPoint !== asComma) return asPoint ? Form.point : Form.comma;
  if (!/[.,]/.test(text)) return Form.plain;
  if (/[e\s'’]/i.test(text)) return text.includes('.') ? Form.point : Form.comma;
  return text.includes('.') ? Form.pointOrGroup : Form.commaOrGroup;
}

export function formOf(text: string): Form {
  return scanNumber(text, '.', { value: 0, marked: false });
}
