// PLACEHOLDER
export function HomePage() {
  return null;
}
