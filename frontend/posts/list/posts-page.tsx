// PLACEHOLDER
export function PostsPage() {
  return null;
}
