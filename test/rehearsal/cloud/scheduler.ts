import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { derivedId } from '../../../functions/platform/ids.ts';
import { json, refusal } from './replies.ts';
import { ACCOUNT } from './template.ts';

const NAME = /^[\w.-]{1,64}$/;
const AT = /^at\((\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)\)$/;
const MAX_INPUT = 256 * 1024;

function invalidity(
  name,
  { ScheduleExpression, ScheduleExpressionTimezone = 'UTC', FlexibleTimeWindow, Target },
) {
  if (!NAME.test(name)) return `Invalid name ${name}.`;
  if (!AT.test(ScheduleExpression)) return `Invalid Schedule Expression ${ScheduleExpression}.`;
  if (ScheduleExpressionTimezone !== 'UTC') return 'This stand-in knows only UTC.';
  if (FlexibleTimeWindow?.Mode !== 'OFF') return 'FlexibleTimeWindow is mandatory.';
  if (Buffer.byteLength(Target.Input) > MAX_INPUT) return 'The input is too large.';
  return undefined;
}

/** EventBridge Scheduler's one-shot schedules, with the documented rules and the worst of its habits. */
export function createScheduler(world) {
  const { clock, fault, iam } = world;
  const schedules = new Map();
  let created = 0;
  const habits = {
    /** From 0 to 59 seconds, the same in every run. */
    delay: (count) => (Number.parseInt(derivedId(count).slice(0, 6), 16) % 60) * SECOND,
    /** Every so many schedules fire twice. */
    repeatsEvery: 4,
    ignoresSeconds: false,
    losesCalls: false,
    /** The error, as `[status, name]`, with which every new schedule is refused. */
    refusal: undefined,
  };
  const counts = { fired: 0 };
  const arn = (resource) => `arn:aws:scheduler:${world.template.region}:${ACCOUNT}:${resource}`;

  function fire(key, { Target, ActionAfterCompletion }, canInvoke, isRepeated) {
    if (ActionAfterCompletion === 'DELETE') schedules.delete(key);
    else fault(`The schedule ${key} stays after it has fired.`);
    if (habits.losesCalls || !canInvoke) return;
    counts.fired++;
    for (let call = 0; call < (isRepeated ? 2 : 1); call++)
      world.lambda.enqueue(Target.Arn, JSON.parse(Target.Input));
  }

  async function create(key, group, name, input) {
    if (habits.refusal) return refusal(...habits.refusal, 'Not now.');
    const problem = invalidity(name, input);
    if (problem) {
      fault(`Scheduler refused a schedule: ${problem}`);
      return refusal(400, 'ValidationException', problem);
    }
    const { Arn, RoleArn, DeadLetterConfig } = input.Target;
    const context = { 'aws:SourceAccount': ACCOUNT, 'aws:SourceArn': arn(`schedule-group/${group}`) };
    const assume = {
      principal: 'scheduler.amazonaws.com',
      action: 'sts:AssumeRole',
      resource: RoleArn,
      context,
    };
    if (!(await iam.allows(assume)))
      return refusal(400, 'ValidationException', 'Scheduler cannot assume the role.');
    // AWS notices these only when the schedule fires.
    const canInvoke = await iam.allows({
      principal: RoleArn,
      action: 'lambda:InvokeFunction',
      resource: Arn,
    });
    await iam.allows({ principal: RoleArn, action: 'sqs:SendMessage', resource: DeadLetterConfig.Arn });
    if (!world.lambda.find(Arn)) fault(`The schedule ${key} names ${Arn}, which does not exist.`);
    if (schedules.has(key)) return refusal(409, 'ConflictException', `Schedule ${name} already exists.`);

    const at = Date.parse(`${AT.exec(input.ScheduleExpression)[1]}Z`);
    if (at < clock.now() + MINUTE / 2) fault(`The schedule ${key} is too near to be sure that it fires.`);
    const count = ++created;
    const firesAt = (habits.ignoresSeconds ? at - (at % MINUTE) : at) + habits.delay(count);
    const callOff = clock.at(firesAt, () => fire(key, input, canInvoke, count % habits.repeatsEvery === 0));
    schedules.set(key, { at, call: JSON.parse(input.Target.Input), callOff });
    return json({ ScheduleArn: arn(`schedule/${key}`) });
  }

  function remove(key) {
    if (!schedules.has(key))
      return refusal(404, 'ResourceNotFoundException', `Schedule ${key} does not exist.`);
    schedules.get(key).callOff();
    schedules.delete(key);
    return json({});
  }

  return {
    habits,
    counts,
    pending: () => [...schedules.values()],
    /** As deleting their group does. */
    removeAll: () => [...schedules.keys()].map(remove),
    take({ method, url, bytes }) {
      const name = decodeURIComponent(url.pathname.replace('/schedules/', ''));
      const input = method === 'POST' ? JSON.parse(bytes) : {};
      const group = input.GroupName ?? url.searchParams.get('groupName') ?? 'default';
      const key = `${group}/${name}`;
      const action = { POST: 'scheduler:CreateSchedule', DELETE: 'scheduler:DeleteSchedule' }[method];
      const needs = [{ action, resource: arn(`schedule/${key}`) }];
      if (input.Target) {
        const context = { 'iam:PassedToService': 'scheduler.amazonaws.com' };
        needs.push({ action: 'iam:PassRole', resource: input.Target.RoleArn, context });
      }
      const answer = () => {
        if (!world.template.all('AWS::Scheduler::ScheduleGroup').some(({ Name }) => Name === group)) {
          return refusal(404, 'ResourceNotFoundException', `Schedule group ${group} does not exist.`);
        }
        return method === 'POST' ? create(key, group, name, input) : remove(key);
      };
      return { needs, input, answer };
    },
  };
}
