import type { ReactNode } from 'react';
import {
  type LawSpec,
  memberOf,
  rewriteIn,
  subModels,
  typicalLaw,
} from '../../../../core/classroom/law-spec.ts';
import { familyById } from '../../../../core/families/index.ts';
import { smallestFamily } from '../../../../core/families/sub-model.ts';
import { FAMILY_OPTIONS } from '../../../components/model-options.ts';
import { Select } from '../../../components/Select.tsx';
import { adjust, useRoom } from '../state/store.ts';
import { LawSliders } from './LawSliders.tsx';

export function RoomSliders({ only }: { only?: readonly string[] }): ReactNode {
  const { law, timeUnit } = useRoom();
  return <LawSliders {...{ law, timeUnit, only }} onChange={(next) => adjust({ law: next })} />;
}

export function FamilyChoice(): ReactNode {
  const { law, timeUnit } = useRoom();
  // The curve stays as it is wherever the new family can draw it.
  const choose = (id: string): void =>
    adjust({ law: rewriteIn(familyById(id), law) ?? typicalLaw(familyById(id), timeUnit) });
  return <Select label="Family" value={law.family} options={FAMILY_OPTIONS} onChange={choose} />;
}

/** Buttons that move the sliders onto each family inside this one. */
export function SubModelChips({ law }: { law: LawSpec }): ReactNode {
  const inside = subModels(law);
  const current = smallestFamily(memberOf(law)).family;
  if (inside.length === 0) return null;
  return (
    <div className="stack stack-tight" role="group" aria-label="Reduce to">
      <span className="field-label">Reduce to</span>
      <div className="chips">
        {inside.map(({ family, law: reduced }) => (
          <button
            key={family.id}
            type="button"
            className="chip"
            aria-pressed={family === current}
            onClick={() => adjust({ law: reduced }, { glide: true })}
          >
            {family.name}
          </button>
        ))}
      </div>
    </div>
  );
}
