const propertiesOf = ({ Resources }, prefix) =>
  Resources[Object.keys(Resources).find((id) => id.startsWith(prefix))].Properties;

const withoutGrant = (policy, action) => (template) => {
  const document = propertiesOf(template, policy).PolicyDocument;
  document.Statement = document.Statement.filter(({ Action }) => Action !== action);
};

/** Mistakes that a synth accepts. The rehearsal must fail on each, and for the reason given. */
export const SABOTAGE = [
  {
    what: 'the API function’s iam:PassRole',
    edit: withoutGrant('apiFunctionRoleDefaultPolicy', 'iam:PassRole'),
    reason: /apifunctionrole.* is not allowed iam:PassRole/,
  },
  {
    what: 'the schedule role’s lambda:InvokeFunction',
    edit: withoutGrant('SchedulesRoleDefaultPolicy', 'lambda:InvokeFunction'),
    reason: /schedulesrole.* is not allowed lambda:InvokeFunction/,
  },
  {
    what: 'maxMemory, on an account that allows 512 MB',
    edit: (template) => Object.assign(propertiesOf(template, 'apiFunctionLambda'), { MemorySize: 1769 }),
    reason: /The deploy rolls back/,
  },
  {
    what: 'the sweep’s MAIL_FROM',
    edit: (template) => delete propertiesOf(template, 'sweepFunctionLambda').Environment.Variables.MAIL_FROM,
    reason: /MAIL_FROM is missing/,
  },
];
