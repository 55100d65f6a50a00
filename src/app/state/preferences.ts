/** A small stored value. Where the browser blocks storage, it lasts until the page is left. */
export interface Preference {
  read(): string | null;
  write(value: string | null): void;
}

export function preference(area: 'localStorage' | 'sessionStorage', name: string): Preference {
  const key = `bathtub.${name}`;
  let unstored: string | null | undefined;
  return {
    read() {
      try {
        return unstored === undefined ? window[area].getItem(key) : unstored;
      } catch {
        return null;
      }
    },
    write(value) {
      try {
        if (value === null) window[area].removeItem(key);
        else window[area].setItem(key, value);
        unstored = undefined;
      } catch {
        unstored = value;
      }
    },
  };
}
