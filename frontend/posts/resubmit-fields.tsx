import type { ReactNode } from 'react';
import type { ResubmitOptions } from '../../functions/values/resubmit-options.ts';
import { DurationField } from '../time/duration-field.tsx';
import { Checkbox, NumberField } from '../ui/fields.tsx';
import { bindFields } from '../ui/form.tsx';

interface ResubmitProps {
  value: ResubmitOptions;
  onChange: (change: Partial<ResubmitOptions>) => void;
  /** Further fields, shown while resubmission is on. */
  children?: ReactNode;
}

export function ResubmitFields({ value, onChange, children }: ResubmitProps) {
  const { field } = bindFields(value, onChange);
  // Checking after 2 hours and waiting 22 tries again at the same time the next day.
  const switchOn = () =>
    onChange({
      resubmitOptionsActivated: true,
      minScoreRequired: value.minScoreRequired || 5,
      noOfAttempts: value.noOfAttempts || 2,
      checkAfterInterval: value.checkAfterInterval || 120,
      submitAfterInterval: value.submitAfterInterval || 1320,
    });
  return (
    <>
      <Checkbox
        {...field('resubmitOptionsActivated')}
        label="Try again if it goes unseen"
        hint="A post that misses its goal is to be deleted and posted again. Many moderators forbid that: read their rules."
        onChange={(isOn) => (isOn ? switchOn() : onChange({ resubmitOptionsActivated: false }))}
      />
      {value.resubmitOptionsActivated && (
        <>
          <div className="columns">
            <NumberField {...field('minScoreRequired')} label="Goal, in points" />
            <NumberField {...field('noOfAttempts')} label="Attempts in all" max={10} />
          </div>
          <div className="columns">
            <DurationField {...field('checkAfterInterval')} label="Check the score after" />
            <DurationField {...field('submitAfterInterval')} label="On a miss, post again after" />
          </div>
          <NumberField
            {...field('minTotalVotes')}
            label="Or a goal in total votes"
            placeholder="None"
            hint="Up and down together. Reaching either goal is enough."
          />
          <Checkbox {...field('keepIfHasComments')} label="Keep it if someone has commented" />
          <Checkbox {...field('resubmitInQueue')} label="After the wait, use my next free queue slot" />
          <Checkbox {...field('deleteAfterLastAttempt')} label="Delete the last attempt too if it misses" />
          {children}
        </>
      )}
    </>
  );
}
