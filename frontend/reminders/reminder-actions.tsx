// PLACEHOLDER
export function ReminderActions(_: { post: object }) {
  return null;
}
