import { Badge, type Tone } from '../ui/badge.tsx';
import type { Post } from './post.ts';

export const STATES: Record<Post['state'], { label: string; tone: Tone }> = {
  draft: { label: 'Draft', tone: 'neutral' },
  scheduled: { label: 'Scheduled', tone: 'info' },
  submitting: { label: 'Sending', tone: 'info' },
  awaitingOwner: { label: 'Your turn', tone: 'warning' },
  needsAttention: { label: 'Needs attention', tone: 'warning' },
  failed: { label: 'Failed', tone: 'danger' },
  watching: { label: 'Watching', tone: 'success' },
  posted: { label: 'Posted', tone: 'success' },
  succeeded: { label: 'Goal met', tone: 'success' },
  missedGoal: { label: 'Missed goal', tone: 'neutral' },
  removed: { label: 'Removed', tone: 'danger' },
  skipped: { label: 'Skipped', tone: 'neutral' },
};

export function StateBadge({ state }: { state: Post['state'] }) {
  return <Badge tone={STATES[state].tone}>{STATES[state].label}</Badge>;
}
