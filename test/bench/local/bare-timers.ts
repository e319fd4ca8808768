import { sendHttp } from '../../../functions/platform/http.ts';

/* The baseline for lateness: a process that stores nothing, and sends each request that it is given at its time. */

process.on('message', ({ at, request }) => setTimeout(() => sendHttp(request), at - Date.now()));
process.send('ready');
