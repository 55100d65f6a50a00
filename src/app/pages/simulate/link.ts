// `#/simulate?study=JSON&show=PANEL` is a released format.
import { fittedModel, trueModel } from '../../../core/studies/model.ts';
import { DEFAULT_STUDY, type Study, studySchema } from '../../../core/studies/study.ts';

export const PANELS = ['estimates', 'residuals', 'planning', 'replicates'] as const;
export type PanelId = (typeof PANELS)[number];

export interface Linked {
  study: Study;
  show: PanelId;
  /** Whether the link held a study that could not be read, so that `study` is the default. */
  damaged: boolean;
}

/** The same text for the same set-up, whatever the order of its keys. */
export function studyText(study: Study): string {
  return JSON.stringify(studySchema.parse(study));
}

export function linkQuery(study: Study, show: PanelId): string {
  return new URLSearchParams({ study: studyText(study), show }).toString();
}

function readStudy(text: string): Study | null {
  try {
    const study = studySchema.parse(JSON.parse(text));
    fittedModel(study);
    const { form } = trueModel(study);
    return form.id === study.truth.form && form.entries.length === study.truth.values.length ? study : null;
  } catch {
    return null;
  }
}

export function readLink(query: string): Linked {
  const parameters = new URLSearchParams(query);
  const text = parameters.get('study');
  const study = text === null ? DEFAULT_STUDY : readStudy(text);
  const show = PANELS.find((id) => id === parameters.get('show')) ?? PANELS[0];
  return { study: study ?? DEFAULT_STUDY, show, damaged: study === null };
}
