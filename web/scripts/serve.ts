// Serves dist/ until interrupted.

import { at, fail } from "./project.ts";
import { startServer } from "./server.ts";

/** Fixed, because a browser keeps jobs by address: on another port they would seem to be gone. */
const USUAL_PORT = 8420;

const port = process.env.PORT ? Number(process.env.PORT) : USUAL_PORT;
const server = await startServer(at("dist"), { port }).catch((error: Error) =>
  fail(
    `Cannot serve on port ${process.env.PORT || port} (${error.message}).\nChoose another: PORT=8421 ./build.sh serve`,
  ),
);
console.log(`Backsight is at ${server.url} (Ctrl+C stops it)`);
