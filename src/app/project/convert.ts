import { PROJECT_VERSION, type Project } from '../../core/project/project.ts';
import { readAs } from '../../core/project/read-as.ts';
import type { Analysis, Draft } from '../state/analysis.ts';
import type { ViewContext } from '../state/context.ts';

export function toProject(analysis: Analysis, context: ViewContext, view: string): Project {
  const { source, readOptions, model, excluded, seed, selection, settings } = analysis;
  return {
    version: PROJECT_VERSION,
    source: { name: source.name, credit: source.credit },
    readOptions,
    readAs: readAs(context),
    model,
    excluded,
    seed,
    selection,
    settings,
    view,
  };
}

export function toDraft(project: Project, bytes: Uint8Array, id: string): Draft {
  const { version: _version, view: _view, source, ...choices } = project;
  return { id, source: { ...source, bytes }, ...choices };
}
