import { useReducer } from 'react';
import { useLocation } from 'wouter';
import { useUser } from '../../session/session.ts';
import { writeStored } from '../../session/storage.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { keptForms, noteKeyInTab } from './kept-forms.ts';
import type { KeptValues } from './use-kept-values.ts';

const MOST_OFFERED = 3;
const LONGEST_LABEL = 60;

/** Offers what other tabs and earlier visits left unsaved, until something is typed here. */
export function UnsavedForms({ form, isNew }: { form: KeptValues; isNew: boolean }) {
  const [, navigate] = useLocation();
  const [, readAgain] = useReducer((reads: number) => reads + 1, 0);
  const { id } = useUser();
  if (!form.isUntouched) return null;

  const offers = keptForms(id, isNew ? 'new?' : form.name).flatMap(({ key, name, form: left }) => {
    const words =
      left.title ||
      left.text ||
      left.url ||
      left.crosspostOf ||
      left.firstComment ||
      (left.images?.length && 'Images');
    // A new form in which only a setting was touched is not worth bringing back.
    return words || !isNew
      ? { key, name, label: [...(words || form.values.title)].slice(0, LONGEST_LABEL).join('') }
      : [];
  });
  return offers.slice(0, MOST_OFFERED).map(({ key, name, label }) => {
    function resume() {
      if (name === form.name) return form.resume(key);
      noteKeyInTab(key);
      navigate(`/posts/${name}`, { replace: true });
    }
    function discard() {
      writeStored(key, undefined);
      readAgain();
    }
    const actions = (
      <>
        <Button size="small" aria-label={`Continue: ${label}`} onClick={resume}>
          Continue
        </Button>
        <Button size="small" variant="quiet" aria-label={`Discard: ${label}`} onClick={discard}>
          Discard
        </Button>
      </>
    );
    return (
      <Notice key={key} action={actions}>
        {isNew ? 'Not saved yet' : 'Changes that are not saved yet'}: “<bdi>{label}</bdi>”
      </Notice>
    );
  });
}
