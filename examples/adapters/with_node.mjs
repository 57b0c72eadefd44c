// viager check vectors.json --run "node with_node.mjs formulas.mjs"
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const formulas = await import(pathToFileURL(process.argv[2]));
for await (const line of createInterface({ input: process.stdin })) {
  const { id, formula, inputs } = JSON.parse(line);
  let value = null;
  try {
    value = formulas[formula](inputs);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  console.log(JSON.stringify({ id, value }));
}
