/** Reads the two forms that the stack uses: `{ $.field = "text" }` and `{ $.field > number }`. */
function matches(pattern, line) {
  const [, field, operator, value] = /^\{ \$\.(\w+) ([=>]) (.+) \}$/.exec(pattern);
  return operator === '=' ? line[field] === JSON.parse(value) : line[field] > Number(value);
}

/** Answers a function that names the template's alarms on log lines and throttles that went off since now. */
export function watchAlarms({ template, lambda }) {
  const [linesBefore, throttlesBefore] = [lambda.logs.length, lambda.throttles.length];

  function hasCounted({ Namespace, MetricName, Dimensions }) {
    if (Namespace === 'AWS/Lambda' && MetricName === 'Throttles')
      return lambda.throttles.slice(throttlesBefore).includes(Dimensions[0].Value);
    const filter = template
      .all('AWS::Logs::MetricFilter')
      .find(
        ({ MetricTransformations: [made] }) =>
          made.MetricNamespace === Namespace && made.MetricName === MetricName,
      );
    return filter && lambda.logs.slice(linesBefore).some((line) => matches(filter.FilterPattern, line));
  }

  return () =>
    template
      .all('AWS::CloudWatch::Alarm')
      .filter((alarm) =>
        (alarm.Metrics?.flatMap(({ MetricStat }) => MetricStat?.Metric ?? []) ?? [alarm]).some(hasCounted),
      )
      .map(({ AlarmName }) => AlarmName.split('-').slice(2).join('-'));
}
