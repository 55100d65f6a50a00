import { escapeTex } from '../components/tex-text.ts';
import { cellWriters, isNumeric, type TableSpec } from '../table/table-spec.ts';

/** What pdfLaTeX cannot read as it stands, in math mode. */
const SYMBOLS: Record<string, string> = {
  '−': '-',
  '×': '\\times',
  '∞': '\\infty',
  '≥': '\\ge',
  '≤': '\\le',
  '≈': '\\approx',
  '→': '\\to',
  '↑': '\\uparrow',
  '↓': '\\downarrow',
  '√': '\\surd',
  '′': "'",
  ℓ: '\\ell',
  α: '\\alpha',
  β: '\\beta',
  γ: '\\gamma',
  δ: '\\delta',
  η: '\\eta',
  θ: '\\theta',
  λ: '\\lambda',
  μ: '\\mu',
  π: '\\pi',
  σ: '\\sigma',
  φ: '\\varphi',
  χ: '\\chi',
  ω: '\\omega',
  Δ: '\\Delta',
  Σ: '\\Sigma',
  Φ: '\\Phi',
};

function latexText(text: string): string {
  const script = (mark: string) => (run: string) => `$${mark}{${run.normalize('NFKC').replace('−', '-')}}$`;
  return escapeTex(text)
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, script('^'))
    .replace(/[₀-₉ᵢ]+/g, script('_'))
    .replace(/([A-Za-z])\u0302/g, '$\\hat{$1}$')
    .replace(/[^ -~]/gu, (character) =>
      Object.hasOwn(SYMBOLS, character) ? `$${SYMBOLS[character]}$` : character,
    );
}

/** A floating table that needs no package. Highlighted cells are bold. */
export function latexTable(spec: TableSpec): string {
  const { caption, columns, rows, note, highlights = [] } = spec;
  const writers = cellWriters(spec);
  // The empty group keeps a leading [ or * from being read as an option of the line break before it.
  const line = (cells: string[]): string => `    {}${cells.join(' & ')} \\\\`;
  const body = rows.map((cells, i) =>
    line(
      cells.map((cell, j) => {
        const text = latexText(writers[j](cell));
        return highlights.some(({ row, column = j }) => row === i && column === j)
          ? `\\textbf{${text}}`
          : text;
      }),
    ),
  );
  return [
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${latexText(caption)}}`,
    `  \\begin{tabular}{${columns.map((_, j) => (j > 0 && isNumeric(spec, j) ? 'r' : 'l')).join('')}}`,
    '    \\hline',
    line(
      columns.map(({ title, tex }) => (tex ? `$${tex.replaceAll('\\text{', '\\mbox{')}$` : latexText(title))),
    ),
    '    \\hline',
    ...body,
    '    \\hline',
    '  \\end{tabular}',
    ...(note ? [`  \\par\\smallskip{\\footnotesize ${latexText(note)}}`] : []),
    '\\end{table}',
    '',
  ].join('\n');
}
