// PLACEHOLDER
export function EditPostPage() {
  return null;
}
