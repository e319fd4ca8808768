// PLACEHOLDER
export function ResultsPage() {
  return null;
}
