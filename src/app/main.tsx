import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/index.css';
import { App } from './frame/App.tsx';
import { resume } from './project/resume.ts';
import { startTheme } from './state/theme.ts';

startTheme();
void resume();
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
