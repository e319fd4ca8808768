import { refusal } from './replies.ts';
import { serve } from './serve.ts';

function invokeApi({ lambda }) {
  return {
    take({ url, headers, bytes }, caller) {
      const name = decodeURIComponent(url.pathname.split('/')[3]);
      function answer() {
        if (!lambda.find(name))
          return refusal(404, 'ResourceNotFoundException', `Function not found: ${name}`);
        if (headers['x-amz-invocation-type'] !== 'Event')
          throw new Error('Only asynchronous calls are known here.');
        lambda.enqueue(name, JSON.parse(bytes), caller.depth + 1);
        return { status: 202 };
      }
      return { needs: [{ action: 'lambda:InvokeFunction', resource: name }], answer };
    },
  };
}

/**
 * The one endpoint of all AWS services. A request's signature names its caller and its service; the service
 * says which permissions it `needs`, and gets to `answer` only if the caller's role has them all.
 */
export async function startGateway(world, standIns, pem) {
  const services = { ...standIns, lambda: invokeApi(world) };
  const calls = [];
  const server = await serve(
    async (request) => {
      const credential =
        request.url.searchParams.get('X-Amz-Credential') ??
        /Credential=([^,]+)/.exec(request.headers.authorization)[1];
      const [accessKey, , , service] = credential.split('/');
      const caller = world.lambda.callerWith(accessKey);
      const { needs, input, answer } = services[service].take(request, caller);
      for (const need of needs) {
        if (!(await world.iam.allows({ principal: caller.definition.Role, ...need }))) {
          return refusal(403, 'AccessDeniedException', `Not authorized to perform ${need.action}.`);
        }
      }
      const reply = await answer();
      calls.push({ caller: caller.definition.Ref, action: needs[0].action, input, reply });
      return reply;
    },
    world.fault,
    pem,
  );
  return { ...server, calls };
}
