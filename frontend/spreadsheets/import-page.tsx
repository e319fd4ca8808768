// PLACEHOLDER
export function ImportPage() {
  return null;
}
