import { useId } from 'react';
import type { ResponseOf } from '../api/client.ts';
import { Badge } from '../ui/badge.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';

export type Choice = ResponseOf<'GET /api/myFeeds/choices'>[number];

const COVERS = { page: 'This page', site: 'The site', moreThanPage: 'The whole site', comments: 'Comments' };

const isUnexpected = ({ covers }: Choice) => covers === 'moreThanPage' || covers === 'comments';

/** Nearly every blog has a feed of comments too, which alone is no reason to ask. */
export const needsAChoice = ([best, ...others]: Choice[]): boolean =>
  best !== undefined &&
  (isUnexpected(best) || best.unlinked > 0 || others.some(({ covers }) => covers !== 'comments'));

interface Props {
  choices: Choice[];
  picked: string;
  onPick: (url: string) => void;
}

export function FeedChoices({ choices, picked, onPick }: Props) {
  const group = useId();
  const chosen = choices.find(({ url }) => url === picked);
  return (
    <fieldset className="field stack-tight">
      <legend>Which feed?</legend>
      {choices.map(({ url, title, covers, firstTitles }, index) => (
        <div className="checkbox" key={url}>
          <input
            type="radio"
            id={`${group}-${index}`}
            name={group}
            checked={url === picked}
            onChange={() => onPick(url)}
          />
          <label htmlFor={`${group}-${index}`}>
            {title ?? url} <Badge>{COVERS[covers]}</Badge>
          </label>
          <div className="field-notes field-hint">{firstTitles.join(' · ')}</div>
        </div>
      ))}
      {chosen && isUnexpected(chosen) && (
        <Notice tone="warning">
          This feed holds more than that page, so auto-post may share what others wrote.
        </Notice>
      )}
      {!!chosen?.unlinked && (
        <Notice>{count(chosen.unlinked, 'entry has', 'entries have')} no link, and cannot be posted.</Notice>
      )}
    </fieldset>
  );
}
