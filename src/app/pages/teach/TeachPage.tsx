import type { ComponentType, ReactNode } from 'react';
import { Callout } from '../../components/Notices.tsx';
import { Panel } from '../../components/Panel.tsx';
import { DataSection } from './sections/DataSection.tsx';
import { Lessons } from './sections/Lessons.tsx';
import { MapSection } from './sections/MapSection.tsx';
import { Playground } from './sections/Playground.tsx';
import { Quiz } from './sections/Quiz.tsx';
import { type SectionId, SECTIONS } from './state/classroom.ts';
import { useAddress, useClassroom } from './state/store.ts';
import './styles/layout.css';
import './styles/guide.css';
import './styles/scene.css';
import { Toolbar } from './Toolbar.tsx';

const COMPONENTS: Record<SectionId, ComponentType> = {
  '': Playground,
  map: MapSection,
  data: DataSection,
  lessons: Lessons,
  quiz: Quiz,
};

export default function TeachPage(): ReactNode {
  const isReady = useAddress();
  const section = useClassroom(({ room }) => room.section);
  const presenting = useClassroom(({ room }) => room.presenting);
  const notice = useClassroom((state) => state.notice);
  const hash = useClassroom((state) => state.hash);
  if (!isReady) return null;
  const Section = COMPONENTS[section];
  return (
    <div className={presenting ? 'teach presenting' : 'teach'}>
      <h1 className="visually-hidden">Teach: {SECTIONS[section]}</h1>
      <Toolbar />
      <div className="teach-body stack">
        {notice && <Callout tone="warning">{notice}</Callout>}
        <Panel key={section} resetKeys={[hash]}>
          <Section />
        </Panel>
      </div>
    </div>
  );
}
