// PLACEHOLDER
export function RepeatField(_: { value: object | null; onChange: (value: object | null) => void }) {
  return null;
}
