// Builds elements. Text only ever becomes a text node, so a planner's words cannot turn into markup.

const MINUTES_PER_DAY = 1440;

/**
 * The plan that is shown.
 * @type {Plan}
 */
let plan;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className = "", children = []) {
  const made = document.createElement(tag);
  made.className = className;
  for (const child of children) made.append(child);
  return made;
}

/**
 * @param {string} className
 * @param {(Node | string)[]} children
 * @param {() => void} onClick
 */
function button(className, children, onClick) {
  const made = element("button", className, children);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

/** @param {number | undefined} time */
function momentText(time) {
  if (time === undefined) return "";
  if (!plan.clock) return `${Number(time.toPrecision(5))}`;
  const minutes = Math.round(time);
  const days = Math.floor(minutes / MINUTES_PER_DAY);
  const parts = [Math.floor((minutes % MINUTES_PER_DAY) / 60), minutes % 60];
  return parts.map((part) => `${part}`.padStart(2, "0")).join(":") + (days > 0 ? ` +${days}` : "");
}

/**
 * The largest of 1, 2, 5, 10 and so on that is not above a value.
 * @param {number} value
 */
function roundBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * ([5, 2].find((digit) => digit * power <= value) ?? 1)).toPrecision(1));
}

/**
 * A planner's text, which keeps its own direction of writing whatever stands beside it.
 * @param {string} text
 */
function isolated(text) {
  return element("bdi", "", [text]);
}

/**
 * The parts that are not empty, with a dot between each two.
 * @param {(Node | string)[]} parts
 */
function dotted(parts) {
  return parts.filter((part) => part !== "").flatMap((part, index) => (index === 0 ? [part] : [" · ", part]));
}

/** @param {{ details: [string, string][] }} owner */
function detailLines(owner) {
  return owner.details.map(([heading, text]) =>
    element("div", "own", [element("span", "faint", [isolated(heading), ": "]), isolated(text)]),
  );
}
