import { useRef } from "react";

export function FileButton({
  label,
  name,
  multiple,
  disabled,
  onFile,
}: {
  label: string;
  /** For a screen reader, where several buttons have one label. */
  name?: string;
  multiple?: boolean;
  disabled?: boolean;
  onFile: (first: File, all: File[]) => void;
}) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button aria-label={name} disabled={disabled} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        multiple={multiple}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0], [...target.files]);
          // So that the same file can be chosen again.
          target.value = "";
        }}
      />
    </>
  );
}
