import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { parse } from 'yaml';

/** Holds requests and replies to an OpenAPI document, whose paths leave `prefix` out. */
export function readDocument(file, prefix) {
  const text = readFileSync(file, 'utf8');
  const { paths, components } = file.endsWith('.json') ? JSON.parse(text) : parse(text);
  const validator = (coerceTypes) =>
    new Ajv({ strict: false, validateFormats: false, allErrors: true, coerceTypes }).addSchema({
      $id: 'document',
      components,
    });
  const [forJson, forQueries] = [validator(false), validator(true)];
  const resolved = (schema) => (schema?.$ref ? components.schemas[schema.$ref.split('/').pop()] : schema);
  const jsonSchemaOf = (message) => resolved(message?.content?.['application/json']?.schema);
  const operationOf = ({ method, path }) => paths[path.slice(prefix.length)]?.[method.toLowerCase()];

  function faultsOf(ajv, schema, value) {
    const validate = ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"document#/')));
    return validate(structuredClone(value))
      ? []
      : validate.errors.map(
          ({ instancePath, message, params }) => `${instancePath} ${message} ${JSON.stringify(params)}`,
        );
  }

  /** Lemmy's documents give a whole query as one object. */
  function querySchemaOf({ parameters = [] }) {
    const whole = parameters.map(({ schema }) => resolved(schema)).find((schema) => schema.properties);
    const properties = Object.fromEntries(parameters.map(({ name, schema }) => [name, schema]));
    return (
      whole ?? { properties, required: parameters.filter((one) => one.required).map(({ name }) => name) }
    );
  }

  return {
    faultsOfRequest(request) {
      const operation = operationOf(request);
      if (!operation) return ['There is no such operation'];
      const closed = (schema) => ({ ...schema, additionalProperties: false });
      // An upload's field is left out: Lemmy 1.0's document names another than its source reads.
      const isUpload = operation.requestBody?.content['multipart/form-data'];
      const isRead = request.method === 'GET';
      const bodySchema = jsonSchemaOf(operation.requestBody);
      return [
        ...faultsOf(forQueries, closed(querySchemaOf(operation)), request.query),
        ...(isRead || isUpload ? [] : faultsOf(forJson, closed(bodySchema), request.body)),
      ];
    },
    faultsOfReply(exchange) {
      const schema = jsonSchemaOf(operationOf(exchange)?.responses[200]);
      return faultsOf(forJson, schema ?? {}, exchange.reply);
    },
  };
}
