import type { ReactNode } from 'react';
import { FileButton } from './FileButton.tsx';

export default function OpenButton(): ReactNode {
  return <FileButton kind="quiet">Open</FileButton>;
}
