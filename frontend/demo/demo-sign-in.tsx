// PLACEHOLDER
export function DemoSignIn() {
  return null;
}
