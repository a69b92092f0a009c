import { serve } from "./server.ts";

const port = Number(process.argv[2] ?? 8080);
const { address } = await serve("dist", { port }).catch(() => serve("dist"));
console.log(`The playground is at ${address}`);
