// PLACEHOLDER
export function MailboxPage() {
  return null;
}
