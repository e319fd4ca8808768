import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { mayInvoke } from './http-api.ts';

/** The minutes of each hour at which a rule fires. */
function minutesOf({ ScheduleExpression }) {
  const [, first, every = 60] = /^cron\((\d+)(?:\/(\d+))? \* \* \* \? \*\)$/.exec(ScheduleExpression);
  return Array.from({ length: Math.ceil((60 - first) / every) }, (_, index) => Number(first) + index * every);
}

/** Fires the template's timed rules as the clock passes them. */
export function startRules(world) {
  const { clock } = world;
  const rules = { areOn: true };

  function tick(minute) {
    clock.at((minute + 1) * MINUTE + 20 * SECOND, () => tick(minute + 1));
    if (!rules.areOn) return;
    for (const rule of world.template.all('AWS::Events::Rule')) {
      if (rule.State !== 'ENABLED' || !minutesOf(rule).includes(minute % 60)) continue;
      for (const { Arn } of rule.Targets) {
        if (mayInvoke(world.template, Arn, 'events.amazonaws.com', rule.Arn)) {
          world.lambda.enqueue(Arn, { source: 'aws.events', 'detail-type': 'Scheduled Event', detail: {} });
        } else world.fault(`The rule ${rule.Ref} may not invoke ${Arn}.`);
      }
    }
  }

  const next = Math.ceil(clock.now() / MINUTE);
  clock.at(next * MINUTE, () => tick(next));
  return rules;
}
