import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { startInstance } from './instance.ts';

/** What a new account is allowed. */
const CONCURRENCY = 10;
const LOOP_LIMIT = 16;
const LONGEST_BACK_OFF = 5 * MINUTE;
/** The memory that buys one whole processor. */
const MEMORY_PER_PROCESSOR = 1769;

export const SECRET_KEY = 'dummy';

/** The least that a new account has been seen to allow. */
export const NEW_ACCOUNT_MEMORY = 512;

export function refuseTooMuchMemory(template) {
  const tooLarge = template
    .all('AWS::Lambda::Function')
    .find(({ MemorySize }) => MemorySize > NEW_ACCOUNT_MEMORY);
  if (tooLarge) throw new Error(`The deploy rolls back: ${tooLarge.Ref} asks for ${tooLarge.MemorySize} MB.`);
}

/** Lambda: instances on demand, the account's concurrency, timeouts, and retries of asynchronous events. */
export function createLambda(world) {
  const { clock, fault } = world;
  let instances = [];
  let started = 0;
  const invocations = [];
  const logs = [];
  /** The function's name, for each call that was turned away. */
  const throttles = [];
  const account = { concurrency: CONCURRENCY, rationsProcessors: false };

  const find = (name) =>
    world.template
      .all('AWS::Lambda::Function')
      .find(({ Ref, Arn }) => Arn === name || Ref === name || Ref.endsWith(`-${name}`));

  function record(definition, text) {
    const line = text.startsWith('{') ? JSON.parse(text) : { level: 'output', message: text };
    logs.push(line);
    if (line.level === 'error' || line.level === 'warn') fault(`${definition.Ref} logged ${text}`);
  }

  function start(definition) {
    // Each instance has a key of its own, which is how the other services know their caller.
    const accessKey = `INSTANCE${++started}`;
    const folder = world.template.assetFolder(definition.Code.S3Key);
    const env = {
      ...definition.Environment.Variables,
      ...world.loopback,
      AWS_REGION: world.template.region,
      AWS_ACCESS_KEY_ID: accessKey,
      AWS_SECRET_ACCESS_KEY: SECRET_KEY,
      AWS_EC2_METADATA_DISABLED: 'true',
      // Keeps the SDK away from the settings in ~/.aws.
      AWS_CONFIG_FILE: `${folder}/none`,
      AWS_SHARED_CREDENTIALS_FILE: `${folder}/none`,
    };
    const onLine = (text) => record(definition, text);
    const processorShare = account.rationsProcessors ? definition.MemorySize / MEMORY_PER_PROCESSOR : 0;
    const process = startInstance({
      ...world,
      folder,
      processorShare,
      handler: definition.Handler,
      env,
      onLine,
    });
    const instance = { ...process, definition, accessKey, depth: 0 };
    instances.push(instance);
    return instance;
  }

  async function invoke(name, event, depth = 1) {
    const definition = find(name);
    const running = instances.filter((instance) => instance.isRunning()).length;
    if (running >= account.concurrency) {
      throttles.push(definition.Ref);
      return { isThrottled: true };
    }
    const warm = instances.find(
      (instance) => instance.definition.Ref === definition.Ref && instance.isFree(),
    );
    const instance = warm ?? start(definition);
    instance.depth = depth;
    const startedAt = clock.now();
    const deadline = startedAt + definition.Timeout * SECOND;
    const callOff = clock.at(deadline, () => {
      fault(`${definition.Ref} timed out.`);
      instance.stop();
    });
    const outcome = await instance.invoke(event, deadline);
    callOff();
    if (outcome.rss > definition.MemorySize * 2 ** 20) fault(`${definition.Ref} ran out of memory.`);
    if (outcome.error) fault(`${definition.Ref} failed: ${outcome.error}`);
    invocations.push({
      ...outcome,
      definition,
      event,
      isCold: !warm,
      startedAt,
      duration: clock.now() - startedAt,
      running,
    });
    return outcome;
  }

  function enqueue(name, event, depth = 1) {
    const definition = find(name);
    if (depth > LOOP_LIMIT) return fault(`Lambda dropped a call of ${definition.Ref} as a loop.`);
    const { MaximumRetryAttempts = 2, MaximumEventAgeInSeconds = 6 * 3600 } =
      world.template
        .all('AWS::Lambda::EventInvokeConfig')
        .find((config) => config.FunctionName === definition.Ref) ?? {};
    const expiresAt = clock.now() + MaximumEventAgeInSeconds * SECOND;
    let [refusals, failures] = [0, 0];
    async function attempt() {
      if (clock.now() > expiresAt)
        return fault(`A call of ${definition.Ref} grew too old in Lambda’s queue.`);
      const { isThrottled, error } = await invoke(name, event, depth);
      if (isThrottled) clock.at(clock.now() + Math.min(SECOND * 2 ** refusals++, LONGEST_BACK_OFF), attempt);
      else if (error && failures < MaximumRetryAttempts) clock.at(clock.now() + ++failures * MINUTE, attempt);
    }
    void attempt();
  }

  return {
    invocations,
    logs,
    throttles,
    account,
    find,
    invoke,
    enqueue,
    callerWith: (accessKey) => instances.find((instance) => instance.accessKey === accessKey),
    isBusy: () => instances.some((instance) => instance.isWorking()),
    /** The executions that are held by nothing but a sleep. */
    waiting: () => instances.filter((instance) => instance.isWaiting()),
    syncClocks() {
      for (const instance of instances) instance.syncClock();
    },
    /** The next call of each function is a cold start. */
    stopAll() {
      for (const instance of instances) instance.stop();
      instances = [];
    },
  };
}
