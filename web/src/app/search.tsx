import { Icon, verbatim } from "../styles";

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Whether every word of a query is somewhere in the texts, whatever its case and accents. */
export function matches(query: string, ...texts: string[]): boolean {
  const all = plain(texts.join(" "));
  return plain(query)
    .split(/\s+/)
    .every((word) => all.includes(word));
}

interface Props {
  label: string;
  query: string;
  onQuery: (query: string) => void;
  /** Takes its dialog's focus, where that brings up no keyboard. */
  first?: boolean;
  onEnter?: () => void;
}

export function Search({ label, query, onQuery, first, onEnter }: Props) {
  return (
    <label class="search">
      <Icon name="search" />
      <input
        class="input"
        type="search"
        {...verbatim}
        aria-label={label}
        placeholder={label}
        data-autofocus={(first && matchMedia("(pointer: fine)").matches) || undefined}
        value={query}
        onInput={(event) => onQuery(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.preventDefault();
          onEnter?.();
        }}
      />
    </label>
  );
}
