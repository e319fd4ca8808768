// PLACEHOLDER
export function PostControls(_: { post: object }) {
  return null;
}
