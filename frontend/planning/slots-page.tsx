// PLACEHOLDER
export function SlotsPage() {
  return null;
}
