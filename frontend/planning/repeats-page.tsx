// PLACEHOLDER
export function RepeatsPage() {
  return null;
}
