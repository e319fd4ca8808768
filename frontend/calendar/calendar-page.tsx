// PLACEHOLDER
export function CalendarPage() {
  return null;
}
