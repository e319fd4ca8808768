// PLACEHOLDER
export function NewPostPage() {
  return null;
}
