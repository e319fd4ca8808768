// PLACEHOLDER
export function DemoBanner() {
  return null;
}
