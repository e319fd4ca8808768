import { route } from './route.ts';

export const openApiRoute = route(
  {
    method: 'GET',
    path: '/api/openapi.json',
    summary: 'Every route, as an OpenAPI 3.1 document',
    access: 'public',
    produces: 'application/json',
  },
  async ({ services, http }): Promise<Response> => {
    const { describeApi } = await import('./openapi-document.ts');
    http.header('Cache-Control', 'public, max-age=300');
    return http.json(describeApi(services.settings));
  },
);
