// PLACEHOLDER
export function PostPage() {
  return null;
}
