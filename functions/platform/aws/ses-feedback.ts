import * as z from 'zod';

const eventSchema = z.object({
  bounce: z.object({ bounceType: z.string() }).optional(),
  complaint: z.object({ complaintFeedbackType: z.string().nullish() }).optional(),
  mail: z.object({ destination: z.array(z.string()) }),
});

/** The addresses that SES will send no more to, from one event of a configuration set. */
export function readFeedback(message: string): { kind: 'bounce' | 'complaint'; address: string }[] {
  // SES tries a new topic with a sentence of plain text.
  if (!message.startsWith('{')) return [];
  const { bounce, complaint, mail } = eventSchema.parse(JSON.parse(message));
  // A full mailbox or an out-of-office reply is a transient bounce, after which mail still goes out.
  const hasBounced = bounce?.bounceType === 'Permanent';
  const hasComplained = complaint !== undefined && complaint.complaintFeedbackType !== 'not-spam';
  if (!hasBounced && !hasComplained) return [];
  // Every mail has one recipient. The report itself may name another address, to which that one forwards.
  return mail.destination.map((address) => ({ kind: hasBounced ? 'bounce' : 'complaint', address }));
}
