import type { ReactNode } from 'react';
import type { Model } from '../../../core/data/model.ts';
import { Button } from '../../components/Button.tsx';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Callout } from '../../components/Notices.tsx';
import { Result } from '../../components/Result.tsx';
import { Controls, Section } from '../../components/Section.tsx';
import type { ViewProps } from '../../frame/parts.ts';
import { change } from '../../state/actions.ts';
import { useSetting } from '../../state/settings.ts';
import { useDerived } from '../../state/use-derived.ts';
import { DataTable } from '../../table/DataTable.tsx';
import { isSameModel, modelName, pinnedCaution, pinnedFits, pinnedTables } from './pinned.ts';
import { criterionSetting, pinnedSetting, sharedRowsSetting } from './settings.ts';
import { UseButton } from './UseButton.tsx';

export function PinnedSection({ context }: ViewProps): ReactNode {
  const [pinned, setPinned] = useSetting(pinnedSetting);
  const [sharedRows, setSharedRows] = useSetting(sharedRowsSetting);
  const [criterion] = useSetting(criterionSetting);
  const result = useDerived(pinnedFits, pinned.length > 0 ? [context, pinned, sharedRows] : null);
  const isPinned = (model: Model): boolean => pinned.some((other) => isSameModel(other, model));
  const unpin = (model: Model): ReactNode => (
    <Button
      kind="quiet"
      aria-label={`Unpin ${modelName(model)}`}
      onClick={() => setPinned(pinned.filter((other) => !isSameModel(other, model)))}
    >
      Unpin
    </Button>
  );
  const actions = (model: Model): ReactNode => (
    <>
      <UseButton
        name={modelName(model)}
        inUse={isSameModel(model, context.model)}
        onUse={() => change(() => ({ model }))}
      />
      {isPinned(model) && unpin(model)}
    </>
  );
  return (
    <Section
      title="Pinned models"
      lead="Pin the model in use, then change its terms, family or link to see them side by side."
    >
      <Controls>
        <Button disabled={isPinned(context.model)} onClick={() => setPinned([...pinned, context.model])}>
          Pin this model
        </Button>
        {Boolean(result.value?.unshared) && (
          <Checkbox
            label="Fit them all to the rows they share"
            checked={sharedRows}
            onChange={setSharedRows}
          />
        )}
      </Controls>
      <Result of={result} label="Fitting the pinned models">
        {(pins, { model: current }, _, onShared) => (
          <>
            {pinnedCaution(pins, onShared) && (
              <Callout tone="warning">{pinnedCaution(pins, onShared)}</Callout>
            )}
            {pinnedTables(pins, current, criterion).map(({ spec, models }) => (
              <DataTable key={spec.id} spec={spec} rowAction={(row) => actions(models[row])} />
            ))}
            {pins.broken.map(({ model, problem }) => (
              <Callout key={JSON.stringify(model)} tone="warning" actions={isPinned(model) && unpin(model)}>
                {modelName(model)} cannot be fitted now. {problem}
              </Callout>
            ))}
          </>
        )}
      </Result>
    </Section>
  );
}
