// Asks the service at the first argument for a plan through openrouteservice's own client, and prints the answer.
import openrouteservice from "openrouteservice-js";

const [host, key, problem] = process.argv.slice(2);
const answer = await new openrouteservice.Optimization({ host, api_key: key }).optimize(JSON.parse(problem));
console.log(JSON.stringify(answer));
