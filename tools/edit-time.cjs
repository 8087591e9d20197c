// Measures how long the app takes to show an edit on 300 stops: node tools/edit-time.cjs dist/nlns
// It drives chromium with the Playwright of the built tests.
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const { chromium } = require("../artifacts/bin/Tests/release/.playwright/package");

const STOPS = 300;
const EDITS = 40;

function orders() {
  const rows = Array.from({ length: STOPS }, (_, number) => {
    const place = [52 + 0.1 * Math.sin(number * number), 10 + 0.15 * Math.cos(7 * number)];
    return [`Shop ${number}`, ...place, 1 + (number % 9), number % 3 === 0 ? "08:00-12:00" : "", 5];
  });
  return ["name,lat,lon,demand,window,service", "Depot,52,10,,,", ...rows].join("\n");
}

/** Runs in the page, from the click until the frame that shows the result has been drawn. */
async function timeOneEdit() {
  const started = performance.now();
  document.querySelector(".selected [data-control=move]").click();
  await lastWork;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  if (!document.getElementById("status").textContent.includes("is now with")) throw new Error("the edit has failed");
  return performance.now() - started;
}

async function measure(url, page) {
  const files = { "orders.csv": orders(), "vans.csv": "name,count,capacity,hours\nVan,14,130,07:00-18:00" };
  await page.goto(url);
  await page.setInputFiles(
    "#files",
    Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })),
  );
  await page.click("#plan-day");
  await page.click(".route >> nth=0");
  await page.click("#picked .card .label >> nth=0");
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) times.push(await page.evaluate(timeOneEdit));
  times.sort((one, other) => one - other);
  console.log(`${EDITS} edits: median ${Math.round(times[EDITS / 2])} ms, longest ${Math.round(times.at(-1))} ms`);
}

async function main() {
  const service = spawn(process.argv[2], ["serve", "--listen", "127.0.0.1:0"], { stdio: ["ignore", "ignore", "pipe"] });
  const [line] = await once(service.stderr, "data");
  const browser = await chromium.launch({ executablePath: `${execFileSync("which", ["chromium"])}`.trim() });
  try {
    await measure(`${line}`.trim().split(" ").at(-1), await browser.newPage());
  } finally {
    await browser.close();
    service.kill();
  }
}

main();
