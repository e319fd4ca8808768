// PLACEHOLDER
export function DueNow() {
  return null;
}
