// The screen on which a planner sees what each column was taken for, corrects it, and adds what the files lack.

const FILE_ROLES = { instance: "Orders", fleet: "Vehicles", places: "Places of customers", mapping: "Mapping" };

/** The fields that a planner may fill in, each with its label and an example. */
const FIELDS = [
  ["depot", "Depot", "a row's name, or 52.52, 13.40"],
  ["speed", "Speed in km/h", "30"],
  ["where", "Only the rows with", "Date=2031-05-06"],
  ["dates", "Order of dates", "dmy or mdy"],
  ["sheet", "Sheet with the orders", "the likeliest"],
  ["late-cost", "Cost of a late minute", "never late"],
  ["balance", "Percent more cost for even days", "0"],
  ["move-cost", "Keep a stop's van unless moving saves", "0"],
  ["time-limit", "Seconds to plan", "to suit the day"],
];

const USUAL_VEHICLE = { name: "Van", count: "3", capacity: "", hours: "08:00-17:00", break: "", "break window": "" };

/** @type {Understanding | undefined} */
let understanding;

/** Counts the readings, so that a slow answer cannot replace a later one. */
let readings = 0;

/** @param {string} role */
function roleKey(role) {
  return role.replaceAll(" ", "");
}

/**
 * @param {Record<string, string>} choices
 * @param {string} chosen
 * @param {string} label
 * @param {(value: string) => void} onChange
 */
function choice(choices, chosen, label, onChange) {
  const made = element(
    "select",
    "",
    Object.entries(choices).map(([value, text]) => new Option(text, value)),
  );
  made.value = chosen;
  made.ariaLabel = label;
  made.addEventListener("change", () => onChange(made.value));
  return made;
}

/** @param {string} value @param {string} label @param {(value: string) => void} onChange */
function textInput(value, label, onChange) {
  const made = element("input");
  made.value = value;
  made.ariaLabel = label;
  made.addEventListener("change", () => onChange(made.value.trim()));
  return made;
}

/** @param {Partial<Settings>} changes */
function changeSettings(changes) {
  day = { ...day, settings: { ...day.settings, ...changes } };
  attempt(readDay);
}

/** @param {string} prefix @param {string} heading @param {string} role */
function giveRole(prefix, heading, role) {
  const isOfTable = (/** @type {string} */ own) => own.startsWith("fleet.") === (prefix !== "");
  const others = Object.entries(day.settings.columns).filter(([own, taken]) => taken !== heading || !isOfTable(own));
  const ignore = day.settings.ignore.filter((other) => other !== heading);
  if (role === "") changeSettings({ columns: Object.fromEntries(others), ignore: [...ignore, heading] });
  else changeSettings({ columns: { ...Object.fromEntries(others), [prefix + role]: heading }, ignore });
}

/** @param {TablePreview} table @param {string} prefix */
function previewOf(table, prefix) {
  const headings = table.headings.map((heading, column) => {
    const named = Object.entries(day.settings.columns).find(
      ([role, own]) => own === heading && role.startsWith(prefix),
    );
    const taken = day.settings.ignore.includes(heading) ? "" : (named?.[0].slice(prefix.length) ?? table.roles[column]);
    const roles = Object.fromEntries([taken, ...table.allRoles].map((role) => [roleKey(role), role]));
    const label = `${prefix === "" ? "Orders" : "Vehicles"}: ${heading}`;
    const picker = choice({ ...roles, "": "not used" }, roleKey(taken), label, (role) =>
      giveRole(prefix, heading, role),
    );
    return element("th", taken === "" ? "" : "used", [isolated(heading), picker]);
  });
  const rows = table.rows.map((cells) =>
    element(
      "tr",
      "",
      cells.map((cell) => element("td", "", [isolated(cell)])),
    ),
  );
  return element("table", "", [element("thead", "", [element("tr", "", headings)]), element("tbody", "", rows)]);
}

function vehicleForm() {
  const { vehicles } = day.settings;
  const headings = Object.keys(USUAL_VEHICLE);
  /** @param {number} index @param {string} heading @param {string} value */
  const change = (index, heading, value) =>
    changeSettings({
      vehicles: day.settings.vehicles.map((row, own) => (own === index ? { ...row, [heading]: value } : row)),
    });
  const rows = vehicles.map((vehicle, index) => {
    const inputs = headings.map((heading) =>
      textInput(vehicle[heading], `Vehicle ${index + 1}: ${heading}`, (value) => change(index, heading, value)),
    );
    const remove = button("", ["Remove"], () =>
      changeSettings({ vehicles: vehicles.filter((row) => row !== vehicle) }),
    );
    remove.disabled = vehicles.length === 1;
    return element(
      "tr",
      "",
      [...inputs, remove].map((cell) => element("td", "", [cell])),
    );
  });
  const head = element(
    "tr",
    "",
    [...headings, ""].map((heading) => element("th", "", [heading])),
  );
  const another = { ...USUAL_VEHICLE, name: `Type ${vehicles.length + 1}`, count: "1" };
  return [
    element("table", "", [element("thead", "", [head]), element("tbody", "", rows)]),
    button("", ["Add a type of vehicle"], () => changeSettings({ vehicles: [...day.settings.vehicles, another] })),
  ];
}

function settingsForm() {
  /** @param {string} name @param {string} value */
  const change = (name, value) => changeSettings({ fields: { ...day.settings.fields, [name]: value } });
  const labels = FIELDS.map(([name, label, example]) => {
    const input = textInput(day.settings.fields[name] ?? "", label, (value) => change(name, value));
    input.placeholder = example;
    input.dataset.field = name;
    return element("label", "", [label, input]);
  });
  const choices = { "": "straight lines", car: "the service's roads" };
  const roads = choice(choices, day.settings.fields.profile ?? "", "Distances", (value) => change("profile", value));
  roads.dataset.field = "profile";
  return understanding?.hasRouter || roads.value !== ""
    ? [...labels, element("label", "", ["Distances", roads])]
    : labels;
}

/** @param {DayFile} file */
function fileItem(file) {
  const others = day.files.filter((other) => other !== file);
  const picker = choice(FILE_ROLES, file.role, `What ${file.name} holds`, (role) =>
    attempt(() => useFiles([...others, { ...file, role: /** @type {FileRole} */ (role) }])),
  );
  return element("li", "", [
    picker,
    isolated(file.name),
    button("link", ["Remove"], () => attempt(() => useFiles(others))),
  ]);
}

function showSetup() {
  // The screen is made anew, and someone at the keyboard must not lose their place or what they have begun to type.
  const focused = /** @type {HTMLInputElement | null} */ (document.activeElement);
  const { stops, vehicles, stopCount, depot, warnings = [], problem } = understanding ?? {};
  byId("file-list").replaceChildren(...day.files.map(fileItem));
  byId("order-count").textContent = stopCount === undefined ? "" : `${stopCount} stops`;
  byId("stops-table").replaceChildren(...(stops === undefined ? [] : [previewOf(stops, "")]));
  const ownVehicles = vehicles === undefined ? [] : [previewOf(vehicles, "fleet.")];
  byId("vehicles-table").replaceChildren(...(day.settings.vehicles.length > 0 ? vehicleForm() : ownVehicles));
  byId("depot-taken").textContent = depot ? `The depot is ${depot}.` : "";
  byId("settings").replaceChildren(...settingsForm());
  byId("warnings").replaceChildren(...warnings.map((warning) => element("li", "", [sentence(warning)])));
  inputById("plan-day").disabled = problem !== undefined;
  inputById("save-mapping").disabled = problem !== undefined;
  byId("back-to-plan").hidden = day.step.shown === undefined;
  showScreen("setup");
  showBesideItsField(problem);

  const again = /** @type {HTMLInputElement[]} */ ([...byId("setup").querySelectorAll("input, select")]).find(
    (control) => control.ariaLabel !== null && control.ariaLabel === focused?.ariaLabel,
  );
  if (again instanceof HTMLInputElement && focused !== null) again.value = focused.value;
  again?.focus();
}

/** @param {Problem | undefined} problem */
function showBesideItsField(problem) {
  for (const old of byId("setup").querySelectorAll(".fault")) old.remove();
  if (problem === undefined) return;
  const message = element("p", "fault", [sentence(problem.detail)]);
  message.role = "alert";
  const field = byId("setup").querySelector(`[data-field="${CSS.escape(problem.field ?? "")}"]`);
  if (field === null) byId("setup-problem").append(message);
  else field.after(message);
  message.scrollIntoView({ block: "nearest" });
}

/** @returns {Promise<Understanding>} */
async function understood() {
  try {
    return await (await post("app/read", formOf(day.step))).json();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { ...understanding, hasRouter: understanding?.hasRouter ?? false, problem: error.problem };
  }
}

/** @param {TablePreview} stops */
function settingsKey(stops) {
  return `settings ${JSON.stringify(stops.headings)}`;
}

async function readDay() {
  const reading = ++readings;
  const answer = await understood();
  if (reading !== readings) return;
  understanding = answer;
  await keepDay();
  if (answer.stops !== undefined && answer.problem === undefined) await store(settingsKey(answer.stops), day.settings);
  showSetup();
}

/**
 * Takes files for the day, with the choices that were last made for the same columns.
 * @param {DayFile[]} files
 */
async function useFiles(files) {
  const hasNewOrders =
    files.find((file) => file.role === "instance") !== day.files.find((file) => file.role === "instance");
  const { vehicles } = day.settings;
  day = { ...(hasNewOrders ? newDay(files) : day), files };
  day.settings = { ...day.settings, vehicles: [] };
  understanding = undefined;
  const first = await understood();

  /** @type {Settings | undefined} */
  const known = hasNewOrders && first.stops !== undefined ? await stored(settingsKey(first.stops)) : undefined;
  const typed = (known?.vehicles ?? vehicles).length > 0 ? (known?.vehicles ?? vehicles) : [USUAL_VEHICLE];
  const lacksVehicles = first.vehicles === undefined && !files.some((file) => file.role === "fleet");
  const fields = { profile: first.hasRouter ? "car" : "", ...(known ?? day.settings).fields };
  day.settings = { ...(known ?? day.settings), fields, vehicles: lacksVehicles ? typed : [] };
  await readDay();
}
