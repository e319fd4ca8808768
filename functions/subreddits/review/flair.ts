import { type Flair, flairNamed } from '../../reddit/flairs.ts';
import { error, type Finding, warning } from './finding.ts';
import type { Subject } from './subject.ts';
import { listed } from './wording.ts';

export function* flairFindings(
  where: string,
  flairs: Flair[],
  isRequired: boolean,
  { flairId, flairText }: Subject,
): Generator<Finding> {
  const names = listed(flairs.map(({ text }) => text));
  const offer = flairs.length > 0 ? `Choose from ${names}.` : 'It offers your account none.';
  if (flairId) {
    const flair = flairs.find(({ id }) => id === flairId);
    if (!flair) yield error('flairId', 'flair_unknown', `${where} does not have the chosen flair. ${offer}`);
    else if (flairText && !flair.isEditable && !flairNamed([flair], flairText)) {
      yield warning(
        'flairText',
        'flair_not_editable',
        `This flair’s text is fixed. It will say “${flair.text}”.`,
      );
    }
  } else if (flairText) {
    if (flairNamed(flairs, flairText)) return;
    yield error('flairText', 'flair_unknown', `${where} has no flair “${flairText}”. ${offer}`);
  } else if (isRequired) {
    yield error('flairId', 'flair_required', `${where} wants a flair on every post. ${offer}`);
  }
}
