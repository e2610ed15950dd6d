// One call in a process of its own. Usage: footprint.mjs WORKLOAD ORDER ARITHMETIC. Prints seconds and peak bytes.
import * as library from "../dist/index.js";
import { workload, zerosOf } from "./workloads.mjs";

const [name, order, arithmetic] = process.argv.slice(2);
zerosOf(library, workload(name, 200), { arithmetic });
const model = workload(name, Number(order));
const begin = performance.now();
zerosOf(library, model, { arithmetic });
console.log(JSON.stringify([(performance.now() - begin) / 1000, process.resourceUsage().maxRSS * 1024]));
