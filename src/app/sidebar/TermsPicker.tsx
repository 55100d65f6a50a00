import type { ReactNode } from 'react';
import { columnsOfTerm, type Term, type Variable } from '../../core/data/formula/formula.ts';
import { termText, variableText } from '../../core/data/formula/print.ts';
import type { Column } from '../../core/data/table.ts';
import { Checkbox } from '../components/Checkbox.tsx';
import type { ViewProps } from '../frame/parts.ts';
import { applyChoice } from '../intake/actions.ts';
import { Chip } from './Chip.tsx';
import { outcomeColumns, type ResponseForm } from './response-form.ts';
import { furtherTerms, mainVariable, replaceVariable, shapesOf } from './term-edits.ts';

const MOST_OFFERED = 300;

interface Props extends ViewProps {
  form: ResponseForm;
  onChange(terms: Term[]): void;
}

export function TermsPicker({ context: { table, sample }, form, onChange }: Props): ReactNode {
  const { terms } = form;
  const taken = outcomeColumns(form);
  const columns = table.columns.filter(({ name }) => !taken.includes(name));
  if (columns.length === 0) return null;
  const used = new Set(terms.flatMap(columnsOfTerm));
  const mains = new Map([...used].map((name) => [name, mainVariable(terms, name)]));
  const extras = terms.filter((term) => term.length > 1 || ![...mains.values()].includes(term[0]));
  const offered = furtherTerms(terms, (name) =>
    columns.some((column) => column.name === name && column.kind === 'number'),
  ).slice(0, MOST_OFFERED);
  const toggle = (name: string, checked: boolean): void =>
    onChange(
      checked
        ? [...terms, [{ kind: 'column', name }]]
        : terms.filter((term) => !columnsOfTerm(term).includes(name)),
    );
  return (
    <fieldset className="field">
      <legend className="field-label">Terms</legend>
      <div className="terms">
        {columns.map((column) => {
          const { name } = column;
          const main = mains.get(name);
          const levels =
            used.has(name) && sample.design.covariates.find((covariate) => covariate.name === name)?.levels;
          return (
            <div key={name} className="sidebar-line">
              <Checkbox label={name} checked={used.has(name)} onChange={(checked) => toggle(name, checked)} />
              {main && column.kind === 'number' && (
                <ShapeSelect
                  column={column}
                  variable={main}
                  onChange={(next) => onChange(replaceVariable(terms, main, next))}
                />
              )}
              {levels && (
                <select
                  aria-label={`Reference level of ${name}`}
                  title="Reference level"
                  value={levels[0]}
                  onChange={({ target }) =>
                    void applyChoice({ read: { references: [{ column: name, level: target.value }] } })
                  }
                >
                  {levels.map((level) => (
                    <option key={level} value={level}>
                      vs {level}
                    </option>
                  ))}
                </select>
              )}
            </div>
          );
        })}
      </div>
      {extras.length > 0 && (
        <div className="row">
          {extras.map((term) => (
            <Chip
              key={termText(term)}
              action="Remove"
              text={termText(term)}
              onClick={() => onChange(terms.filter((other) => other !== term))}
            />
          ))}
        </div>
      )}
      {offered.length > 0 && (
        <select
          aria-label="Add an interaction or a square"
          value=""
          onChange={({ target }) => onChange([...terms, offered[target.selectedIndex - 1]])}
        >
          <option value="">Add an interaction or a square…</option>
          {offered.map((term) => (
            <option key={termText(term)}>{termText(term)}</option>
          ))}
        </select>
      )}
    </fieldset>
  );
}

function ShapeSelect({
  column,
  variable,
  onChange,
}: {
  column: Column;
  variable: Variable;
  onChange(next: Variable): void;
}): ReactNode {
  const shapes = shapesOf(column);
  const text = variableText(variable);
  if (!shapes.some((shape) => variableText(shape.variable) === text)) shapes.push({ label: text, variable });
  return (
    <select
      aria-label={`Form of ${column.name}`}
      value={text}
      onChange={({ target }) => onChange(shapes[target.selectedIndex].variable)}
    >
      {shapes.map((shape) => (
        <option key={shape.label} value={variableText(shape.variable)}>
          {shape.label}
        </option>
      ))}
    </select>
  );
}
