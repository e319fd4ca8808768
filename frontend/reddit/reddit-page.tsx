// PLACEHOLDER
export function RedditPage() {
  return null;
}
