import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { familyById } from '../../../core/families/index.ts';
import type { Study } from '../../../core/studies/study.ts';
import { Button } from '../../components/Button.tsx';
import { Callout } from '../../components/Notices.tsx';
import { Panel } from '../../components/Panel.tsx';
import { currentRoute, navigate, useRoute } from '../../state/route.ts';
import { linkQuery, type PanelId, readLink, studyText } from './link.ts';
import { Presets } from './Presets.tsx';
import { Results } from './results/Results.tsx';
import { RunBar } from './RunBar.tsx';
import { CovariateEditor } from './setup/CovariateEditor.tsx';
import { FitEditor } from './setup/FitEditor.tsx';
import { PlanEditor } from './setup/PlanEditor.tsx';
import { TruthEditor } from './setup/TruthEditor.tsx';
import { startRun, useLoaded, useStudio } from './studio.ts';
import '../../sidebar/sidebar.css';
import './simulate.css';

export default function SimulatePage(): ReactNode {
  const route = useRoute();
  const lastQuery = useStudio((studio) => studio.query);
  const query = route.query || lastQuery;
  const { study, show, damaged } = useMemo(() => readLink(query), [query]);
  useEffect(() => {
    if (currentRoute().page !== 'simulate' || damaged) return;
    useStudio.setState({ query });
    if (query && !route.query) navigate(`simulate?${query}`, { replace: true });
  }, [query, route.query, damaged]);

  const [showsSetup, setShowsSetup] = useState(false);
  const loaded = useLoaded(study)?.sample ?? null;
  const run = useStudio((studio) => studio.run);
  const isStale = run !== null && (studyText(run.study) !== studyText(study) || run.loaded !== loaded);
  const go = (next: Study, panel: PanelId, replace: boolean): void =>
    navigate(`simulate?${linkQuery(next, panel)}`, { replace });
  const editing = { study, onChange: (next: Study): void => go(next, show, true) };
  function runPreset(preset: Study): void {
    go(preset, preset.residuals ? 'residuals' : 'estimates', false);
    void startRun(preset, null);
  }

  return (
    <div className="studio">
      <aside className="sidebar" aria-label="Set-up">
        <Button
          className="sidebar-toggle"
          aria-expanded={showsSetup}
          onClick={() => setShowsSetup(!showsSetup)}
        >
          <span>Set-up · {familyById(study.truth.family).name}</span>
          <span className="hint">{showsSetup ? 'Hide' : 'Change'}</span>
        </Button>
        <div className="sidebar-sections">
          <TruthEditor {...editing} onReplace={(next) => go(next, show, false)} />
          <CovariateEditor {...editing} />
          <PlanEditor {...editing} />
          <FitEditor {...editing} />
        </div>
      </aside>
      <div className="view stack">
        <div>
          <h1>Simulation studio</h1>
          <p className="hint">
            Fit many samples from a known truth, to see how far estimates can be trusted or to plan a test.
            Set up your own study, or run one from the papers.
          </p>
        </div>
        {damaged && (
          <Callout tone="warning">
            The study in this link could not be read, so the default one is shown. Ask for the whole link
            again.
          </Callout>
        )}
        <Presets study={study} onRun={runPreset} />
        <RunBar study={study} loaded={loaded} run={run} isStale={isStale} />
        {run && run.results.length > 0 && (
          <section className={isStale ? 'stack stale' : 'stack'} aria-label="Results">
            <Panel resetKeys={[run.study]}>
              <Results
                key={studyText(run.study)}
                run={run}
                show={show}
                onShow={(panel) => go(study, panel, true)}
              />
            </Panel>
          </section>
        )}
      </div>
    </div>
  );
}
