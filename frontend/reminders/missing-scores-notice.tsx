import { ButtonLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';

export function MissingScoresNotice({ missing }: { missing: number }) {
  if (missing === 0) return null;
  const enter = (
    <ButtonLink size="small" href="/scores">
      Enter scores
    </ButtonLink>
  );
  return (
    <Notice action={enter}>
      {count(missing, 'post')} {missing === 1 ? 'has' : 'have'} no score yet. Results and best times are made
      from scores.
    </Notice>
  );
}
