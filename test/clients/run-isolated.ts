// Runs inside the network namespace: serves a scripted model, runs one client against it, and prints what was sent.
// The plan comes as JSON on stdin.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { networkInterfaces } from 'node:os';
import { json, text } from 'node:stream/consumers';
import { PROTOCOLS } from './protocols.ts';

if (Object.keys(networkInterfaces()).join() !== 'lo')
  throw new Error('A client runs only in a network namespace that has nothing but loopback.');

const { command, cwd, env, port, scripts } = await json(process.stdin);
const requests = [];
const arrivals = new EventEmitter();

/** A subagent may run in the background, so the model does not end the turn before each has asked too. */
async function awaitSubagents() {
  while (!scripts.every((script) => requests.some(({ prompt }) => prompt === script.prompt)))
    await once(arrivals, 'request');
}

const server = createServer(async (request, response) => {
  const raw = await text(request);
  const protocol = PROTOCOLS.find(({ path }) => path.test(request.url));
  if (!protocol) return response.writeHead(404).end('{}');
  const body = JSON.parse(raw);
  const said = protocol.readUserText(body);
  // A subagent may inherit its parent's prompt, so the last script that matches is the one that runs.
  const script = scripts.findLast(({ prompt }) => said.includes(prompt));
  requests.push({ prompt: script?.prompt, body });
  arrivals.emit('request');
  if (script === scripts[0] && script.calls.length === 0) await awaitSubagents();
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  for (const event of protocol.reply(`${Date.now()}_${requests.length}`, script?.calls.shift()))
    response.write(`${event.type ? `event: ${event.type}\n` : ''}data: ${JSON.stringify(event)}\n\n`);
  response.end();
});
await once(server.listen(port, '127.0.0.1'), 'listening');

const client = spawn(command[0], command.slice(1), { cwd, env, stdio: ['ignore', 2, 2] });
const [status] = await once(client, 'exit');
process.stdout.write(JSON.stringify({ status, requests }), () => process.exit());
