import { useRef, type ReactNode } from 'react';

interface Props {
  label: ReactNode;
  /** Tells menus with the same label apart for screen readers. It should start with the label. */
  name?: string;
  items: { label: string; onSelect(): void }[];
}

export function Menu({ label, name, items }: Props): ReactNode {
  const menu = useRef<HTMLDetailsElement>(null);
  function close(): void {
    menu.current!.open = false;
    menu.current!.querySelector('summary')!.focus();
  }
  return (
    <details
      ref={menu}
      className="menu"
      onKeyDown={({ key }) => key === 'Escape' && close()}
      onBlur={({ currentTarget, relatedTarget }) =>
        (currentTarget.open &&= currentTarget.contains(relatedTarget))
      }
    >
      <summary className="button button-quiet" aria-label={name}>
        {label}
      </summary>
      {/* Safari gives a clicked button no focus, which would close the menu before the click. */}
      <div className="menu-items" onMouseDown={(event) => event.preventDefault()}>
        {items.map((item) => (
          <button
            key={item.label}
            type="button"
            onClick={() => {
              close();
              item.onSelect();
            }}
          >
            {item.label}
          </button>
        ))}
      </div>
    </details>
  );
}
