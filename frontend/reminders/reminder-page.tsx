// PLACEHOLDER
export function ReminderPage() {
  return null;
}
